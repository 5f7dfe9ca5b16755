package homburg.identification;

import homburg.identification.Identification.Kind;
import homburg.identification.Identification.Property;
import homburg.objects.Datastream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects what is found out about a file. What it has so far is kept when a reader fails halfway.
 */
final class IdentificationBuilder {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF&&[^\\n\\t]]");
  private static final int VALUE_CHARS = 4096;

  private final Map<String, Property> properties = new LinkedHashMap<>();
  private final ImageDetails imageDetails = new ImageDetails();
  private String format = "";
  private String mediaType = Datastream.UNKNOWN_TYPE;
  private Kind kind = Kind.OTHER;
  private OptionalInt width = OptionalInt.empty();
  private OptionalInt height = OptionalInt.empty();
  private Optional<BigDecimal> seconds = Optional.empty();
  private Optional<String> problem = Optional.empty();

  void type(String format, String mediaType, Kind kind) {
    this.format = format;
    this.mediaType = mediaType;
    this.kind = kind;
  }

  /** Takes the size as stored. The EXIF orientations from 5 on lay a picture on its side. */
  void size(int storedWidth, int storedHeight, int orientation) {
    if (storedWidth > 0 && storedHeight > 0) {
      width = OptionalInt.of(orientation < 5 ? storedWidth : storedHeight);
      height = OptionalInt.of(orientation < 5 ? storedHeight : storedWidth);
    }
  }

  void seconds(double length) {
    seconds = Optional.of(BigDecimal.valueOf(length).setScale(3, RoundingMode.HALF_UP));
  }

  /** Keeps the first value of a name, unless it is blank. */
  void add(String name, @Nullable String value) {
    if (value != null) {
      String kept = value.substring(0, Math.min(value.length(), VALUE_CHARS));
      kept = UNPRINTABLE.matcher(kept).replaceAll("").strip();
      if (!kept.isEmpty()) {
        properties.putIfAbsent(name, new Property(name, kept));
      }
    }
  }

  /** Adds a number if it is above 0, since formats write 0 for a value that is not known. */
  void add(String name, double value) {
    if (value > 0 && Double.isFinite(value)) {
      add(name, plain(value));
    }
  }

  void resolution(double horizontalDpi, double verticalDpi) {
    if (horizontalDpi > 0 && verticalDpi > 0 && Double.isFinite(horizontalDpi + verticalDpi)) {
      add("resolution", Math.round(horizontalDpi) + " x " + Math.round(verticalDpi) + " dpi");
      imageDetails.resolution(horizontalDpi, verticalDpi);
    }
  }

  /** Notes the width of a stored pixel over its height, if they differ. */
  void pixelShape(double shape, int orientation) {
    if (shape != 1) {
      add("pixelAspectRatio", orientation < 5 ? shape : 1 / shape);
    }
  }

  ImageDetails imageDetails() {
    return imageDetails;
  }

  void camera(@Nullable String make, @Nullable String model) {
    boolean both = make != null && model != null && !model.startsWith(make.strip());
    add("camera", both ? String.valueOf(make).strip() + " " + model : model);
  }

  /** Keeps the first problem. */
  void problem(String cause) {
    problem = problem.or(() -> Optional.of(UNPRINTABLE.matcher(cause).replaceAll("")));
  }

  Identification identification() {
    return new Identification(
        format, mediaType, kind, width, height, seconds, List.copyOf(properties.values()), problem);
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
