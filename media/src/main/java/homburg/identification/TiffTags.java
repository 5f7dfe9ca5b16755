package homburg.identification;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.annotations.Internal;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tags of one TIFF directory, in whichever numeric type they were written. */
@Internal
public final class TiffTags {
  private final Directory directory;

  TiffTags(Directory directory) {
    this.directory = directory;
  }

  /** The first value of a tag. */
  public double number(int tag, double otherwise) {
    double[] values = numbers(tag);
    return values.length == 0 ? otherwise : values[0];
  }

  /** All values of a tag; none if it is missing. */
  public double[] numbers(int tag) {
    Object value = value(tag);
    Stream<Object> values =
        value != null && value.getClass().isArray()
            ? IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i))
            : Stream.ofNullable(value);
    return values
        .filter(Number.class::isInstance)
        .mapToDouble(each -> ((Number) each).doubleValue())
        .toArray();
  }

  public boolean tiled() {
    return value(TIFF.TAG_TILE_WIDTH) != null;
  }

  /** Where each strip or tile starts. */
  public double[] blockOffsets() {
    return numbers(tiled() ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
  }

  /** The stored bytes of each strip or tile. */
  public double[] blockLengths() {
    return numbers(tiled() ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
  }

  /** The embedded ICC profile, unchecked. */
  public Optional<byte[]> profile() {
    return value(TIFF.TAG_ICC_PROFILE) instanceof byte[] bytes
        ? Optional.of(bytes)
        : Optional.empty();
  }

  /** The bytes of a tag, such as the tables that JPEG tiles share; none if it is missing. */
  public byte[] bytes(int tag) {
    return value(tag) instanceof byte[] bytes ? bytes : new byte[0];
  }

  /** The width of a stored pixel over its height. */
  public double pixelShape() {
    return ImageDetails.pixelShape(
        number(TIFF.TAG_X_RESOLUTION, 0), number(TIFF.TAG_Y_RESOLUTION, 0));
  }

  /** Whether Photoshop wrote the file. */
  public boolean isPhotoshops() {
    return value(TIFF.TAG_PHOTOSHOP) != null
        || String.valueOf(text(TIFF.TAG_SOFTWARE)).contains("Photoshop");
  }

  /** The directories below this one, in which some programs keep the levels of a pyramid. */
  List<TiffTags> below() {
    Object value = value(TIFF.TAG_SUB_IFD);
    return (value instanceof Object[] several ? Stream.of(several) : Stream.ofNullable(value))
        .filter(Directory.class::isInstance)
        .map(each -> new TiffTags((Directory) each))
        .toList();
  }

  Optional<TiffTags> exif() {
    return value(TIFF.TAG_EXIF_IFD) instanceof Directory exif
        ? Optional.of(new TiffTags(exif))
        : Optional.empty();
  }

  @Nullable String text(int tag) {
    return value(tag) instanceof String text ? text : null;
  }

  private @Nullable Object value(int tag) {
    Entry entry = directory.getEntryById(tag);
    return entry == null ? null : entry.getValue();
  }
}
