package homburg.routes;

import homburg.Homburg;
import java.util.List;

/** Every route that the server has. */
public final class Routes {
  private Routes() {}

  public static List<Object> of(Homburg homburg) {
    Jobs jobs = new Jobs();
    return List.of(
        new SiteRoutes(homburg),
        new DepositRoutes(homburg),
        new ObjectRoutes(homburg),
        new LifecycleRoutes(homburg),
        new DatastreamRoutes(),
        new DisseminatorRoutes(homburg),
        new IiifRoutes(homburg),
        new SparqlRoutes(),
        new FixityRoutes(homburg),
        new JobRoutes(homburg, jobs),
        new ExchangeRoutes(homburg, jobs),
        new LogbookRoutes(homburg, jobs),
        new UserRoutes(homburg));
  }
}
