package homburg.iiif;

import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import homburg.core.HomburgException.Reason;
import homburg.objects.Pid;
import homburg.syntax.Json;
import homburg.testing.Presented;
import homburg.testing.PresentingRepository;
import homburg.testing.RealSamples;
import homburg.testing.TestMedia;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** With {@code -Dsamples}, each document is also validated against IIIF's JSON schema. */
@Tag("engines")
class ManifestsTest {
  @RegisterExtension static final PresentingRepository REPO = new PresentingRepository();

  private static final URI BASE = URI.create("http://localhost/");

  private static JsonNode document(String path) throws IOException {
    Pid pid = new Pid(path.substring(path.indexOf('/') + 1));
    JsonNode document =
        Json.tree(
            path.startsWith("collection/")
                ? REPO.manifests().collection(REPO.visitor(), pid, Optional.empty(), BASE)
                : REPO.manifests().manifest(REPO.visitor(), pid, BASE));
    assertThat(document.path("id").asText()).isEqualTo(BASE + "iiif/" + path);
    if (System.getProperty("samples") != null) {
      assertThat(
              SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                  .getSchema(
                      Files.readString(RealSamples.folder().resolve("schemas/iiif_3_0.json")))
                  .validate(document.toString(), InputFormat.JSON))
          .isEmpty();
    }
    return document;
  }

  private static List<String> all(JsonNode array, String pointer) {
    return array.valueStream().map(item -> item.at(pointer).asText()).toList();
  }

  @Test
  void filmsFollowOneAnotherOnACanvasWithCaptionsInEachLanguage() throws IOException {
    Path first = TestMedia.film(REPO.file("first.avi"), "mpeg4", "avi");
    Path second =
        TestMedia.convert(
            first,
            REPO.file("second.mpg"),
            "-t",
            "2",
            "-s",
            "320x192",
            "-c:v",
            "mpeg2video",
            "-f",
            "vob");
    Path english = REPO.file("talk.en.vtt", "\uFEFFWEBVTT\n\n00:00.000 --> 00:01.000\nHello\n");
    Path spanish = REPO.file("talk.es-419.vtt", "WEBVTT\n\n00:00.000 --> 00:01.000\n¡Hola!\n");
    Path french = REPO.file("talk.fr.srt", "1\n00:00:00,000 --> 00:00:01,000\nSalut\n");
    List<Pid> files =
        REPO.deposit(
                List.of(first, second, english, spanish, french),
                "pid=t:talk",
                "rights=view-only",
                "normalize=true")
            .files();

    JsonNode canvases = document("manifest/t:talk").path("items");
    assertThat(canvases).hasSize(1);
    JsonNode canvas = canvases.get(0);
    assertThat(canvas.path("duration").asDouble()).isCloseTo(6, within(0.05));
    assertThat(List.of(canvas.path("width").asInt(), canvas.path("height").asInt()))
        .containsExactly(320, 192);
    JsonNode paintings = canvas.at("/items/0/items");
    assertThat(all(paintings, "/body/width")).containsExactly("160", "320");
    assertThat(all(paintings, "/target"))
        .containsExactly(
            canvas.path("id").asText() + "#t=0,4",
            canvas.path("id").asText()
                + "#t=4,"
                + canvas.path("duration").decimalValue().stripTrailingZeros().toPlainString());
    assertThat(paintings.at("/1/body/id").asText())
        .endsWith(files.get(1) + "/disseminators/VIDEO_PRESENTATION?format=mp4");
    assertThat(
            REPO.present(REPO.visitor(), files.get(1).value(), "VIDEO_PRESENTATION?format=mp4")
                .text())
        .contains("ftyp");

    JsonNode captions = canvas.at("/annotations/0/items");
    assertThat(all(captions, "/motivation")).containsOnly("supplementing");
    assertThat(all(captions, "/body/language")).containsExactly("en", "es-419", "fr");
    assertThat(
            new Presented(Captions.of(REPO.presentations(), REPO.visitor(), files.get(4))).text())
        .isEqualTo("WEBVTT\n\n00:00:00.000 --> 00:00:01.000\nSalut\n");
    assertThat(
            new Presented(Captions.of(REPO.presentations(), REPO.visitor(), files.get(2))).text())
        .startsWith("WEBVTT\n\n00:00.000 --> 00:01.000");
  }

  @Test
  void aCopyThatBrowsersPlayIsTheBodyForThoseWhoMayDownloadIt() throws IOException {
    Path master = TestMedia.film(REPO.file("master.mpg"), "mpeg2video", "vob");
    String original = REPO.depositAs("t:film", master, "rights=public");
    REPO.depositAs(
        "t:proxy",
        TestMedia.convert(
            master, REPO.file("proxy.mp4"), "-t", "3", "-c:v", "libopenh264", "-f", "mp4"),
        "model=FILE",
        "rights=public",
        "original=" + original);
    REPO.patch("t:film", "INSERT DATA { <> hb:hasFile <info:fedora/t:proxy> }");

    JsonNode canvas = document("manifest/t:film").at("/items/0");
    assertThat(all(canvas.at("/items/0/items"), "/body/id"))
        .singleElement()
        .asString()
        .endsWith("t:proxy/datastreams/CONTENT");
    assertThat(canvas.path("duration").asDouble()).isCloseTo(3, within(0.05));
    REPO.setRights("t:proxy", "view-only");
    assertThat(document("manifest/t:film").at("/items/0/items/0/items/0/body/id").asText())
        .endsWith(original + "/disseminators/VIDEO_PRESENTATION?format=mp4");
  }

  @Test
  void aCollectionListsItsMembersAndItsManifestHasTheirCanvasesInOrder() throws IOException {
    REPO.create(
        "r:cc",
        "model:RIGHTS",
        "dcterms:license <https://creativecommons.org/licenses/by/4.0/> ; hb:grant [ hb:to"
            + " hb:everyone ; hb:level hb:present ]");
    REPO.put(
        "t:box",
        "<> a model:COLLECTION ; hb:hasRights <info:fedora/r:cc> ; dc:title 'Box'@en,"
            + " 'Caja'@es-419 ; dc:creator 'Z', 'A' ; dc:description '<b>not bold</b>' .");
    REPO.depositAs(
        "t:sound", TestMedia.broadcastWave(REPO.file("a.wav")), "parent=t:box", "order=3");
    REPO.depositAs(
        "t:pdf", TestMedia.pdf(REPO.file("a.pdf"), "One", "Two"), "parent=t:box", "order=2");
    REPO.depositAs(
        "t:image",
        TestMedia.picture(REPO.file("a.jpg"), "jpeg"),
        "parent=t:box",
        "order=1",
        "normalize=true");
    REPO.depositAs("t:note", REPO.file("a.txt", "nothing to show"), "parent=t:box");
    REPO.create("t:inner", "model:COLLECTION", "hb:isPartOf <info:fedora/t:box>");

    JsonNode collection = document("collection/t:box");
    assertThat(all(collection.path("items"), "/type"))
        .containsExactly("Manifest", "Manifest", "Manifest", "Collection");
    assertThat(collection.path("label").toString())
        .isEqualTo("{\"en\":[\"Box\"],\"es\":[\"Caja\"]}");
    assertThat(all(collection.at("/metadata/0/value/none"), "")).containsExactly("Z", "A");
    assertThat(collection.at("/summary/none/0").asText())
        .isEqualTo("<span>&lt;b&gt;not bold&lt;/b&gt;</span>");
    assertThat(collection.path("rights").asText())
        .isEqualTo("http://creativecommons.org/licenses/by/4.0/");
    for (String id : all(collection.path("items"), "/id")) {
      document(id.substring(id.indexOf("/iiif/") + 6));
    }

    JsonNode canvases = document("manifest/t:box").path("items");
    assertThat(all(canvases, "/width")).containsExactly("400", "1700", "1700", "");
    assertThat(canvases.at("/3/duration").asDouble()).isEqualTo(4);
    assertThat(all(canvases, "/items/0/items/0/body/format"))
        .containsExactly("image/jpeg", "image/jpeg", "image/jpeg", "audio/mpeg");

    refused(Reason.NOT_FOUND, () -> document("manifest/t:note"), "no image");
  }

  @Test
  void aModelCanGiveEachRecordingACanvasWithItsOwnCaptionsAndStream() throws IOException {
    REPO.create(
        "m:Sides",
        "model:OBJECTTYPEDEFINITION",
        "rdfs:subClassOf model:AUDIO ; hb:iiifCanvasPerFile true");
    List<Path> files =
        List.of(
            TestMedia.broadcastWave(REPO.file("side-a.wav")),
            TestMedia.broadcastWave(REPO.file("side-b.wav")),
            REPO.file("side-b.en.vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\nHello\n"));
    REPO.deposit(files, "pid=t:sides", "model=m:Sides");
    URI base = URI.create("http://h/");
    JsonNode canvases =
        Json.tree(REPO.manifests().manifest(REPO.admin(), new Pid("t:sides"), base)).path("items");

    assertThat(canvases)
        .extracting(
            canvas -> canvas.at("/items/0/items").size(), canvas -> canvas.has("annotations"))
        .containsExactly(tuple(1, false), tuple(1, true));
    assertThat(canvases.at("/1/rendering"))
        .extracting(rendering -> rendering.path("format").asText())
        .containsExactly("audio/mpeg", "application/vnd.apple.mpegurl", "text/vtt");
    assertThat(
            Json.tree(REPO.manifests().manifest(REPO.admin(), new Pid("t:sides"), base, true))
                .at("/items/0/items/0/items/0/body/items"))
        .extracting(choice -> choice.path("format").asText())
        .containsExactly("application/vnd.apple.mpegurl", "audio/mpeg");
  }
}
