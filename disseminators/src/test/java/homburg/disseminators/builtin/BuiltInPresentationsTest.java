package homburg.disseminators.builtin;

import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.HomburgException.Reason;
import homburg.deposit.Depositor;
import homburg.objects.Pid;
import homburg.testing.Presented;
import homburg.testing.PresentingRepository;
import homburg.testing.TestMedia;
import homburg.testing.XmlTexts;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a picture, a recording, a film and a document become, and how each is presented. */
@Tag("engines")
class BuiltInPresentationsTest {
  @RegisterExtension static final PresentingRepository REPO = new PresentingRepository();

  /**
   * Deposits with nothing but the file, checks what it became, and returns the pids of the object
   * and its FILE.
   */
  private static List<String> deposit(Path file, String model, String relation, String fileType)
      throws IOException {
    Depositor.Deposited made = REPO.deposit(file);
    String pid = made.pid().value();

    assertThat(REPO.values(pid, "hb:isObjectType")).containsExactly(model);
    List<String> files = REPO.values(pid, relation);
    assertThat(files).hasSize(1).isEqualTo(made.files().stream().map(Pid::value).toList());
    assertThat(REPO.values(files.get(0), "hb:isFileType")).containsExactly(fileType);
    assertThat(REPO.values(files.get(0), "ebu:fileSize")).containsExactly("" + Files.size(file));
    assertThat(file).hasBinaryContent(REPO.bytes(files.get(0), "CONTENT"));
    return List.of(pid, files.get(0));
  }

  private static Path save(Presented result, String mediaType) throws IOException {
    assertThat(result.mediaType()).isEqualTo(mediaType);
    return Files.write(REPO.file("presentation"), result.bytes());
  }

  @Test
  void aTiffIsAnImageThatIsScaledIntoABoxAndNeverEnlarged() throws IOException {
    List<String> pids =
        deposit(
            TestMedia.picture(REPO.file("photo.jpg"), "tiff"),
            "model:IMAGE",
            "hb:hasTIFFFile",
            "filetype:TIFF");
    assertThat(REPO.values(pids.get(1), "ebu:width")).containsExactly("400");

    BufferedImage thumbnail =
        ImageIO.read(
            save(
                    REPO.present(pids.get(0), "IMAGE_PRESENTATION?maxWidth=64&maxHeight=64"),
                    "image/png")
                .toFile());
    assertThat(List.of(thumbnail.getWidth(), thumbnail.getHeight())).containsExactly(64, 32);
    assertThat(List.of(thumbnail.getRGB(10, 16), thumbnail.getRGB(54, 16)))
        .containsExactly(Color.RED.getRGB(), Color.BLUE.getRGB());
    assertThat(
            REPO.present(pids.get(0), "IMAGE_PRESENTATION?maxWidth=2147483647&maxHeight=2147483647")
                .image()
                .getWidth())
        .isEqualTo(400);
  }

  @Test
  void aBroadcastWaveIsAudioThatIsClippedWhereAsked() throws Exception {
    List<String> pids =
        deposit(
            TestMedia.broadcastWave(REPO.file("take.wav")),
            "model:AUDIO",
            "hb:hasBWFFile",
            "filetype:BWF");
    assertThat(REPO.values(pids.get(1), "bf:duration")).containsExactly("00:00:04");
    assertThat(XmlTexts.xpath(REPO.bytes(pids.get(1), "TECHNICAL"), "//property"))
        .contains(TestMedia.BEXT_DESCRIPTION);

    List<Integer> pitches =
        TestMedia.pitches(
            save(
                REPO.present(pids.get(0), "SOUND_PRESENTATION?start=1500&maxMilliSecs=1000"),
                "audio/mpeg"));
    assertThat(pitches).hasSize(10);
    assertThat(pitches.subList(0, 4)).containsOnly(2 * TestMedia.STEP_HERTZ);
    assertThat(pitches.subList(6, 10)).containsOnly(3 * TestMedia.STEP_HERTZ);
    assertThat(
            TestMedia.pitches(save(REPO.present(pids.get(0), "SOUND_PRESENTATION"), "audio/mpeg")))
        .hasSize(40);
    assertThat(REPO.present(pids.get(0), "IMAGE_PRESENTATION?maxWidth=300").image().getWidth())
        .isEqualTo(300);
  }

  @Test
  void anMpeg2IsVideoThatIsClippedWhereAsked() throws IOException {
    List<String> pids =
        deposit(
            TestMedia.film(REPO.file("reel.mpg"), "mpeg2video", "vob"),
            "model:VIDEO",
            "hb:hasMPEG2File",
            "filetype:MPEG2");
    Path clip =
        save(
            REPO.present(pids.get(0), "VIDEO_PRESENTATION?start=2000&maxMilliSecs=1000"),
            "video/mpeg");
    assertThat(TestMedia.identify(clip).format()).isEqualTo("MPEG2");
    assertThat(TestMedia.identify(clip).width()).hasValue(160);
    assertThat(TestMedia.frameNumbers(clip)).hasSize(25).startsWith(50).endsWith(74);
    assertThat(
            TestMedia.frameNumbers(
                save(
                    REPO.present(pids.get(0), "VIDEO_PRESENTATION?format=mp4&start=3000"),
                    "video/mp4")))
        .hasSize(25)
        .startsWith(75);
    // Every object also has MODS where the exchange module is present, as on the engines.
    assertThat(REPO.offered(pids.get(0)))
        .filteredOn(name -> !name.equals("MODS"))
        .containsExactly("IMAGE_PRESENTATION", "VIDEO_PRESENTATION", "INDEX_REPRESENTATION");

    deposit(
        TestMedia.film(REPO.file("older.mpg"), "mpeg1video", "mpeg"),
        "model:VIDEO",
        "hb:hasMPEG1File",
        "filetype:MPEG1");
  }

  @Test
  void aPdfIsTextThatIsSlicedAndShowsItsPages() throws Exception {
    String pid =
        deposit(
                TestMedia.pdf(REPO.file("letter"), "Smörgåsbord on the island", "Second page"),
                "model:TEXT",
                "hb:hasPDFFile",
                "filetype:PDF")
            .get(0);
    Presented slice = REPO.present(pid, "TEXT_PRESENTATION?start=2&maxChars=9");
    assertThat(slice.text()).isEqualTo("örgåsbord");
    assertThat(slice.mediaType()).isEqualTo("text/plain; charset=UTF-8");
    assertThat(REPO.present(pid, "INDEX_REPRESENTATION").xpath("//text"))
        .singleElement()
        .asString()
        .contains("island", "Second page");
    assertThat(REPO.present(pid, "IMAGE_PRESENTATION?page=2&maxHeight=100").image().getHeight())
        .isEqualTo(100);
    refused(Reason.INVALID, () -> REPO.present(pid, "IMAGE_PRESENTATION?page=3"), "page");
  }
}
