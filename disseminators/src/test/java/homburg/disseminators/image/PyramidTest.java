package homburg.disseminators.image;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.core.Limits;
import homburg.disseminators.sound.TestRecording;
import homburg.identification.ImageHeader;
import homburg.identification.Jp2Tiles;
import homburg.identification.TiffPage;
import homburg.testing.TestMedia;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PyramidTest {
  private static final Size STORED = new Size(1301, 703);

  private final Pictures pictures = new Pictures(TestRecording.FFMPEG, Limits.STANDARD);

  @TempDir Path folder;

  /** Red tells the column and green the row, and blue is the same all over. */
  private static BufferedImage gradient(Size size, int blue) {
    BufferedImage image =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < size.height(); y++) {
      for (int x = 0; x < size.width(); x++) {
        image.setRGB(x, y, 255 * x / size.width() << 16 | 255 * y / size.height() << 8 | blue);
      }
    }
    return image;
  }

  /** A tiled TIFF of some levels, whose blue is 100 times their number. */
  private Path master(int levels, int orientation, String compression) throws IOException {
    Path file = Files.createTempFile(folder, "master", "");
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
    ImageWriter writer =
        Stream.generate(writers::next)
            .filter(each -> each.getClass().getModule().isNamed())
            .findFirst()
            .orElseThrow();
    ImageWriteParam tiled = writer.getDefaultWriteParam();
    tiled.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    tiled.setTiling(256, 256, 0, 0);
    tiled.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    tiled.setCompressionType(compression);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int level = 0; level < levels; level++) {
        BufferedImage image =
            gradient(new Size(STORED.width() >> level, STORED.height() >> level), 100 * level);
        TIFFDirectory tags =
            TIFFDirectory.createFromMetadata(
                writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), tiled));
        tags.addTIFFField(
            new TIFFField(
                BaselineTIFFTagSet.getInstance().getTag(TIFF.TAG_ORIENTATION), orientation));
        writer.writeToSequence(new IIOImage(image, null, tags.getAsMetadata()), tiled);
      }
      writer.endWriteSequence();
    }
    return file;
  }

  private BufferedImage cut(Pyramid pyramid, Rectangle region, Size size, int turn)
      throws IOException {
    pyramid.cut(region, size, turn, Pyramid.Tone.COLOR, true, folder.resolve("cut"));
    return ImageIO.read(folder.resolve("cut").toFile());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aPartOfAPictureThatIsStoredOnItsSideIsCutAsFromTheUprightOne(int orientation)
      throws IOException {
    Path master = master(3, orientation, "Deflate");
    pictures.png(master, "image/tiff", 1, 9999, 9999, folder.resolve("upright"));
    BufferedImage upright = ImageIO.read(folder.resolve("upright").toFile());
    Rectangle region = new Rectangle(100, 450, 560, 200);
    pictures.pyramid(master, "image/tiff", 1, folder.resolve("built"));

    try (Pyramid built = new TilePyramid(folder.resolve("built"));
        Pyramid own = new TiffPyramid(master, 1)) {
      for (Pyramid pyramid : List.of(built, own)) {
        for (int turn : List.of(1, 6, 7)) {
          Downscaler expected = new Downscaler(new Size(560, 200), turn);
          expected.accept(upright.getSubimage(100, 450, 560, 200));
          assertThat(
                  TestMedia.difference(
                      cut(pyramid, region, new Size(560, 200), turn), expected.result()))
              .isZero();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JPEG", "LZW"})
  void aMasterWithItsOwnLevelsIsCutFromTheSmallestThatWillDo(String compression)
      throws IOException {
    Path master = master(3, 1, compression);

    assertThat(TiffPyramid.isOne(TiffPage.allOf(master).get(0))).isTrue();
    try (Pyramid own = new TiffPyramid(master, 1)) {
      TestMedia.assertColor(
          cut(own, new Rectangle(1024, 512, 277, 191), new Size(277, 191), 1), 0, 0, 0xC8B900, 6);
      TestMedia.assertColor(
          cut(own, new Rectangle(1024, 0, 277, 703), new Size(139, 352), 1), 0, 0, 0xC80064, 6);
      TestMedia.assertColor(
          cut(own, new Rectangle(1301, 703), new Size(326, 176), 1), 300, 150, 0xEBDAC8, 6);
    }
    assertThat(TiffPyramid.isOne(TiffPage.allOf(master(1, 1, compression)).get(0))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png"})
  void aJpegOrPngThatIsReadRowByRowGivesTheSamePixels(String format) throws IOException {
    Path file = folder.resolve("a");
    ImageIO.write(gradient(STORED, 7), format, file.toFile());
    ImageReaderSpi jdk = ImageIoSource.jdkReader(format).getOriginatingProvider();
    Downscaler rows = new Downscaler(STORED, 1);
    new ImageIoSource(file, jdk, STORED, 0, STORED, 1, Optional.empty(), true).decode(STORED, rows);

    assertThat(rows.result().getRGB(0, 0, 1301, 703, null, 0, 1301))
        .isEqualTo(ImageIO.read(file.toFile()).getRGB(0, 0, 1301, 703, null, 0, 1301));
  }

  @ParameterizedTest
  @CsvSource({"jp2, 701", "j2k, 701", "jp2, 100"})
  void aTiledJpeg2000GivesTheSamePixelsInBandsAsWhole(String format, int width) throws IOException {
    Path file =
        GeneratedImages.record(
            folder,
            "testsrc2=s=702x604:d=0.04,format=rgb24,crop=701:603",
            "-c:v jpeg2000 -tile_width 256 -tile_height 128 -format " + format + " -f rawvideo");
    ImageHeader header = ImageHeader.of(file, "image/jp2");
    Jp2Tiles tiles = new Jp2Tiles(file, header);
    Size wanted = new Size(width, width * 603 / 701);
    Downscaler whole = new Downscaler(wanted, 1);
    Downscaler inBands = new Downscaler(wanted, 1);

    assertThat(tiles.canBeSplit(header.halvings())).isTrue();
    FfmpegSource.of(TestRecording.FFMPEG, file, header).decode(wanted, whole);
    new Jp2BandSource(TestRecording.FFMPEG, tiles, header, 200_000).decode(wanted, inBands);
    assertThat(inBands.result().getRaster().getPixels(0, 0, width, wanted.height(), (int[]) null))
        .isEqualTo(
            whole.result().getRaster().getPixels(0, 0, width, wanted.height(), (int[]) null));
  }

  @Test
  void theSmallerLevelsOfATransparentPictureTakeNoColourFromWhatIsHidden() throws IOException {
    BufferedImage stripes = new BufferedImage(1026, 8, BufferedImage.TYPE_INT_ARGB);
    IntStream.range(0, 1026 * 8)
        .forEach(at -> stripes.setRGB(at % 1026, at / 1026, at % 2 == 0 ? 0xFF0000FF : 0x00FF0000));
    ImageIO.write(stripes, "png", folder.resolve("a").toFile());
    pictures.pyramid(folder.resolve("a"), "image/png", 1, folder.resolve("built"));

    try (Pyramid built = new TilePyramid(folder.resolve("built"))) {
      assertThat(cut(built, new Rectangle(1026, 8), new Size(513, 4), 1).getRGB(512, 3))
          .isEqualTo(0x800000FF);
    }
  }
}
