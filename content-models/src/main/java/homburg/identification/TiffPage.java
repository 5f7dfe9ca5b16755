package homburg.identification;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a TIFF or BigTIFF.
 *
 * @param levels the page at full size, then the smaller copies of a pyramid
 * @param orientation from 1 to 8, as in EXIF
 */
public record TiffPage(List<Level> levels, int orientation) {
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
   * @param index its place in the file, from 0
   * @param blockHeight the rows of a strip or tile, which are decoded together
   * @param complete whether all its pixels lie within the file
   */
  public record Level(int index, int width, int height, int blockHeight, boolean complete) {}

  /** The pages of a file. Thumbnails, masks and the levels of a pyramid do not count as pages. */
  public static List<TiffPage> allOf(Path file) throws IOException {
    return pages(directories(file), Files.size(file));
  }

  static void describe(Path file, Findings findings) throws IOException {
    CompoundDirectory directories = directories(file);
    List<TiffPage> pages = pages(directories, Files.size(file));
    TiffPage page = pages.get(0);
    Level full = page.levels().get(0);
    Directory tags = directories.getDirectory(full.index());
    findings.size(full.width(), full.height(), page.orientation());
    int compression = (int) number(tags, TIFF.TAG_COMPRESSION, 1);
    findings.add(
        "compression", COMPRESSIONS.getOrDefault(compression, String.valueOf(compression)));
    findings.add("bitsPerSample", number(tags, TIFF.TAG_BITS_PER_SAMPLE, 1));
    findings.add("samplesPerPixel", number(tags, TIFF.TAG_SAMPLES_PER_PIXEL, 1));
    findings.add(
        "colorSpace",
        COLOR_SPACES.get((int) number(tags, TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1)));
    Entry profile = tags.getEntryById(TIFF.TAG_ICC_PROFILE);
    if (profile != null && profile.getValue() instanceof byte[] bytes) {
      ImageHeader.describeProfile(bytes, findings);
    }
    int unit = (int) number(tags, TIFF.TAG_RESOLUTION_UNIT, 2);
    double perInch = unit == 3 ? 2.54 : unit == 2 ? 1 : 0;
    findings.resolution(
        number(tags, TIFF.TAG_X_RESOLUTION, 0) * perInch,
        number(tags, TIFF.TAG_Y_RESOLUTION, 0) * perInch);
    findings.add("orientation", page.orientation());
    findings.add("pages", pages.size());
    findings.add("layout", isTiled(tags) ? "tiles" : "strips");
    findings.add("resolutionLevels", page.levels().size());
    findings.camera(text(tags, TIFF.TAG_MAKE), text(tags, TIFF.TAG_MODEL));
    findings.add("software", text(tags, TIFF.TAG_SOFTWARE));
    findings.add("dateTime", text(tags, TIFF.TAG_DATE_TIME));
    if (!pages.stream().allMatch(each -> each.levels().get(0).complete())) {
      findings.problem("The file is cut off: some of its pixels are missing.");
    }
  }

  private static CompoundDirectory directories(Path file) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      return (CompoundDirectory) new TIFFReader().read(in);
    }
  }

  private static List<TiffPage> pages(CompoundDirectory directories, long fileSize)
      throws IOException {
    List<List<Level>> pages = new ArrayList<>();
    for (int index = 0; index < directories.directoryCount(); index++) {
      Directory tags = directories.getDirectory(index);
      Level level = level(index, tags, fileSize);
      int role = (int) number(tags, TIFF.TAG_SUBFILE_TYPE, 0);
      if (level.width() <= 0 || level.height() <= 0 || (role & 4) != 0) {
        continue;
      }
      List<Level> last = pages.isEmpty() ? List.of() : pages.get(pages.size() - 1);
      if (!last.isEmpty()
          && ((role & 1) != 0 || (isTiled(tags) && isHalf(level, last.get(last.size() - 1))))) {
        last.add(level);
      } else {
        if (last.size() == 1 && isThumbnail(directories.getDirectory(last.get(0).index()))) {
          pages.remove(pages.size() - 1);
        }
        pages.add(new ArrayList<>(List.of(level)));
      }
    }
    if (pages.isEmpty()) {
      throw new IOException("it is cut off or holds no image");
    }
    return pages.stream()
        .map(
            levels -> {
              Directory tags = directories.getDirectory(levels.get(0).index());
              return new TiffPage(
                  List.copyOf(levels),
                  ImageHeader.validOrientation((int) number(tags, TIFF.TAG_ORIENTATION, 1)));
            })
        .toList();
  }

  private static Level level(int index, Directory tags, long fileSize) {
    int height = (int) number(tags, TIFF.TAG_IMAGE_HEIGHT, 0);
    double rows =
        number(tags, isTiled(tags) ? TIFF.TAG_TILE_HEIGTH : TIFF.TAG_ROWS_PER_STRIP, height);
    double[] offsets =
        numbers(tags, isTiled(tags) ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    double[] counts =
        numbers(tags, isTiled(tags) ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    // Some programs state a full last strip where they wrote only the rows that there are.
    boolean complete =
        IntStream.range(0, Math.min(offsets.length, counts.length))
            .allMatch(
                i ->
                    offsets[i] + (i > 0 && counts[i] == counts[i - 1] ? 1 : counts[i]) <= fileSize);
    return new Level(
        index,
        (int) number(tags, TIFF.TAG_IMAGE_WIDTH, 0),
        height,
        rows < 1 ? height : (int) Math.min(rows, height),
        complete);
  }

  private static boolean isThumbnail(Directory tags) {
    return ((int) number(tags, TIFF.TAG_SUBFILE_TYPE, 0) & 1) != 0;
  }

  private static boolean isTiled(Directory tags) {
    return tags.getEntryById(TIFF.TAG_TILE_WIDTH) != null;
  }

  private static boolean isHalf(Level level, Level above) {
    return Math.abs(above.width() / 2 - level.width()) <= 1
        && Math.abs(above.height() / 2 - level.height()) <= 1;
  }

  private static double number(Directory tags, int tag, double otherwise) {
    double[] values = numbers(tags, tag);
    return values.length == 0 ? otherwise : values[0];
  }

  private static double[] numbers(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    Object value = entry == null ? null : entry.getValue();
    Stream<Object> values =
        value != null && value.getClass().isArray()
            ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))
            : Stream.ofNullable(value);
    return values
        .filter(Number.class::isInstance)
        .mapToDouble(each -> ((Number) each).doubleValue())
        .toArray();
  }

  private static @Nullable String text(Directory tags, int tag) {
    Entry entry = tags.getEntryById(tag);
    return entry != null && entry.getValue() instanceof String text ? text : null;
  }
}
