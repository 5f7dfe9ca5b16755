package homburg.routes;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.access.Level;
import homburg.access.Role;
import homburg.disk.Sha256;
import homburg.http.RequestBody;
import homburg.http.RouteTable;
import homburg.testing.ApiClient;
import homburg.testing.Reply;
import homburg.testing.TestMedia;
import homburg.testing.TestServer;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Walks every registered route as the public, a reader and an archivist, against objects that are
 * private, view-only, under embargo and drafts. A new route fails here until it is given a row.
 * That includes those of plug-ins, from the class path and from the plug-in folder.
 */
class EveryRouteTest {
  @RegisterExtension static final TestServer SITE = new TestServer().withPostcards();

  /** In the description and the bytes of what is hidden, and in the bytes of what is view-only. */
  private static final String SECRET = "s3cret";

  private static final List<String> HIDDEN = List.of("t:private", "t:embargoed", "t:draft");
  private static final Map<String, String> FILES = new LinkedHashMap<>();
  private static final Map<Role, ApiClient> CALLERS = new EnumMap<>(Role.class);

  /**
   * One way to use a route.
   *
   * @param path {pid} stands for each object, and {file} for its FILE
   * @param level what a caller who is not staff needs on the object
   * @param success the status for a caller who may
   */
  private record Row(
      String method,
      String route,
      String path,
      Role role,
      Level level,
      int success,
      String type,
      String body) {
    Reply send(ApiClient caller, String pid) {
      String url =
          path.replace("{uuid}", uuid(pid))
              .replace("{pid}", pid)
              .replace("{file}", FILES.getOrDefault(pid, pid));
      return type.isEmpty()
          ? caller.send(method, url)
          : caller.send(method, url, type, body.replace("{pid}", pid));
    }

    Row sending(String newType, String newBody) {
      return new Row(method, route, path, role, level, success, newType, newBody);
    }
  }

  private static String uuid(String pid) {
    return Sha256.of(pid).substring(0, 32);
  }

  private static Row open(String route, String query) {
    return new Row("GET", route, route + query, Role.PUBLIC, Level.NONE, 200, "", "");
  }

  private static Row read(String route, String path, Level level) {
    return new Row(
        "GET", "/objects/{pid}" + route, "/objects/" + path, Role.PUBLIC, level, 200, "", "");
  }

  private static Row fedora(String route, Level level) {
    return new Row(
        "GET",
        "/fedora/" + route,
        "/fedora/"
            + route
                .replace("{id}", "NOTE")
                .replace("{service}", "a:b")
                .replace("{name}", "IMAGE_PRESENTATION"),
        Role.PUBLIC,
        level,
        200,
        "",
        "");
  }

  private static Row iiif(String route, String path, int success) {
    return new Row("GET", route, path, Role.PUBLIC, Level.PRESENT, success, "", "");
  }

  private static Row needs(Role role, String method, String route, String path, int success) {
    return new Row(method, route, path, role, Level.NONE, success, "", "");
  }

  /** As a dry run, so that the objects stay as they are. */
  private static Row write(String method, String route) {
    return needs(
        Role.ARCHIVIST,
        method,
        "/objects/{pid}" + route,
        "/objects/{pid}" + route.replace("{id}", "NOTE") + "?dryRun=true",
        200);
  }

  private static Row admin(String method, String route) {
    return needs(Role.ADMIN, method, route, route.replaceAll("\\{(id|name)}", "x"), 0);
  }

  private static String form(String name, String value) {
    return "--b\r\nContent-Disposition: form-data; name=\""
        + name
        + "\"\r\n\r\n"
        + value
        + "\r\n--b--\r\n";
  }

  private static final String RESPONSE_DATE = "<responseDate>[^<]*";
  private static final String IIIF_IMAGE = "/iiif/image/{pid}";
  private static final String FORM = "multipart/form-data; boundary=b";
  private static final String EVERYTHING =
      "?query=" + URLEncoder.encode("SELECT * { ?s ?p ?o }", StandardCharsets.UTF_8);

  private static final List<Row> ROWS =
      List.of(
          open("/", ""),
          needs(Role.PUBLIC, "GET", "/assets/{name}", "/assets/homburg.css", 200),
          open("/health", ""),
          open("/i", ""),
          open("/i", "?format=csv"),
          open("/i/bundle.rng", ""),
          new Row("GET", "/i/{uuid}", "/i/{uuid}", Role.PUBLIC, Level.PRESENT, 200, "", ""),
          needs(Role.ARCHIVIST, "POST", "/i/duplicates", "/i/duplicates", 202),
          needs(Role.ARCHIVIST, "POST", "/imports/{format}", "/imports/csv?dryRun=true", 202)
              .sending("text/csv", "pid,title\n{pid},x"),
          needs(Role.ARCHIVIST, "GET", "/mods/rules", "/mods/rules", 200),
          needs(Role.ARCHIVIST, "PUT", "/mods/rules", "/mods/rules", 400),
          needs(Role.ARCHIVIST, "POST", "/mods/update", "/mods/update", 202),
          needs(Role.ARCHIVIST, "POST", "/check-rights", "/check-rights", 202),
          needs(Role.ARCHIVIST, "GET", "/exports/{format}/{pid}", "/exports/bagit/{pid}", 200),
          open("/oai", "?verb=ListMetadataFormats&identifier=info:fedora/t:box"),
          needs(Role.PUBLIC, "POST", "/oai", "/oai", 200)
              .sending(RequestBody.FORM, "verb=Identify"),
          open("/fedora/oai", "?verb=ListRecords&metadataPrefix=homburg_index"),
          needs(Role.PUBLIC, "POST", "/fedora/oai", "/fedora/oai", 200)
              .sending(RequestBody.FORM, "verb=ListRecords&metadataPrefix=oai_dc"),
          open("/fedora/describe", ""),
          open("/fedora/objects", "?terms=*&label=true&title=true&maxResults=500"),
          open("/fedora/risearch", EVERYTHING),
          needs(Role.PUBLIC, "POST", "/fedora/risearch", "/fedora/risearch", 200)
              .sending(RequestBody.FORM, "lang=spo&query=<info:fedora/{pid}> * *"),
          fedora("objects/{pid}", Level.DISCOVER),
          fedora("objects/{pid}/datastreams", Level.DISCOVER),
          fedora("objects/{pid}/datastreams/{id}", Level.DISCOVER),
          fedora("objects/{pid}/datastreams/{id}/history", Level.DISCOVER),
          fedora("objects/{pid}/datastreams/{id}/content", Level.DOWNLOAD),
          fedora("objects/{pid}/methods", Level.DISCOVER),
          fedora("objects/{pid}/methods/{service}", Level.DISCOVER),
          fedora("objects/{pid}/methods/{service}/{name}", Level.PRESENT),
          fedora("objects/{pid}/relationships", Level.DISCOVER),
          fedora("objects/{pid}/versions", Level.DISCOVER),
          fedora("objects/{pid}/objectXML", Level.DOWNLOAD),
          fedora("objects/{pid}/export", Level.DOWNLOAD),
          fedora("get/{pid}", Level.DISCOVER),
          fedora("get/{pid}/{id}", Level.DOWNLOAD),
          new Row(
              "GET",
              "/fedora/get/{pid}/{id}/{name}",
              "/fedora/get/{pid}/OBJ/2999-01-01",
              Role.PUBLIC,
              Level.DOWNLOAD,
              200,
              "",
              ""),
          needs(
              Role.ARCHIVIST,
              "GET",
              "/fedora/objects/{pid}/validate",
              "/fedora/objects/{pid}/validate",
              200),
          open("/music/search", "?pattern=C4-4;D4-4;E4-4;C4-4"),
          open("/music/search", "?format=html"),
          read("/annotations", "{pid}/annotations", Level.DISCOVER),
          needs(
                  Role.ARCHIVIST,
                  "POST",
                  "/objects/{pid}/annotations",
                  "/objects/{pid}/annotations",
                  422)
              .sending("application/json", "{\"target\": \"info:fedora/{pid}\"}"),
          new Row(
              "GET",
              "/annotations/{pid}",
              "/annotations/{pid}",
              Role.PUBLIC,
              Level.DISCOVER,
              404,
              "",
              ""),
          needs(
              Role.ARCHIVIST,
              "POST",
              "/objects/{pid}/derivations",
              "/objects/{pid}/derivations?kind=sound",
              422),
          open("/postcards", "?from=Ostend"),
          open("/postcards", "?from=Ostend&format=html"),
          open("/me", ""),
          open("/metrics", ""),
          open("/search", "?q=s3*+OR+open"),
          open("/search", "?format=html&q=open"),
          open("/search", "?model=SB&state=draft&state=active"),
          open("/models", "?format=html"),
          open("/sparql", EVERYTHING + "&format=html"),
          open("/api", ""),
          open("/openapi.json", ""),
          open("/login", ""),
          needs(Role.PUBLIC, "POST", "/login", "/login", 303)
              .sending(RequestBody.FORM, "password=" + TestServer.TOKEN),
          needs(Role.READER, "POST", "/logout", "/logout", 303),
          needs(Role.ARCHIVIST, "GET", "/deposit", "/deposit", 200),
          needs(Role.ARCHIVIST, "GET", "/imports", "/imports", 200),
          needs(Role.ARCHIVIST, "GET", "/fixity", "/fixity", 200),
          needs(Role.ARCHIVIST, "GET", "/new", "/new?model=SB&parent={pid}", 200),
          needs(Role.ARCHIVIST, "POST", "/new", "/new?model=SB", 200)
              .sending(RequestBody.FORM, "pid={pid}"),
          needs(Role.ARCHIVIST, "GET", "/objects/{pid}/edit", "/objects/{pid}/edit", 200),
          needs(Role.ARCHIVIST, "POST", "/objects/{pid}/edit", "/objects/{pid}/edit", 303)
              .sending(RequestBody.FORM, "version=1"),
          read("/versions", "{pid}/versions?format=html", Level.DISCOVER),
          read("", "{file}?format=html", Level.DISCOVER),
          open("/models", ""),
          open("/ontology", ""),
          open("/schemas/index.xsd", ""),
          open("/sparql", EVERYTHING),
          needs(Role.PUBLIC, "POST", "/sparql", "/sparql", 200)
              .sending("application/sparql-query", "DESCRIBE <info:fedora/{pid}>"),
          read("", "{pid}", Level.DISCOVER),
          read("", "{pid}?format=json", Level.DISCOVER),
          read("", "{pid}?format=html", Level.DISCOVER),
          read("", "{pid}?version=1", Level.DISCOVER),
          read("", "{file}", Level.DISCOVER),
          read("/versions", "{pid}/versions", Level.DISCOVER),
          read("/members", "{pid}/members", Level.DISCOVER),
          read("/datastreams", "{pid}/datastreams", Level.DISCOVER),
          read("/datastreams/{id}", "{pid}/datastreams/DC", Level.DISCOVER),
          read("/datastreams/{id}", "{pid}/datastreams/AUDIT", Level.DISCOVER),
          read("/datastreams/{id}", "{pid}/datastreams/NOTE", Level.DOWNLOAD),
          read("/datastreams/{id}", "{file}/datastreams/CONTENT", Level.DOWNLOAD),
          read("/datastreams/{id}", "{file}/datastreams/CONTENT?version=1", Level.DOWNLOAD),
          read("/disseminators", "{pid}/disseminators", Level.DISCOVER),
          read("/disseminators/{name}", "{pid}/disseminators/IMAGE_PRESENTATION", Level.PRESENT),
          read("/disseminators/{name}", "{pid}/disseminators/INDEX_REPRESENTATION", Level.PRESENT),
          new Row(
              "GET",
              "/objects/{pid}/validation",
              "/objects/{pid}/validation",
              Role.ARCHIVIST,
              Level.DISCOVER,
              200,
              "",
              ""),
          new Row(
              "GET",
              "/objects/{pid}/fixity",
              "/objects/{pid}/fixity",
              Role.ARCHIVIST,
              Level.DISCOVER,
              200,
              "",
              ""),
          iiif(IIIF_IMAGE, "/iiif/image/{pid}", 303),
          iiif(IIIF_IMAGE + "/info.json", "/iiif/image/{pid}/info.json", 200),
          iiif(
              IIIF_IMAGE + "/{region}/{size}/{rotation}/{name}",
              "/iiif/image/{file}/full/max/0/default.jpg",
              200),
          iiif("/iiif/manifest/{pid}", "/iiif/manifest/{pid}", 200),
          iiif("/iiif/collection/{pid}", "/iiif/collection/{pid}", 404),
          iiif("/iiif/captions/{pid}", "/iiif/captions/{file}", 404),
          needs(
              Role.ARCHIVIST, "POST", "/objects/{pid}/normalize", "/objects/{file}/normalize", 200),
          write("PUT", "").sending("text/turtle", "<> a model:SB ; dc:title 'x' ."),
          write("PATCH", "")
              .sending("application/sparql-update", "INSERT DATA { <> dc:subject 'x' }"),
          write("DELETE", ""),
          write("PUT", "/state").sending("text/plain", "draft"),
          write("PUT", "/rights").sending("text/plain", "public"),
          write("POST", "/restore"),
          write("PUT", "/datastreams/{id}").sending("text/plain", "x"),
          write("DELETE", "/datastreams/{id}"),
          needs(Role.ARCHIVIST, "POST", "/objects", "/objects", 409)
              .sending(FORM, form("pid", "{pid}").replace("--b--\r\n", form("title", "x"))),
          needs(Role.ARCHIVIST, "POST", "/batches", "/batches?dryRun=true", 200)
              .sending(FORM, form("{pid}/NOTE", "x")),
          admin("POST", "/objects/{pid}/purge"),
          admin("POST", "/objects/{pid}/repair"),
          admin("POST", "/verify"),
          admin("POST", "/reindex"),
          needs(Role.ARCHIVIST, "GET", "/jobs/{id}", "/jobs/x", 404),
          needs(Role.ARCHIVIST, "GET", "/failures", "/failures", 200),
          needs(Role.ARCHIVIST, "POST", "/failures/retry", "/failures/retry", 202),
          needs(Role.ARCHIVIST, "POST", "/prepare", "/prepare?pid=model:SB", 202),
          needs(Role.ARCHIVIST, "POST", "/measure", "/measure?pid=model:SB", 202),
          admin("GET", "/users"),
          admin("GET", "/users/{name}"),
          admin("PUT", "/users/{name}"),
          admin("DELETE", "/users/{name}"),
          admin("POST", "/users/{name}/tokens"),
          admin("DELETE", "/users/{name}/tokens/{id}"));

  @BeforeAll
  static void fill() throws IOException {
    ApiClient admin = SITE.admin();
    CALLERS.putAll(
        Map.of(
            Role.PUBLIC,
            SITE.visitor(),
            Role.READER,
            admin.newUser("reader1", "reader", "lab"),
            Role.ARCHIVIST,
            admin.newUser("archivist1", "archivist")));
    admin
        .create(
            "r:embargo",
            "model:RIGHTS",
            "hb:grant [ hb:to hb:everyone ; hb:level hb:download ; hb:from '2999-01-01'^^xsd:date"
                + " ]")
        .is(201);
    admin.put("m:private", "<> a model:OBJECTTYPEDEFINITION ; dc:title '" + SECRET + "' .").is(201);
    admin.put("t:privateBox", "<> a model:COLLECTION ; dc:title '" + SECRET + "' .").is(201);
    admin
        .create(
            "t:box",
            "model:COLLECTION",
            "hb:indexes [ sh:inversePath hb:isPartOf ] ; hb:presents [ hb:disseminator"
                + " 'IMAGE_PRESENTATION' ; hb:source [ sh:inversePath hb:isPartOf ] ]")
        .is(201);
    // Each is public at first, so that its first version is public and its presentations are in the
    // cache.
    for (String pid : List.of("t:private", "t:embargoed", "t:draft", "t:viewOnly")) {
      String words = HIDDEN.contains(pid) ? SECRET : "open";
      FILES.put(
          pid,
          admin.depositAs(
              pid,
              TestMedia.picture(SITE.file(words + ".png"), "png"),
              "parent=t:box",
              "log:image_id=" + uuid(pid),
              "card:sentFrom=Ostend",
              "title=" + words));
      admin.send("PUT", "/objects/" + pid + "/datastreams/NOTE", "text/plain", SECRET).is(201);
      SITE.visitor().present(pid, "IMAGE_PRESENTATION").is(200);
      SITE.visitor().present("t:box", "INDEX_REPRESENTATION").is(200);
    }
    admin.setRights("t:private", "private").is(204);
    admin.setRights("t:embargoed", "r:embargo").is(204);
    admin.setRights("t:viewOnly", "view-only").is(204);
    admin.send("PUT", "/objects/t:draft/state", "text/plain", "draft").is(204);
    admin.get("/objects/t:private/fixity").is(200);
  }

  private static List<String> registered() {
    return Routes.of(SITE.homburg(), Routes.metrics(SITE.homburg())).stream()
        .flatMap(routes -> RouteTable.of(routes).stream())
        .toList();
  }

  @Test
  void theApiDescriptionHasExactlyTheRegisteredRoutes() {
    assertThat(
            SITE.visitor()
                .get("/openapi.json")
                .json()
                .path("paths")
                .propertyStream()
                .flatMap(
                    path ->
                        path.getValue()
                            .propertyStream()
                            .map(
                                method ->
                                    method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .filter(route -> !route.startsWith("PARAMETERS"))
                .toList())
        .containsExactlyInAnyOrderElementsOf(registered());
  }

  @Test
  void everyRegisteredRouteHasARow() {
    assertThat(registered())
        .hasSameElementsAs(ROWS.stream().map(row -> row.method() + " " + row.route()).toList());
  }

  @Test
  void eachCallerGetsWhatTheRightsGiveAndLearnsNothingElse() {
    CALLERS.forEach(
        (role, caller) ->
            ROWS.forEach(
                row ->
                    FILES
                        .keySet()
                        .forEach(
                            pid -> {
                              Reply reply = row.send(caller, pid).is(expected(row, role, pid));
                              if (role != Role.ARCHIVIST) {
                                assertThat(reply.text())
                                    .as("%s as %s", row, role)
                                    .doesNotContain(SECRET);
                                // The metrics differ from one request to the next, and name no
                                // object.
                                if (row.route().equals("/metrics")) {
                                  assertThat(reply.text()).doesNotContain(FILES.keySet());
                                } else if ((row.path() + row.body()).contains("ListRecords")) {
                                  // They were public once, so a harvester is told that they are
                                  // gone.
                                  assertThat(reply.text())
                                      .containsPattern(
                                          "<header"
                                              + " status=\"deleted\">\\s*<identifier>info:fedora/t:private");
                                } else if (HIDDEN.contains(pid)) {
                                  Reply absent = row.send(caller, "t:absent");
                                  assertThat(
                                          reply
                                              .text()
                                              .replace(uuid(pid), uuid("t:absent"))
                                              .replace(pid, "t:absent")
                                              .replace(FILES.get(pid), "t:absent")
                                              .replaceFirst(RESPONSE_DATE, ""))
                                      .as("%s as %s", row, role)
                                      .isEqualTo(absent.text().replaceFirst(RESPONSE_DATE, ""));
                                }
                              }
                            })));
  }

  private static int expected(Row row, Role role, String pid) {
    Level granted =
        role == Role.ARCHIVIST ? Level.DOWNLOAD : HIDDEN.contains(pid) ? Level.NONE : Level.PRESENT;
    if (!granted.includes(row.level())) {
      return granted == Level.NONE ? 404 : 403;
    }
    return role.compareTo(row.role()) >= 0 ? row.success() : role == Role.PUBLIC ? 401 : 403;
  }

  @Test
  void aPublicObjectThatGathersHiddenOnesShowsOnlyTheOthers() throws Exception {
    for (Role role : List.of(Role.PUBLIC, Role.READER)) {
      ApiClient caller = CALLERS.get(role);
      assertThat(caller.get("/objects/t:box/members").json().path("total").asInt()).isEqualTo(1);
      assertThat(caller.get("/postcards?from=Ostend").strings("/postcards"))
          .containsExactly("t:viewOnly");
      for (String kind : List.of("manifest", "collection")) {
        assertThat(caller.get("/iiif/" + kind + "/t:box").is(200).text())
            .contains("t:viewOnly")
            .doesNotContain(HIDDEN)
            .doesNotContain(SECRET);
      }
      assertThat(caller.get("/objects/t:box?format=html").is(200).text())
          .contains("t:viewOnly")
          .doesNotContain(HIDDEN);
      assertThat(
              caller
                  .present("t:box", "INDEX_REPRESENTATION")
                  .xpath("//object/@pid | //gathers/@pid"))
          .containsOnly("t:box", "t:viewOnly", FILES.get("t:viewOnly"));
      assertThat(caller.present("t:box", "IMAGE_PRESENTATION").header("ETag"))
          .isEqualTo(caller.present("t:viewOnly", "IMAGE_PRESENTATION").header("ETag"));
    }
    ApiClient archivist = CALLERS.get(Role.ARCHIVIST);
    assertThat(archivist.present("t:box", "INDEX_REPRESENTATION").xpath("//object/@pid"))
        .containsAll(HIDDEN);
    SITE.visitor()
        .with("If-None-Match", archivist.present("t:private", "IMAGE_PRESENTATION").header("ETag"))
        .present("t:private", "IMAGE_PRESENTATION")
        .refuses(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ?t { ?s dc:title ?t }",
        "SELECT ?t { GRAPH ?g { ?s dc:title ?t } }",
        "SELECT ?t { GRAPH rights:private { ?s dc:title ?t } }",
        "SELECT ?t { GRAPH <info:fedora/r:embargo> { ?s dc:title ?t } }",
        "SELECT ?t { VALUES ?g { hb:drafts } GRAPH ?g { ?s dc:title ?t } }",
        "SELECT ?t FROM rights:private { ?s dc:title ?t }",
        "SELECT ?t FROM NAMED hb:drafts { GRAPH ?g { ?s dc:title ?t } }",
        "SELECT ?t { <info:fedora/t:box> (^hb:isPartOf)*/dc:title ?t }",
        "SELECT ?t { ?t hb:hasNothing* ?t }",
        "SELECT ?t { { SELECT ?t { GRAPH rights:private { ?s dc:title ?t } } } }",
        "SELECT ?t { BIND('s3cret' AS ?t) FILTER EXISTS { GRAPH ?g { ?s dc:title ?t } } }",
        "SELECT (IF(COUNT(*) > 1, 's3cret', '') AS ?t) { ?s a model:IMAGE }",
        "SELECT ('s3cret' AS ?t) { ?s hb:fixityStatus ?status }",
        "CONSTRUCT WHERE { ?s dc:title ?t }",
        "DESCRIBE <info:fedora/t:private>",
        "DESCRIBE <info:fedora/t:draft> FROM hb:drafts",
        "default-graph-uri=info:fedora/rights:private&SELECT ?t { ?s dc:title ?t }",
        "named-graph-uri=info:fedora/rights:private&SELECT ?t { GRAPH ?g { ?s dc:title ?t } }"
      })
  void aQueryThatFindsTheSecretForStaffFindsNothingForOthers(String parameters) {
    int split = parameters.indexOf('&') + 1;
    String url =
        "/sparql?"
            + parameters.substring(0, split)
            + "query="
            + URLEncoder.encode(parameters.substring(split), StandardCharsets.UTF_8);
    CALLERS.forEach(
        (role, caller) ->
            assertThat(caller.get(url).is(200).text().contains(SECRET))
                .as("as %s", role)
                .isEqualTo(role == Role.ARCHIVIST));
  }
}
