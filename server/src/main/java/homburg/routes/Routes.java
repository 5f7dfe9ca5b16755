package homburg.routes;

import homburg.Homburg;
import homburg.disseminators.StepProvider;
import homburg.http.AuthenticationFilter;
import homburg.http.CallFactory;
import homburg.http.Committer;
import homburg.http.FastReadHandler;
import homburg.http.HttpServer;
import homburg.http.JerseyApplication;
import homburg.http.Metrics;
import homburg.http.RouteProvider;
import homburg.http.SiteSettings;
import homburg.jobs.Jobs;
import homburg.models.Models;
import homburg.oai.OaiProvider;
import homburg.pages.Assets;
import homburg.pages.Page;
import homburg.pages.PageObjects;
import homburg.plugins.PlugInLoader;
import homburg.presentations.Presentations;
import homburg.repository.Repository;
import homburg.search.Search;
import homburg.site.MediaViewerFactory;
import homburg.site.ObjectPage;
import homburg.upkeep.Measuring;
import homburg.upkeep.Preparation;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** Gives each route the parts of {@link Homburg} that it uses, and serves them all. */
public final class Routes {
  private Routes() {}

  /** Starts to serve every route. Port 0 takes any free one. */
  public static HttpServer serve(Homburg homburg, String host, int port, SiteSettings site)
      throws IOException {
    Metrics metrics = metrics(homburg);
    List<Object> resources = of(homburg, metrics);
    resources.add(new FedoraWriteFilter());
    return serve(homburg, resources, metrics, host, port, site);
  }

  static HttpServer serve(
      Homburg homburg,
      List<Object> resources,
      Metrics metrics,
      String host,
      int port,
      SiteSettings site)
      throws IOException {
    Repository repository = homburg.repository();
    Presentations presentations = homburg.presentations();
    CallFactory calls = new CallFactory(repository, homburg.limits(), homburg.sessions(), site);
    AuthenticationFilter authentication =
        new AuthenticationFilter(homburg.logins(), homburg.sessions(), repository::catchUp, calls);
    JerseyApplication application =
        new JerseyApplication(calls, authentication, Page::error, metrics, site);
    Models models = homburg.rules().models();
    application.addParameter(
        PageObjects.class,
        call ->
            new PageObjects(call, repository.holdings(), models, presentations, homburg.search()));
    application.addRoutes(resources);
    FastReadHandler fastReads =
        new FastReadHandler(
            repository, homburg.logins(), presentations, homburg.images(), metrics, site);
    return new HttpServer(application, fastReads, host, port);
  }

  static Metrics metrics(Homburg homburg) {
    return new Metrics(homburg.repository(), homburg.search(), homburg.studio());
  }

  /** Returns a new list of all JAX-RS resources, with those of the plug-ins last. */
  static List<Object> of(Homburg homburg, Metrics metrics) {
    Repository repository = homburg.repository();
    Jobs jobs = new Jobs(repository.board(), homburg.clock());
    List<RouteProvider> providers = repository.plugIns().all(RouteProvider.class);
    List<Object> routes = new ArrayList<>();
    routes.addAll(forObjects(homburg));
    routes.addAll(forFinding(homburg));
    routes.addAll(forStaff(homburg, jobs));
    routes.addAll(forHarvestersAndFedora(homburg));
    routes.add(new LoginRoutes(homburg.sessions()));
    routes.add(new MonitoringRoutes(repository::backgroundThreads, metrics));
    routes.add(new ReferenceRoutes(providers));
    providers.forEach(provider -> routes.addAll(provider.routes(homburg, jobs)));
    return routes;
  }

  private static List<Object> forObjects(Homburg homburg) {
    Repository repository = homburg.repository();
    Presentations presentations = homburg.presentations();
    Committer committer = new Committer(repository);
    ObjectPage.Factory objectPages =
        new ObjectPage.Factory(
            repository.holdings(),
            homburg.rules(),
            homburg.search(),
            presentations,
            new MediaViewerFactory(homburg.manifests(), presentations),
            repository.plugIns());
    return List.of(
        new DepositRoutes(homburg.depositor(), committer, homburg.limits()),
        new ObjectRoutes(presentations, homburg.search(), objectPages),
        new DescriptionRoutes(committer, homburg.limits()),
        new LifecycleRoutes(homburg.depositor(), committer),
        new DatastreamRoutes(committer),
        new DisseminatorRoutes(presentations),
        new IiifRoutes(homburg.images(), homburg.manifests(), presentations),
        new FixityRoutes(repository.maintenance()),
        new ValidationRoutes(homburg.rules(), repository.holdings()),
        new ModelRoutes(homburg.rules().models()));
  }

  private static List<Object> forFinding(Homburg homburg) {
    Assets assets = new Assets(homburg.repository().plugIns().classLoader());
    return List.of(
        new SiteRoutes(homburg.search(), assets),
        new SearchRoutes(homburg.search()),
        new SparqlRoutes());
  }

  private static List<Object> forStaff(Homburg homburg, Jobs jobs) {
    Repository repository = homburg.repository();
    PlugInLoader plugIns = repository.plugIns();
    Search search = homburg.search();
    return List.of(
        new FormRoutes(repository, search),
        new EditRoutes(repository, search),
        new ImportRoutes(homburg.importer(), plugIns, search, jobs),
        new ExportRoutes(plugIns, homburg.rules().models(), homburg.clock()),
        new RightsCheckRoutes(repository, homburg.limits(), jobs),
        new ModsRoutes(repository, homburg.limits(), jobs),
        new UpkeepRoutes(
            new Preparation(
                repository,
                homburg.rules().models(),
                homburg.presentations(),
                homburg.images(),
                homburg.studio(),
                homburg.limits()),
            new Measuring(repository, homburg.rules().models(), homburg.depositor()),
            jobs),
        new JobRoutes(
            repository.maintenance(),
            homburg.presentations(),
            search,
            plugIns.all(StepProvider.class),
            jobs),
        new UserRoutes(homburg.users()));
  }

  private static List<Object> forHarvestersAndFedora(Homburg homburg) {
    Repository repository = homburg.repository();
    Presentations presentations = homburg.presentations();
    Clock clock = homburg.clock();
    OaiRoutes oai =
        new OaiRoutes(new OaiProvider(repository, homburg.search(), presentations, clock));
    FedoraObjectRoutes objects =
        new FedoraObjectRoutes(repository.holdings(), presentations, homburg.rules(), clock);
    FedoraDatastreamRoutes datastreams = new FedoraDatastreamRoutes(repository.holdings());
    return List.of(
        oai,
        objects,
        datastreams,
        new FedoraExportRoutes(repository.holdings()),
        new FedoraRoutes(clock, oai, objects, datastreams));
  }
}
