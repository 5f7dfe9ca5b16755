package homburg.identification;

import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What an image that is not a TIFF holds beside its samples. The readers of the formats fill it in,
 * and nothing changes it afterwards.
 */
@Internal
public final class ImageDetails {
  /** The things that formats state in words. */
  public enum Note {
    TITLE,
    DESCRIPTION,
    ARTIST,
    COPYRIGHT,
    DATE,
    SOFTWARE
  }

  /** The blocks of metadata that formats embed unchanged. */
  public enum Block {
    EXIF,
    XMP,
    IPTC
  }

  /** Dots an inch, as the picture is stored. */
  public record Resolution(double horizontal, double vertical) {}

  /**
   * The colours of a JPEG 2000 image with a palette.
   *
   * @param argb the colour for each sample, once that is widened to 8 bits
   */
  public record Palette(List<Integer> argb) {}

  static final int BLOCK_BYTES = 8 << 20;
  private static final int MOST_OTHERS = 20;

  private final Map<Note, String> notes = new EnumMap<>(Note.class);
  private final Map<Block, byte[]> blocks = new EnumMap<>(Block.class);
  private Optional<Resolution> resolution = Optional.empty();
  private Optional<Palette> palette = Optional.empty();
  private double pixelShape = Double.NaN;
  private boolean animated;
  private long codestream;
  private final List<String> others = new ArrayList<>();

  /** Reads all of it, also what follows the pixels. */
  public static ImageDetails of(Path file, String mediaType) throws IOException {
    ImageDetails details = ImageHeader.of(file, mediaType).details();
    if (mediaType.equals("image/png")) {
      PngChunks.readNotes(file, details);
    }
    try (FileBytes bytes = new FileBytes(file)) {
      RecordingMetadata.xmpPackets(bytes).forEach(packet -> details.add(Block.XMP, packet));
    }
    return details;
  }

  /**
   * The width of a pixel over its height, from the pixels in a unit of each direction. It is 1 for
   * a difference that is too small to see, or too large to be meant.
   */
  static double pixelShape(double horizontal, double vertical) {
    double ratio = Math.max(vertical / horizontal, horizontal / vertical);
    return horizontal > 0 && ratio > 1.02 && ratio <= 4 ? vertical / horizontal : 1;
  }

  public Map<Note, String> notes() {
    return Collections.unmodifiableMap(notes);
  }

  /** EXIF starts with its byte order. */
  public Optional<byte[]> block(Block kind) {
    return Optional.ofNullable(blocks.get(kind));
  }

  public Optional<Resolution> resolution() {
    return resolution;
  }

  /** The width of a stored pixel over its height. */
  public double pixelShape() {
    return Double.isNaN(pixelShape) ? 1 : pixelShape;
  }

  public Optional<Palette> palette() {
    return palette;
  }

  /** Whether a PNG or a WebP says that it has several frames. */
  public boolean isAnimated() {
    return animated;
  }

  void add(Note kind, String text) {
    if (!text.isBlank()) {
      notes.merge(
          kind,
          text.strip(),
          (first, next) -> kind == Note.DESCRIPTION ? first + "\n" + next : first);
    }
  }

  /** Names what else the file states, for which there is no place here. */
  public List<String> others() {
    return Collections.unmodifiableList(others);
  }

  void addOther(String name) {
    if (others.size() < MOST_OTHERS) {
      others.add(name);
    }
  }

  void add(Block kind, byte[] bytes) {
    boolean marked =
        new String(bytes, 0, Math.min(6, bytes.length), StandardCharsets.ISO_8859_1)
            .equals("Exif\0\0");
    blocks.putIfAbsent(kind, marked ? Arrays.copyOfRange(bytes, 6, bytes.length) : bytes);
  }

  void resolution(double horizontal, double vertical) {
    resolution = resolution.or(() -> Optional.of(new Resolution(horizontal, vertical)));
    density(horizontal, vertical);
  }

  /**
   * Notes the pixels in any unit. Where a file's statements disagree, its pixels count as square.
   */
  void density(double horizontal, double vertical) {
    double shape = pixelShape(horizontal, vertical);
    pixelShape = Double.isNaN(pixelShape) || Math.abs(pixelShape - shape) < 0.02 ? shape : 1;
  }

  void palette(Palette found) {
    palette = Optional.of(found);
  }

  /** Where the codestream starts in a JPEG 2000 file. */
  public long codestream() {
    return codestream;
  }

  void codestream(long position) {
    codestream = position;
  }

  void markAnimated() {
    animated = true;
  }
}
