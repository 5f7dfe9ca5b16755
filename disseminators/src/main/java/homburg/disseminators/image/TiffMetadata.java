package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.identification.ImageDetails;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Carries what an image says of itself over into the directory of a TIFF. */
final class TiffMetadata {
  private static final int DOCUMENT_NAME = 269;

  /** The tags by which a TIFF says how its samples are stored, and those of a thumbnail. */
  private static final Set<Integer> STRUCTURAL =
      Set.of(
          254,
          255,
          256,
          257,
          258,
          259,
          262,
          266,
          273,
          277,
          278,
          279,
          280,
          281,
          284,
          297,
          317,
          320,
          322,
          323,
          324,
          325,
          330,
          338,
          339,
          347,
          512,
          513,
          514,
          529,
          530,
          531,
          532,
          TIFF.TAG_ICC_PROFILE);

  private static final Map<ImageDetails.Note, Integer> TAGS =
      Map.of(
          ImageDetails.Note.TITLE, DOCUMENT_NAME,
          ImageDetails.Note.DESCRIPTION, TIFF.TAG_IMAGE_DESCRIPTION,
          ImageDetails.Note.ARTIST, TIFF.TAG_ARTIST,
          ImageDetails.Note.COPYRIGHT, TIFF.TAG_COPYRIGHT,
          ImageDetails.Note.DATE, TIFF.TAG_DATE_TIME,
          ImageDetails.Note.SOFTWARE, TIFF.TAG_SOFTWARE);

  private static final Pattern DATE =
      Pattern.compile("(\\d{4})[:-](\\d\\d)[:-](\\d\\d)[T :](\\d\\d:\\d\\d:\\d\\d).*");

  private final ImageDetails details;
  private final int orientation;
  private final byte[] start;

  TiffMetadata(ImageDetails details, int orientation) {
    this.details = details;
    this.orientation = orientation;
    start =
        details
            .block(ImageDetails.Block.EXIF)
            .filter(
                exif ->
                    exif.length > 8
                        && new String(exif, 0, 4, StandardCharsets.ISO_8859_1)
                            .matches("II\\*\0|MM\0\\*"))
            .orElse(new byte[] {'I', 'I', 42, 0, 0, 0, 0, 0});
  }

  /**
   * The bytes with which the file starts. EXIF is a small TIFF itself, so if the file starts with
   * it, all offsets in it stay right, even those in a camera maker's own notes.
   */
  byte[] start() {
    return start.clone();
  }

  ByteOrder order() {
    return start[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** A directory with all but the fields that describe the samples. */
  TiffDirectory directory() {
    TiffDirectory directory = new TiffDirectory(order());
    directory.adopt(start, tag -> !STRUCTURAL.contains(tag));
    directory.shorts(TIFF.TAG_ORIENTATION, orientation);
    details
        .notes()
        .forEach(
            (note, text) -> {
              int tag = Objects.requireNonNull(TAGS.get(note));
              if (!directory.has(tag)) {
                directory.text(tag, note == ImageDetails.Note.DATE ? date(text) : text);
              }
            });
    details
        .block(ImageDetails.Block.XMP)
        .ifPresent(xmp -> directory.block(TIFF.TAG_XMP, xmp, true));
    details
        .block(ImageDetails.Block.IPTC)
        .ifPresent(iptc -> directory.block(TIFF.TAG_IPTC, iptc, false));
    // Without a unit, the two numbers still give the shape of a pixel.
    ImageDetails.Resolution resolution =
        details.resolution().orElse(new ImageDetails.Resolution(1, details.pixelShape()));
    directory.rationals(TIFF.TAG_X_RESOLUTION, resolution.horizontal());
    directory.rationals(TIFF.TAG_Y_RESOLUTION, resolution.vertical());
    directory.shorts(TIFF.TAG_RESOLUTION_UNIT, details.resolution().isPresent() ? 2 : 1);
    return directory;
  }

  /** Spells a date as TIFF does, if it can be read. */
  private static String date(String text) {
    try {
      return DateTimeFormatter.ofPattern("uuuu:MM:dd HH:mm:ss", Locale.ROOT)
          .format(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text));
    } catch (DateTimeParseException other) {
      return DATE.matcher(text).replaceFirst("$1:$2:$3 $4");
    }
  }
}
