package homburg.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.Homburg;
import homburg.access.Caller;
import homburg.changes.Change;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.files.Measurement;
import homburg.identification.Identification;
import homburg.objects.Pid;
import homburg.pages.Card;
import homburg.repository.Repository;
import homburg.site.MediaViewerFactory;
import homburg.testing.ApiClient;
import homburg.testing.CommandRun;
import homburg.testing.TestMedia;
import homburg.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class UpkeepTest {
  @RegisterExtension static final TestServer SITE = new TestServer();

  private static CommandRun homburg(Object... arguments) {
    return CommandRun.on(SITE, arguments);
  }

  @Test
  void afterPrepareNothingThatThePagesAndViewersAskForHasToBeMade() throws IOException {
    ApiClient api = SITE.admin();
    api.create("p:top", "model:COLLECTION", "");
    api.create("p:sub", "model:COLLECTION", "hb:isPartOf <info:fedora/p:top>");
    api.depositAs("p:picture", TestMedia.picture(SITE.file("a.png"), "png"), "parent=p:sub");
    api.depositAs(
        "p:film", TestMedia.film(SITE.file("a.mpg"), "mpeg2video", "vob"), "parent=p:top");
    api.depositAs("p:text", TestMedia.pdf(SITE.file("a.pdf"), "one", "two"), "parent=p:sub");

    assertThat(homburg("prepare", "p:top").exits(0).out())
        .containsPattern("Made \\d\\d presentations for 3 files");

    List<String> made = new CopyOnWriteArrayList<>();
    SITE.homburg().studio().onRendered((lane, succeeded, nanos) -> made.add(lane));
    for (String pid : List.of("p:picture", "p:film", "p:text")) {
      api.present(pid, "IMAGE_PRESENTATION?" + Card.thumbnailQuery()).is(200);
      api.present(pid, "IMAGE_PRESENTATION?" + MediaViewerFactory.PREVIEW_QUERY).is(200);
    }
    for (String query : List.of("mp4", "hls", "hls&segment=init.mp4", "hls&segment=1.m4s")) {
      api.present("p:film", "VIDEO_PRESENTATION?format=" + query).is(200);
    }
    api.present("p:text", "TEXT_PRESENTATION").is(200);
    api.get("/iiif/image/p:text,2/0,0,512,512/max/0/default.jpg").is(200);
    assertThat(made).as("only the tile is cut from its pyramid").containsExactly("IIIF_IMAGE");
    assertThat(homburg("prepare", "p:top").exits(0).out()).contains("Made 0 presentations");
  }

  @Test
  void prepareNamesAFileThatCannotBePresentedAndGoesOn() throws IOException {
    ApiClient api = SITE.admin();
    byte[] whole = Files.readAllBytes(TestMedia.picture(SITE.file("b.png"), "png"));
    api.depositAs(
        "p:broken", Files.write(SITE.file("broken.png"), Arrays.copyOf(whole, whole.length / 2)));
    api.depositAs("p:whole", SITE.file("b.png"));

    assertThat(homburg("prepare", "p:broken", "p:whole").exits(1).out())
        .contains("FAILED", "cut off", "Made 4 presentations for 2 files");
    assertThat(homburg("prepare", "p:none").exits(1).err()).contains("p:none");
    api.send("POST", "/prepare").refuses(400, "pid");
  }

  @Test
  void prepareStopsOnceItsResultsFillTheCache() throws IOException {
    SITE.admin().depositAs("p:large", TestMedia.picture(SITE.file("c.png"), "png"));
    Homburg homburg = SITE.homburg();
    Preparation preparation =
        new Preparation(
            homburg.repository(),
            homburg.rules().models(),
            homburg.presentations(),
            homburg.images(),
            homburg.studio(),
            Limits.STANDARD.with(Limit.CACHE_BYTES, 100));

    UpkeepReport report =
        preparation.run(
            homburg.repository().view(Caller.SYSTEM),
            List.of(new Pid("p:large")),
            new Progress(System::nanoTime));

    assertThat(report.changed()).isEqualTo(1);
    assertThat(report.stopped()).contains("cache-bytes");
  }

  /** Records what an earlier Homburg took a FILE for. */
  private static void misidentify(String file, String format, String mediaType) {
    Identification earlier =
        new Identification(
            format,
            mediaType,
            Identification.Kind.TEXT,
            OptionalInt.empty(),
            OptionalInt.empty(),
            Optional.empty(),
            List.of(),
            Optional.empty());
    Repository repository = SITE.homburg().repository();
    Measurement measurement =
        new Measurement(repository.holdings().find(new Pid(file)).orElseThrow(), earlier);
    repository.commit(new Change(Caller.SYSTEM, "As it was", List.of(measurement.edit()), false));
  }

  @Test
  void measureCorrectsWhatWasRecordedAndLeavesTheRestAlone() throws IOException {
    ApiClient api = SITE.admin();
    api.depositAs(
        "m:mail",
        SITE.file(
            "a.eml", "From: a@example.org\nContent-Transfer-Encoding: base64\n\nemVwcGVsaW4=\n"));
    String file = api.values("m:mail", "hb:hasFile").get(0);
    misidentify(file, "UTF8", "text/plain");
    api.patch(
            "m:mail",
            "DELETE { <> hb:hasFile ?f } INSERT { <> hb:hasUTF8File ?f } WHERE { <> hb:hasFile ?f"
                + " }")
        .is(204);
    assertThat(api.present("m:mail", "TEXT_PRESENTATION").text()).contains("emVwcGVsaW4=");

    assertThat(homburg("measure", "m:mail").exits(0).out())
        .contains("Measured 1 files: 1 changed.");

    assertThat(api.values(file, "ebu:hasMimeType")).containsExactly("message/rfc822");
    assertThat(api.values("m:mail", "hb:hasUTF8File")).isEmpty();
    assertThat(api.present("m:mail", "TEXT_PRESENTATION").text()).endsWith("zeppelin");
    SITE.homburg().search().awaitTexts();
    assertThat(api.get("/search?q=zeppelin").text()).contains("m:mail");
    int version = api.version(file);
    assertThat(homburg("measure", "--all").exits(0).out()).contains(": 0 changed.");
    assertThat(api.version(file)).isEqualTo(version);
    homburg("measure").exits(2);
  }

  @Test
  void theCaptionsInsideAVideoAreSearchedAndServed() throws IOException {
    ApiClient api = SITE.admin();
    api.depositAs(
        "m:film",
        TestMedia.subtitledFilm(SITE.file("c.mkv"), "A cormorant dives", "-c:s srt -f matroska"));
    SITE.homburg().search().awaitTexts();

    assertThat(api.get("/search?q=cormorant").text()).contains("m:film");
    assertThat(
            api.get("/iiif/captions/" + api.values("m:film", "hb:hasFile").get(0) + "?track=1")
                .is(200)
                .text())
        .startsWith("WEBVTT");
  }

  @Test
  void normalizeMakesFfv1BesideMpeg2AndMakesItsOwnCopiesAgain() throws IOException {
    ApiClient api = SITE.admin();
    api.depositAs("n:film", TestMedia.film(SITE.file("n.avi"), "mpeg4", "avi"));
    CommandRun lossy = homburg("normalize", "n:film").exits(0);
    String ffv1 = homburg("normalize", "--as", "FFV1", "n:film").exits(0).out().strip();

    assertThat(lossy.err()).contains("lacks the detail that this lossy compression drops");
    assertThat(api.values(ffv1, "ebu:filename")).containsExactly("n.mkv");
    assertThat(homburg("normalize", "--as", "FFV1", "n:film").exits(0).out()).isEmpty();
    String mpeg2 = lossy.out().strip();
    api.patch(
        mpeg2,
        "DELETE { <> hb:productionMethod ?m } INSERT { <> hb:productionMethod 'Made by Homburg from"
            + " old' } WHERE { <> hb:productionMethod ?m }");
    assertThat(homburg("normalize", "--again", "n:film").exits(0).out().strip()).isEqualTo(mpeg2);
    assertThat(api.values(mpeg2, "hb:productionMethod"))
        .singleElement()
        .asString()
        .contains("each sound track");
    assertThat(homburg("normalize", "--as", "TIFF", "n:film").exits(1).err())
        .contains("cannot be made from any file");
  }
}
