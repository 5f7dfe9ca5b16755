package homburg.identification;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.exif.EXIF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.stream.ImageInputStream;

/**
 * One page of a TIFF or BigTIFF.
 *
 * @param levels the page at full size, then the smaller copies of a pyramid
 * @param orientation from 1 to 8, as in EXIF
 */
@Internal
public record TiffPage(List<Level> levels, int orientation) {
  /** The value of the tag for compression. */
  public static final int ZSTANDARD = 50_000;

  private static final Map<Integer, String> COMPRESSIONS =
      Map.of(
          1,
          "none",
          2,
          "CCITT RLE",
          3,
          "CCITT Group 3",
          4,
          "CCITT Group 4",
          5,
          "LZW",
          6,
          "old-style JPEG",
          7,
          "JPEG",
          8,
          "Deflate",
          32946,
          "Deflate",
          32773,
          "PackBits");
  private static final Map<Integer, String> COLOR_SPACES =
      Map.of(
          0, "Gray", 1, "Gray", 2, "RGB", 3, "Palette", 5, "CMYK", 6, "YCbCr", 8, "Lab", 9, "Lab");

  /**
   * One image directory.
   *
   * @param index its place in the file, from 0, or -1 if it lies below another directory
   * @param blockHeight the rows of a strip or tile, which are decoded together
   * @param complete whether all its pixels lie within the file
   */
  public record Level(
      int index, int width, int height, int blockHeight, boolean complete, TiffTags tags) {}

  /** The pages of a file. Thumbnails, masks and the levels of a pyramid do not count as pages. */
  public static List<TiffPage> allOf(Path file) throws IOException {
    return pages(directories(file), Files.size(file));
  }

  static void describe(Path file, IdentificationBuilder builder) throws IOException {
    List<TiffPage> pages = allOf(file);
    TiffPage page = pages.get(0);
    Level full = page.levels().get(0);
    TiffTags tags = full.tags();
    builder.size(full.width(), full.height(), page.orientation());
    int compression = (int) tags.number(TIFF.TAG_COMPRESSION, 1);
    builder.add(
        "compression",
        COMPRESSIONS.getOrDefault(
            compression, compression == ZSTANDARD ? "Zstandard" : String.valueOf(compression)));
    builder.add("bitsPerSample", tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1));
    builder.add("samplesPerPixel", tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    builder.add(
        "colorSpace", COLOR_SPACES.get((int) tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1)));
    tags.profile().ifPresent(profile -> ImageHeader.describeProfile(profile, builder));
    int unit = (int) tags.number(TIFF.TAG_RESOLUTION_UNIT, 2);
    double perInch = unit == 3 ? 2.54 : unit == 2 ? 1 : 0;
    builder.resolution(
        tags.number(TIFF.TAG_X_RESOLUTION, 0) * perInch,
        tags.number(TIFF.TAG_Y_RESOLUTION, 0) * perInch);
    builder.pixelShape(tags.pixelShape(), page.orientation());
    builder.add("orientation", page.orientation());
    builder.add("pages", pages.size());
    builder.add("layout", tags.tiled() ? "tiles" : "strips");
    builder.add("resolutionLevels", page.levels().size());
    builder.camera(tags.text(TIFF.TAG_MAKE), tags.text(TIFF.TAG_MODEL));
    builder.add("software", tags.text(TIFF.TAG_SOFTWARE));
    builder.add(
        "dateTime",
        tags.exif()
            .map(exif -> exif.text(EXIF.TAG_DATE_TIME_ORIGINAL))
            .orElse(tags.text(TIFF.TAG_DATE_TIME)));
    if (!pages.stream().allMatch(each -> each.levels().get(0).complete())) {
      builder.problem("The file is cut off: some of its pixels are missing.");
    }
  }

  private static CompoundDirectory directories(Path file) throws IOException {
    try (ImageInputStream in = ImageStreams.open(file)) {
      return (CompoundDirectory) new TIFFReader().read(in);
    }
  }

  private static List<TiffPage> pages(CompoundDirectory directories, long fileSize)
      throws IOException {
    List<List<Level>> pages = new ArrayList<>();
    for (int index = 0; index < directories.directoryCount(); index++) {
      TiffTags tags = new TiffTags(directories.getDirectory(index));
      Level level = level(index, tags, fileSize);
      int role = (int) tags.number(TIFF.TAG_SUBFILE_TYPE, 0);
      if (level.width() <= 0 || level.height() <= 0 || (role & 4) != 0) {
        continue;
      }
      List<Level> last = pages.isEmpty() ? List.of() : pages.get(pages.size() - 1);
      if (!last.isEmpty()
          && ((role & 1) != 0 || (tags.tiled() && isHalf(level, last.get(last.size() - 1))))) {
        last.add(level);
      } else {
        if (last.size() == 1 && isThumbnail(last.get(0).tags())) {
          pages.remove(pages.size() - 1);
        }
        List<Level> levels = new ArrayList<>(List.of(level));
        tags.below().stream()
            .filter(TiffTags::tiled)
            .map(smaller -> level(-1, smaller, fileSize))
            .filter(smaller -> smaller.width() > 0 && smaller.width() < level.width())
            .forEach(levels::add);
        pages.add(levels);
      }
    }
    if (pages.isEmpty()) {
      throw new IOException("it is cut off or holds no image");
    }
    return pages.stream()
        .map(
            levels -> {
              TiffTags tags = levels.get(0).tags();
              return new TiffPage(
                  List.copyOf(levels),
                  ImageHeader.validOrientation((int) tags.number(TIFF.TAG_ORIENTATION, 1)));
            })
        .toList();
  }

  private static Level level(int index, TiffTags tags, long fileSize) {
    int height = (int) tags.number(TIFF.TAG_IMAGE_HEIGHT, 0);
    double rows =
        tags.number(tags.tiled() ? TIFF.TAG_TILE_HEIGTH : TIFF.TAG_ROWS_PER_STRIP, height);
    double[] offsets = tags.blockOffsets();
    double[] counts = tags.blockLengths();
    // Some programs state a full last strip where they wrote only the rows that there are.
    boolean complete = true;
    for (int i = 0; i < Math.min(offsets.length, counts.length); i++) {
      double needed = i > 0 && counts[i] == counts[i - 1] ? 1 : counts[i];
      complete &= offsets[i] + needed <= fileSize;
    }
    return new Level(
        index,
        (int) tags.number(TIFF.TAG_IMAGE_WIDTH, 0),
        height,
        rows < 1 ? height : (int) Math.min(rows, height),
        complete,
        tags);
  }

  private static boolean isThumbnail(TiffTags tags) {
    return ((int) tags.number(TIFF.TAG_SUBFILE_TYPE, 0) & 1) != 0;
  }

  private static boolean isHalf(Level level, Level above) {
    return Math.abs(above.width() / 2 - level.width()) <= 1
        && Math.abs(above.height() / 2 - level.height()) <= 1;
  }
}
