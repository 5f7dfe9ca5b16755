package homburg.disseminators.image;

import static homburg.disseminators.image.GeneratedImages.GREEN;
import static homburg.disseminators.image.GeneratedImages.flat;
import static homburg.disseminators.image.GeneratedImages.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.drew.imaging.ImageMetadataReader;
import com.drew.metadata.Directory;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.core.Limits;
import homburg.deposit.Conversion;
import homburg.disseminators.sound.TestRecording;
import homburg.identification.PsdSections;
import homburg.identification.TiffPage;
import homburg.identification.TiffTags;
import homburg.testing.TestMedia;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The copies are read back by the JDK's TIFF reader and by metadata-extractor. */
class TiffCopyTest {
  @TempDir Path folder;

  private Path copy() {
    return folder.resolve("copy.tif");
  }

  private Conversion write(Path original) throws IOException {
    return new TiffCopy(TestRecording.FFMPEG, Limits.STANDARD)
        .write(original, TestMedia.identify(original).mediaType(), copy());
  }

  private static BufferedImage read(Path file, String format, int page) throws IOException {
    ImageReader reader = ImageIoSource.jdkReader(format);
    try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
      reader.setInput(in);
      return reader.read(page);
    }
  }

  private static int[] samples(BufferedImage image) {
    return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
  }

  private TiffTags tags() throws IOException {
    return TiffPage.allOf(copy()).get(0).levels().get(0).tags();
  }

  @ParameterizedTest
  @CsvSource({
    "monob, 1-bit grey",
    "gray, 8-bit grey",
    "gray16be, 16-bit grey",
    "ya8, 8-bit grey with alpha",
    "rgb24, 8-bit RGB",
    "rgb48be, 16-bit RGB",
    "rgba64be, 16-bit RGB with alpha"
  })
  void aPngKeepsItsDepthItsChannelsAndEverySample(String pixels, String said) throws IOException {
    Path png =
        record(
            folder,
            "testsrc2=s=61x47:d=0.04,scale=61:47",
            "-c:v png -pix_fmt " + pixels + " -f rawvideo");

    assertThat(write(png).productionMethod())
        .contains("TIFF in " + said + ".")
        .doesNotContain("lacks");
    assertThat(samples(read(copy(), "tiff", 0))).isEqualTo(samples(read(png, "png", 0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "bmp", "jpeg"})
  void otherFormatsKeepTheirColours(String format) throws IOException {
    Path original = TestMedia.picture(folder.resolve("a"), format);
    write(original);

    assertThat(read(copy(), "tiff", 0).getRGB(0, 0, 400, 200, null, 0, 400))
        .isEqualTo(read(original, format, 0).getRGB(0, 0, 400, 200, null, 0, 400));
  }

  @Test
  void aJpegKeepsItsResolutionItsExifAndItsProfileAndIsNotConverted() throws Exception {
    Path plain = TestMedia.picture(folder.resolve("plain"), "jpeg");
    byte[] profile = GeneratedImages.p3Profile(folder);
    TiffDirectory taken = new TiffDirectory(ByteOrder.BIG_ENDIAN);
    taken.text(ExifSubIFDDirectory.TAG_DATETIME_ORIGINAL, "1999:12:31 23:59:00");
    TiffDirectory main = new TiffDirectory(ByteOrder.BIG_ENDIAN);
    main.text(TIFF.TAG_ARTIST, "A photographer");
    main.shorts(TIFF.TAG_ORIENTATION, 6);
    main.rationals(TIFF.TAG_X_RESOLUTION, 600);
    main.rationals(TIFF.TAG_Y_RESOLUTION, 600);
    main.longs(TIFF.TAG_EXIF_IFD, 200);
    byte[] exif =
        ByteBuffer.allocate(300)
            .putInt(0x4D4D002A)
            .putInt(8)
            .put(main.encode(8))
            .position(200)
            .put(taken.encode(200))
            .array();
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    byte[] rest = Files.readAllBytes(plain);
    jpeg.write(rest, 0, 20);
    jpeg.write(segment(0xE1, "Exif\0\0", exif));
    jpeg.write(segment(0xE2, "ICC_PROFILE\0\1\1", profile));
    jpeg.write(rest, 20, rest.length - 20);

    assertThat(write(Files.write(folder.resolve("a.jpg"), jpeg.toByteArray())).productionMethod())
        .contains("with its colour profile");

    var metadata = ImageMetadataReader.readMetadata(copy().toFile());
    Directory tags = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
    assertThat(
            Stream.of(TIFF.TAG_ARTIST, TIFF.TAG_X_RESOLUTION, TIFF.TAG_ORIENTATION)
                .map(tags::getString))
        .containsExactly("A photographer", "600", "6");
    assertThat(
            metadata
                .getFirstDirectoryOfType(ExifSubIFDDirectory.class)
                .getString(ExifSubIFDDirectory.TAG_DATETIME_ORIGINAL))
        .isEqualTo("1999:12:31 23:59:00");
    assertThat(tags().profile()).contains(profile);
    assertThat(samples(read(copy(), "tiff", 0))).isEqualTo(samples(read(plain, "jpeg", 0)));
  }

  private static byte[] segment(int marker, String mark, byte[] content) {
    int length = 2 + mark.length() + content.length;
    return ByteBuffer.allocate(2 + length)
        .putShort((short) (0xFF00 | marker))
        .putShort((short) length)
        .put(mark.getBytes(StandardCharsets.ISO_8859_1))
        .put(content)
        .array();
  }

  @Test
  void thePngsAuthorDateAndResolutionAreKeptAndItsOtherTextsAreNamedAsLost() throws Exception {
    byte[] plain = Files.readAllBytes(record(folder, flat(GREEN), "-c:v png -dpi 300 -f rawvideo"));
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.write(plain, 0, plain.length - 12);
    for (String text :
        List.of(
            "Author\0A draughtsman",
            "Creation Time\0Tue, 3 Jun 2008 11:05:30 GMT",
            "Source\0A scanner")) {
      png.write(
          ByteBuffer.allocate(12 + text.length())
              .putInt(text.length())
              .put(("tEXt" + text).getBytes(StandardCharsets.ISO_8859_1))
              .array());
    }
    png.write(plain, plain.length - 12, 12);

    assertThat(write(Files.write(folder.resolve("a"), png.toByteArray())).losses())
        .containsExactly("the text 'Source'");
    Directory tags =
        ImageMetadataReader.readMetadata(copy().toFile())
            .getFirstDirectoryOfType(ExifIFD0Directory.class);
    assertThat(Stream.of(TIFF.TAG_ARTIST, TIFF.TAG_DATE_TIME).map(tags::getString))
        .containsExactly("A draughtsman", "2008:06:03 11:05:30");
    assertThat(tags().number(TIFF.TAG_X_RESOLUTION, 0)).isBetween(299.99, 300.01);
  }

  @Test
  void aDpxKeepsItsTenBitsInThreeChannels() throws IOException {
    Path dpx =
        record(
            folder,
            "color=s=64x48:d=0.04,format=gbrp10le,geq=r=1:g=513:b=1023",
            "-c:v dpx -f rawvideo");

    assertThat(write(dpx).productionMethod()).contains("16-bit RGB, widened from 10 bits");
    assertThat(
            Arrays.stream(read(copy(), "tiff", 0).getRaster().getPixel(5, 5, (int[]) null))
                .map(sample -> sample >> 6))
        .containsExactly(1, 513, 1023);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-pix_fmt rgb8 -f gif", "-f apng", "-c:v libwebp_anim -lossless 1 -f webp"})
  void eachFrameOfAnAnimationIsAPageAndTheTimingIsSaidToBeLost(String options) throws IOException {
    String frames =
        flat(0xFF0000)
            + "[a];"
            + flat(0x00FF00)
            + "[b];"
            + flat(0x0000FF)
            + "[c];[a][b][c]concat=n=3,settb=1/25,setpts=N";

    assertThat(write(record(folder, frames, options)).productionMethod())
        .contains("8-bit RGB, with a page for each of its 3 frames", "It lacks the timing");
    for (int page = 0; page < 3; page++) {
      TestMedia.assertColor(read(copy(), "tiff", page), 9, 9, 0xFF0000 >> 8 * page, 4);
    }
  }

  @Test
  void framesOfUnevenLengthsAreAllKept() throws IOException {
    String frames = "testsrc2=s=64x48:d=0.4,settb=1/100,setpts=50*floor(N/3)+2*mod(N\\,3)";

    assertThat(
            write(record(folder, frames, "-fps_mode passthrough -enc_time_base 1:100 -f gif"))
                .method())
        .contains("its 10 frames");
  }

  @Test
  void inksAndLabStayWhatTheyAre() throws IOException {
    assertThat(
            write(
                    GeneratedImages.psd(
                        folder.resolve("inks"), PsdSections.CMYK, new byte[0], 0, 55, 255, 245))
                .method())
        .contains("8-bit CMYK");
    assertThat(read(copy(), "tiff", 0).getRaster().getPixel(5, 5, (int[]) null))
        .containsExactly(255, 200, 0, 10);

    assertThat(
            write(
                    GeneratedImages.psd(
                        folder.resolve("lab"), PsdSections.LAB, new byte[0], 148, 78, 167))
                .method())
        .contains("8-bit Lab");
    new Pictures(TestRecording.FFMPEG, Limits.STANDARD)
        .whole(copy(), "image/tiff", 1, picture -> TestMedia.assertColor(picture, 9, 9, GREEN, 4));
  }

  @Test
  void anOriginalThatIsCutOffGetsNoCopy() throws IOException {
    Path cutOff =
        new TestRecording(record(folder, "testsrc2=s=320x240:d=0.04", "-c:v mjpeg -f mjpeg"))
            .cutOff()
            .file();

    assertThatThrownBy(() -> write(cutOff)).hasMessageContaining("cut off");
  }
}
