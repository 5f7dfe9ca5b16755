package homburg.identification;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import com.drew.metadata.icc.IccDirectory;
import com.drew.metadata.icc.IccReader;
import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the header of an image says about how to show it. A TIFF has {@link TiffPage} instead.
 *
 * @param width as stored; 0 where the header is not read here
 * @param orientation from 1 to 8, as in EXIF
 * @param channels the samples of a pixel, alpha included; 0 if unknown
 * @param halvings how often the decoder can halve the size as it reads
 * @param profile the embedded ICC profile, unchecked
 */
@Internal
public record ImageHeader(
    int width,
    int height,
    int orientation,
    int channels,
    int halvings,
    Optional<byte[]> profile,
    ImageDetails details) {
  /** Reads a header without decoding any pixel. */
  public static ImageHeader of(Path file, String mediaType) throws IOException {
    return read(file, mediaType, new IdentificationBuilder());
  }

  static void describe(Path file, String mediaType, IdentificationBuilder builder)
      throws IOException {
    if (mediaType.equals("image/tiff")) {
      TiffPage.describe(file, builder);
      return;
    }
    ImageHeader header = read(file, mediaType, builder);
    builder.size(header.width(), header.height(), header.orientation());
    builder.pixelShape(header.details().pixelShape(), header.orientation());
    builder.add("samplesPerPixel", header.channels());
    header.profile().ifPresent(profile -> describeProfile(profile, builder));
  }

  /** Returns the same with a size that was found by decoding. */
  public ImageHeader withSize(int decodedWidth, int decodedHeight) {
    return new ImageHeader(
        decodedWidth, decodedHeight, orientation, channels, halvings, profile, details);
  }

  static int validOrientation(int stated) {
    return stated >= 1 && stated <= 8 ? stated : 1;
  }

  static void describeProfile(byte[] profile, IdentificationBuilder builder) {
    Metadata metadata = new Metadata();
    new IccReader().extract(new ByteArrayReader(profile), metadata);
    for (Directory tags : metadata.getDirectoriesOfType(IccDirectory.class)) {
      String name = tags.getDescription(IccDirectory.TAG_TAG_desc);
      builder.add(
          "colorProfile",
          name == null
              ? "embedded"
              : name.replaceFirst("^\\d+ \\w{4}\\((.*?)\\)( \\w{4}\\(.*)?$", "$1"));
    }
  }

  /** Keeps a block of EXIF and describes it. */
  static int describeExif(byte[] exif, IdentificationBuilder builder) {
    builder.imageDetails().add(ImageDetails.Block.EXIF, exif);
    Metadata metadata = new Metadata();
    builder
        .imageDetails()
        .block(ImageDetails.Block.EXIF)
        .ifPresent(block -> new ExifReader().extract(new ByteArrayReader(block), metadata));
    return describeExif(metadata, builder);
  }

  /** Notes what EXIF says of the picture's making, and returns its orientation. */
  private static int describeExif(Metadata metadata, IdentificationBuilder builder) {
    Directory main = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
    if (main == null) {
      return 1;
    }
    Double horizontal = main.getDoubleObject(ExifIFD0Directory.TAG_X_RESOLUTION);
    Double vertical = main.getDoubleObject(ExifIFD0Directory.TAG_Y_RESOLUTION);
    int unit = integer(main, ExifIFD0Directory.TAG_RESOLUTION_UNIT);
    if (horizontal != null && vertical != null && unit != 1) {
      builder.resolution(horizontal * (unit == 3 ? 2.54 : 1), vertical * (unit == 3 ? 2.54 : 1));
    }
    int orientation = validOrientation(integer(main, ExifIFD0Directory.TAG_ORIENTATION));
    builder.add("orientation", orientation);
    builder.camera(
        main.getString(ExifIFD0Directory.TAG_MAKE), main.getString(ExifIFD0Directory.TAG_MODEL));
    builder.add("software", main.getString(ExifIFD0Directory.TAG_SOFTWARE));
    for (Directory details : metadata.getDirectoriesOfType(ExifSubIFDDirectory.class)) {
      builder.add("dateTime", details.getString(ExifSubIFDDirectory.TAG_DATETIME_ORIGINAL));
      builder.add("timeZone", details.getString(ExifSubIFDDirectory.TAG_TIME_ZONE_ORIGINAL));
    }
    return orientation;
  }

  /** The value of a tag, or 0. */
  static int integer(@Nullable Directory tags, int tag) {
    Integer value = tags == null ? null : tags.getInteger(tag);
    return value == null ? 0 : value;
  }

  private static ImageHeader read(Path file, String mediaType, IdentificationBuilder builder)
      throws IOException {
    return switch (mediaType) {
      case "image/jpeg" -> JpegSegments.read(file, builder);
      case "image/png" -> PngChunks.read(file, builder);
      case "image/jp2", "image/x-jp2-codestream" -> Jp2Boxes.read(file, builder);
      case "image/webp" -> WebpChunks.read(file, builder);
      case "image/vnd.adobe.photoshop" -> PsdSections.read(file, builder);
      case "image/heic", "image/heif", "image/avif" -> HeifBoxes.read(file, builder);
      default -> OtherImages.read(file, mediaType, builder);
    };
  }
}
