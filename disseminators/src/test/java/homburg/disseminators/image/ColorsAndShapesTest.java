package homburg.disseminators.image;

import static homburg.disseminators.image.GeneratedImages.GREEN;
import static homburg.disseminators.image.GeneratedImages.GREEN_IN_P3;
import static homburg.disseminators.image.GeneratedImages.flat;
import static homburg.disseminators.image.GeneratedImages.record;
import static homburg.disseminators.image.GeneratedImages.repeated;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.core.Limits;
import homburg.disseminators.sound.TestRecording;
import homburg.identification.Identification;
import homburg.identification.PsdSections;
import homburg.identification.TiffPage;
import homburg.testing.TestMedia;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColorsAndShapesTest {
  private final Pictures pictures = new Pictures(TestRecording.FFMPEG, Limits.STANDARD);

  @TempDir Path folder;

  private BufferedImage picture(Path file) throws IOException {
    pictures.png(
        file, TestMedia.identify(file).mediaType(), 1, 10_000, 10_000, folder.resolve("out"));
    return ImageIO.read(folder.resolve("out").toFile());
  }

  /** In a picture and in a pyramid, and with the size that identification finds. */
  private void assertShows(Path file, int rgb) throws IOException {
    assertShows(file, rgb, 4);
  }

  private void assertShows(Path file, int rgb, int tolerance) throws IOException {
    Identification found = TestMedia.identify(file);
    assertThat(List.of(found.width().orElse(0), found.height().orElse(0))).containsExactly(64, 48);
    TestMedia.assertColor(picture(file), 30, 20, rgb, tolerance);
    pictures.pyramid(file, found.mediaType(), 1, folder.resolve("pyramid"));
    try (Pyramid pyramid = new TilePyramid(folder.resolve("pyramid"))) {
      pyramid.cut(
          new Rectangle(64, 48),
          new Size(64, 48),
          1,
          Pyramid.Tone.COLOR,
          true,
          folder.resolve("cut"));
    }
    TestMedia.assertColor(ImageIO.read(folder.resolve("cut").toFile()), 30, 20, rgb, tolerance);
  }

  @Test
  void theProfileOfATiffInJpegIsApplied() throws IOException {
    byte[] jpeg =
        Files.readAllBytes(
            record(folder, flat(GREEN_IN_P3), "-c:v mjpeg -q:v 1 -pix_fmt yuvj420p -f mjpeg"));
    byte[] profile = GeneratedImages.p3Profile(folder);

    assertShows(
        GeneratedImages.tiff(
            folder.resolve("a"),
            7,
            TiffColors.Y_CB_CR,
            8,
            jpeg,
            tags -> tags.block(TIFF.TAG_ICC_PROFILE, profile, false)),
        GREEN,
        // One level of JPEG's rounding is five in this red. Without the profile it would be 45 off.
        12);
  }

  @Test
  void soAreTheColoursOfAnAvifAWebpAndAPhotoshopFile() throws IOException {
    byte[] profile = GeneratedImages.p3Profile(folder);

    assertShows(GeneratedImages.avifInP3(folder), GREEN);
    assertShows(
        GeneratedImages.withProfile(
            record(folder, flat(GREEN_IN_P3), "-c:v libwebp -lossless 1 -f webp"), profile),
        GREEN);
    assertShows(
        GeneratedImages.psd(folder.resolve("a"), PsdSections.RGB, profile, 0x4D, 0x9E, 0x4C),
        GREEN);
  }

  @Test
  void aPhotoshopFileInInksOrInLabHasItsOwnColours() throws IOException {
    assertShows(
        GeneratedImages.psd(
            folder.resolve("lab"), PsdSections.LAB, new byte[0], 148, 128 - 50, 128 + 39),
        GREEN);
    // Cyan ink on paper is far from the cyan of a screen.
    Path cyan =
        GeneratedImages.psd(
            folder.resolve("inks"), PsdSections.CMYK, new byte[0], 0, 255, 255, 255);
    TestMedia.assertColor(picture(cyan), 30, 20, 0x00AEEF, 12);
  }

  @Test
  void aSavedSelectionInAPhotoshopFileIsNoTransparency() throws IOException {
    Path file =
        GeneratedImages.psd(folder.resolve("a"), PsdSections.RGB, new byte[0], 0x20, 0xA0, 0x40, 0);

    assertThat(picture(file).getRGB(5, 5)).isEqualTo(0xFF000000 | GREEN);
  }

  @Test
  void labOfSixteenBitsIsReadUnderItsWhitePoint() throws IOException {
    assertShows(
        GeneratedImages.tiff(
            folder.resolve("a"), 1, TiffColors.CIE_LAB, 16, repeated("9420ca4227f0"), tags -> {}),
        GREEN);
    assertShows(
        GeneratedImages.tiff(
            folder.resolve("b"),
            1,
            TiffColors.CIE_LAB,
            16,
            repeated("942acddf271a"),
            tags -> tags.text(TIFF.TAG_SOFTWARE, "Adobe Photoshop")),
        GREEN);
  }

  @Test
  void aTiffInZstandardIsRead() throws IOException {
    assertShows(
        GeneratedImages.tiff(
            folder.resolve("a"),
            TiffPage.ZSTANDARD,
            TiffColors.RGB,
            8,
            Zstd.compress(repeated("20a040")),
            tags -> {}),
        GREEN);
  }

  @ParameterizedTest
  @CsvSource({
    "000001010000010200000100, ''",
    "000001000000010100000102, 0003000000000003000100000001000200000002"
  })
  void thePaletteOfAJp2IsReadInTheOrderOfItsChannels(String mapping, String definitions)
      throws IOException {
    assertShows(GeneratedImages.jp2WithPalette(folder, mapping, definitions), GREEN);
  }

  @Test
  void anAnimatedWebpShowsItsFirstFrame() throws IOException {
    String frames = flat(GREEN) + "[a];" + flat(0xFF0000) + "[b];[a][b]concat";

    assertShows(record(folder, frames, "-c:v libwebp_anim -lossless 1 -f webp"), GREEN);
  }

  @Test
  void aDpxHasItsSize() throws IOException {
    assertShows(record(folder, flat(GREEN), "-c:v dpx -pix_fmt gbrp10le -f rawvideo"), GREEN);
  }

  @Test
  void anAvifOfTilesIsPutTogether() throws IOException {
    Path file = GeneratedImages.avifOfTwoTiles(folder, 0xFF0000, 0x0000FF);

    assertThat(TestMedia.identify(file).width()).hasValue(128);
    TestMedia.assertColor(picture(file), 10, 10, 0xFF0000, 6);
    TestMedia.assertColor(picture(file), 120, 10, 0x0000FF, 6);
  }

  @Test
  void anAvifKeepsItsTransparency() throws IOException {
    Path file =
        record(
            folder,
            flat(GREEN) + ",format=yuv420p;color=s=64x48:d=0.04,format=gray,geq=255*gt(X\\,31)",
            "-c:v libaom-av1 -crf 0 -f avif");

    assertThat(List.of(picture(file).getRGB(5, 5) >>> 24, picture(file).getRGB(60, 5) >>> 24))
        .containsExactly(0, 255);
  }

  @Test
  void pixelsThatAreNotSquareAreStretchedUntilTheyAre() throws IOException {
    Path fax =
        GeneratedImages.tiff(
            folder.resolve("fax"),
            1,
            TiffColors.RGB,
            8,
            repeated("20a040"),
            tags -> {
              tags.rationals(TIFF.TAG_X_RESOLUTION, 204);
              tags.rationals(TIFF.TAG_Y_RESOLUTION, 98);
            });
    Path still = record(folder, flat(GREEN) + ",setsar=2", "-c:v mjpeg -f mjpeg");

    assertThat(List.of(picture(fax).getWidth(), picture(fax).getHeight())).containsExactly(64, 100);
    assertThat(pictures.pages(fax, "image/tiff")).containsExactly(new Size(64, 100));
    assertThat(pictures.pages(still, "image/jpeg")).containsExactly(new Size(128, 48));
    assertThat(TestMedia.identify(fax).properties())
        .contains(new Identification.Property("pixelAspectRatio", "0.48"));
  }
}
