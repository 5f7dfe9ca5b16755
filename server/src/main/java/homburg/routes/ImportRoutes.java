package homburg.routes;

import homburg.access.Caller;
import homburg.access.Role;
import homburg.core.HomburgException;
import homburg.csv.Tables;
import homburg.disk.Upload;
import homburg.http.Call;
import homburg.http.JobReplies;
import homburg.http.MultipartForm;
import homburg.http.RequestBody;
import homburg.http.RequiresRole;
import homburg.imports.Formats;
import homburg.imports.ImportFormat;
import homburg.imports.ImportOptions;
import homburg.imports.Importer;
import homburg.jobs.Jobs;
import homburg.pages.SelectOptions;
import homburg.plugins.PlugInLoader;
import homburg.search.Search;
import homburg.site.SiteTemplates;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;

/** Importing a zip or a table, as a job. */
@Path("/")
@RequiresRole(Role.ARCHIVIST)
public final class ImportRoutes {
  private final Importer importer;
  private final Search search;
  private final Jobs jobs;
  private final PlugInLoader plugIns;

  ImportRoutes(Importer importer, PlugInLoader plugIns, Search search, Jobs jobs) {
    this.importer = importer;
    this.plugIns = plugIns;
    this.search = search;
    this.jobs = jobs;
  }

  @GET
  @Path("imports")
  public Response form(@Context Call call) {
    return SiteTemplates.page(call, "imports")
        .with(
            "formats",
            List.copyOf(Formats.byName(plugIns, ImportFormat.class, ImportFormat::name).keySet()))
        .with("properties", Tables.mapWords())
        .with("rights", SelectOptions.rights(search, call.view()))
        .reply();
  }

  /** Takes a zip, or a lone table, as the body or as the one file of a form. */
  @POST
  @Path("imports/{format}")
  public Response load(@Context Call call) {
    ImportFormat format =
        Formats.named(plugIns, ImportFormat.class, ImportFormat::name, call.path("format"));
    call.allowOnly(ImportOptions.NAMES.toArray(String[]::new));
    ImportOptions options = ImportOptions.of(call::parameter);
    RequestBody body = call.body();
    if (!body.type().essence().equals("multipart/form-data")) {
      return start(call, format, body.upload(), body.fileName(), options);
    }
    MultipartForm form = body.form(name -> !ImportOptions.NAMES.contains(name));
    try {
      if (form.files().size() != 1) {
        throw HomburgException.invalid(
            "An import takes one file, a zip or a table, and the fields "
                + String.join(", ", ImportOptions.NAMES)
                + ".");
      }
      Map<String, List<String>> fields = form.fields();
      return start(
          call,
          format,
          form.files().get(0).upload(),
          form.files().get(0).fileName(),
          ImportOptions.of(
              name ->
                  fields.getOrDefault(name, List.of()).stream()
                      .filter(value -> !value.isBlank())
                      .findFirst()
                      .or(() -> call.parameter(name))));
    } catch (RuntimeException | Error e) {
      form.close();
      throw e;
    }
  }

  private Response start(
      Call call, ImportFormat format, Upload upload, String name, ImportOptions options) {
    Caller caller = call.caller();
    return JobReplies.accepted(
        call,
        jobs,
        "import",
        progress -> importer.run(caller, format, upload, name, options, progress));
  }
}
