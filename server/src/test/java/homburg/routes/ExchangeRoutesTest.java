package homburg.routes;

import static homburg.testing.FoxmlBuilder.CREATED;
import static homburg.testing.FoxmlBuilder.version;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.commands.FormBody;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.http.RequestBody;
import homburg.testing.ApiClient;
import homburg.testing.CommandRun;
import homburg.testing.FoxmlBuilder;
import homburg.testing.ImportInputs;
import homburg.testing.ServerProcess;
import homburg.testing.TestMedia;
import homburg.testing.TestServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The routes of imports and OAI-PMH, and the statuses with which migrated objects are served. */
class ExchangeRoutesTest {
  @RegisterExtension
  static final TestServer SITE =
      new TestServer(
          settings -> settings.with(Limits.STANDARD.with(Limit.EXPANDED_BYTES, 1 << 20)));

  private static final byte[] BYTES = "some bytes".getBytes(UTF_8);

  private final ApiClient admin = SITE.admin();
  private final ApiClient visitor = SITE.visitor();

  private JsonNode jobFor(byte[] zip) {
    return admin.endOf(admin.send("POST", "/imports/folder", "application/zip", zip));
  }

  private static void migrate(Object... documents) throws IOException {
    Path folder = FoxmlBuilder.folder(SITE.file(""), documents);
    CommandRun.on(SITE, "import", "foxml", folder, "--rights", "public").exits(0);
  }

  @Test
  void aZipIsTakenFromAFormWithItsOptions() throws IOException {
    Path zip = Files.write(SITE.file("in.zip"), ImportInputs.zip(UTF_8, "Søby/café.txt", "words"));

    JsonNode report =
        admin.awaitJob(
            admin.post(
                "/imports/folder", new FormBody().file("file", zip).field("rights", "public")));

    assertThat(
            visitor
                .get("/objects/" + report.at("/top/0").asText() + "/members")
                .strings("/members", "title"))
        .containsExactly("café");
  }

  @Test
  void aBadZipFailsItsJobAndAnUnknownFormatStartsNone() throws IOException {
    byte[] zip = ImportInputs.zip(UTF_8, "a/good.txt", "good", "../outside.txt", "bad");

    JsonNode job = jobFor(zip);
    assertThat(job.path("state").asText()).isEqualTo("failed");
    assertThat(job.at("/report/errors/0/message").asText()).contains("leads outside");
    assertThat(jobFor(Arrays.copyOf(zip, zip.length - 30)).at("/report/errors/0/message").asText())
        .contains("cannot be read");
    assertThat(
            jobFor(ImportInputs.zip(UTF_8, "bomb", "0".repeat(20_000_000))).path("detail").asText())
        .contains("expanded-bytes");
    admin
        .send("POST", "/imports/nope", "application/zip", zip)
        .refuses(404, "bagit, csv, folder, foxml, logbook, mods, neuma, sound");
    assertThat(SITE.filesUnder("spool")).isEmpty();
  }

  @Test
  void migratedDatastreamsAreServedRedirectedOrKeptForStaff() throws IOException {
    migrate(
        FoxmlBuilder.edited("k:1")
            .datastream(
                "OLD",
                "CONTROL_GROUP='M' STATE='D'",
                version("OLD.0", CREATED, "text/plain", FoxmlBuilder.base64(BYTES)))
            .datastream(
                "PROXY_MP3",
                "CONTROL_GROUP='E'",
                version(
                    "P.0",
                    CREATED,
                    "audio/mpeg",
                    FoxmlBuilder.location("URL", "http://media.example.org/a b.mp3"))));

    assertThat(visitor.get("/objects/k:1/datastreams/NOTE?version=2").text()).isEqualTo("first");
    assertThat(
            visitor
                .get("/fedora/objects/k:1/datastreams/NOTE/content?asOfDateTime=2011-06-01")
                .text())
        .isEqualTo("first");
    visitor.get("/objects/k:1/datastreams/staff.AUDIT").refuses(403, "staff");
    visitor.get("/fedora/objects/k:1/datastreams/OLD/content").refuses(404);
    assertThat(admin.get("/fedora/objects/k:1/datastreams/OLD/content").bytes()).isEqualTo(BYTES);
    assertThat(visitor.get("/objects/k:1/datastreams/LINK").is(307).header("Location"))
        .contains("local.fedora.server");
    assertThat(
            visitor
                .get("/fedora/objects/k:1/datastreams/PROXY_MP3/content")
                .is(302)
                .header("Location"))
        .isEqualTo("http://media.example.org/a%20b.mp3");
  }

  private static FoxmlBuilder withAccess(String pid, String discover, String read) {
    String rights =
        "<rightsMetadata><access type='discover'><machine>%s</machine></access><access type='read'><machine>%s</machine></access></rightsMetadata>"
            .formatted(discover, read);
    return FoxmlBuilder.edited(pid)
        .managed("OBJ", "text/plain", BYTES)
        .inline("rightsMetadata", rights);
  }

  @Test
  void migratedRightsGiveTheSameStatusByEveryRoute() throws IOException {
    migrate(
        withAccess("c:open", "<world/>", "<world/>"),
        withAccess("c:listed", "<world/>", "<none/>"),
        withAccess("c:dark", "<none/>", "<none/>"));

    Map.of("c:open", 200, "c:listed", 403, "c:dark", 404)
        .forEach(
            (pid, status) -> {
              visitor.get("/objects/" + pid + ":OBJ/datastreams/CONTENT").is(status);
              visitor.get("/objects/" + pid + "/datastreams/NOTE?version=2").is(status);
              visitor.get("/fedora/objects/" + pid + "/datastreams/OBJ/content").is(status);
              visitor.get("/fedora/get/" + pid + "/NOTE/2011-06-01").is(status);
            });
  }

  @Test
  void islandorasCollectionsBooksPagesAndPdfsHavePages() throws IOException {
    byte[] png = Files.readAllBytes(TestMedia.picture(SITE.file("p.png"), "png"));
    byte[] tiff = Files.readAllBytes(TestMedia.picture(SITE.file("p.tiff"), "tiff"));
    byte[] pdf = Files.readAllBytes(TestMedia.pdf(SITE.file("d.pdf"), "Petrel"));
    String member = "rel:isMemberOfCollection i:top";
    migrate(
        new FoxmlBuilder("i:top")
            .relations("model:hasModel islandora:collectionCModel")
            .managed("TN", "image/png", png),
        new FoxmlBuilder("i:book")
            .relations("model:hasModel islandora:bookCModel", member)
            .managed("TN", "image/png", png),
        new FoxmlBuilder("i:page")
            .relations(
                "model:hasModel islandora:pageCModel",
                "rel:isMemberOf i:book",
                "isl:isPageNumber 2")
            .managed("OBJ", "image/tiff", tiff),
        new FoxmlBuilder("i:pdf")
            .relations("model:hasModel islandora:sp_pdf", member)
            .managed("OBJ", "application/pdf", pdf));

    for (String pid : List.of("i:top", "i:book", "i:page", "i:pdf")) {
      visitor.get("/objects/" + pid + "?format=html").is(200);
    }
  }

  @Test
  void oaiAnswersGetAndPostWith200EvenToAFault() throws Exception {
    admin.create("s:set", "model:COLLECTION", "").is(201);
    admin.create("s:member", "model:SB", "hb:isPartOf <info:fedora/s:set>").is(201);
    String list = "verb=ListIdentifiers&metadataPrefix=oai_dc&set=s_set";

    assertThat(visitor.get("/oai?verb=Identify").is(200).xpath("//baseURL"))
        .containsExactly(visitor.url() + "/oai");
    assertThat(visitor.send("POST", "/oai", RequestBody.FORM, list).xpath("//header")).hasSize(1);
    Map<String, String> faults =
        Map.of(
            "",
            "badVerb",
            "verb=Identify&verb=Identify",
            "badVerb",
            "verb=ListIdentifiers&metadataPrefix=oai_dc&set=%3C%00",
            "badArgument");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      assertThat(visitor.get("/oai?" + fault.getKey()).is(200).xpath("//error/@code"))
          .containsExactly(fault.getValue());
    }
  }

  @Test
  @Tag("slow")
  void aDatastreamLargerThanTheHeapIsStreamed() throws IOException {
    int mebibytes = Integer.getInteger("large.mebibytes", 192);
    Path file = SITE.file("large.xml");
    String[] around =
        new FoxmlBuilder("large:1")
            .datastream(
                "DS",
                "CONTROL_GROUP='M'",
                version("DS.0", CREATED, "a/b", "<foxml:binaryContent>@</foxml:binaryContent>"))
            .toString()
            .split("@", 2);
    byte[] block = Base64.getMimeEncoder().encode(new byte[3 << 20]);
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(around[0].getBytes(UTF_8));
      for (int i = 0; i < mebibytes / 3; i++) {
        out.write(block);
      }
      out.write(around[1].getBytes(UTF_8));
    }

    try (ServerProcess server = ServerProcess.forHeavyWork(SITE.file("large"), "128m")) {
      server
          .admin()
          .awaitJob(
              ApiClient.send(
                  server
                      .admin()
                      .request("/imports/foxml")
                      .POST(HttpRequest.BodyPublishers.ofFile(file))));
      assertThat(
              server
                  .admin()
                  .send("HEAD", "/objects/large:1/datastreams/DS")
                  .header("Content-Length"))
          .isEqualTo(Long.toString(mebibytes / 3 * (3L << 20)));
    }
  }
}
