package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.drew.imaging.jpeg.JpegMetadataReader;
import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentData;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.metadata.Directory;
import com.drew.metadata.Metadata;
import com.drew.metadata.jfif.JfifDirectory;
import com.drew.metadata.jfif.JfifReader;
import com.drew.metadata.jpeg.JpegDirectory;
import com.drew.metadata.jpeg.JpegDnlReader;
import com.drew.metadata.jpeg.JpegReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the segments of a JPEG that come before its pixels. */
final class JpegSegments {
  private static final String PROFILE_MARK = "ICC_PROFILE\0";
  private static final int HALVINGS = 3;

  private JpegSegments() {}

  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    JpegSegmentData segments;
    try {
      segments = JpegSegmentReader.readSegments(file.toFile(), null);
    } catch (JpegProcessingException e) {
      throw new IOException(e);
    }
    Metadata metadata = new Metadata();
    JpegMetadataReader.processJpegSegmentData(
        metadata, List.of(new JpegReader(), new JpegDnlReader(), new JfifReader()), segments);
    Directory frame = metadata.getFirstDirectoryOfType(JpegDirectory.class);
    if (frame == null) {
      throw new IOException("it has no frame header");
    }
    int channels = ImageHeader.integer(frame, JpegDirectory.TAG_NUMBER_OF_COMPONENTS);
    builder.add("compression", "JPEG, " + frame.getDescription(JpegDirectory.TAG_COMPRESSION_TYPE));
    builder.add("bitsPerSample", ImageHeader.integer(frame, JpegDirectory.TAG_DATA_PRECISION));
    builder.add("colorSpace", Map.of(1, "Gray", 3, "RGB", 4, "CMYK").get(channels));
    byte[] exif = joined(segments, JpegSegmentType.APP1, "Exif\0\0", 0);
    int orientation = exif.length == 0 ? 1 : ImageHeader.describeExif(exif, builder);
    readBlocks(segments, builder.imageDetails());
    Directory jfif = metadata.getFirstDirectoryOfType(JfifDirectory.class);
    int unit = ImageHeader.integer(jfif, JfifDirectory.TAG_UNITS);
    double perInch = unit == 2 ? 2.54 : unit;
    int across = ImageHeader.integer(jfif, JfifDirectory.TAG_RESX);
    int down = ImageHeader.integer(jfif, JfifDirectory.TAG_RESY);
    builder.resolution(across * perInch, down * perInch);
    if (unit == 0 && across != down) {
      // Without a unit, the two numbers are the width and the height of a pixel.
      builder.imageDetails().density(down, across);
    }
    return new ImageHeader(
        ImageHeader.integer(frame, JpegDirectory.TAG_IMAGE_WIDTH),
        ImageHeader.integer(frame, JpegDirectory.TAG_IMAGE_HEIGHT),
        orientation,
        channels,
        HALVINGS,
        profile(segments),
        builder.imageDetails());
  }

  private static void readBlocks(JpegSegmentData segments, ImageDetails details) {
    byte[] xmp = joined(segments, JpegSegmentType.APP1, "http://ns.adobe.com/xap/1.0/\0", 0);
    if (xmp.length > 0) {
      details.add(ImageDetails.Block.XMP, xmp);
    }
    PsdSections.addIptc(
        PsdSections.resources(joined(segments, JpegSegmentType.APPD, "Photoshop 3.0\0", 0)),
        details);
    details.add(
        ImageDetails.Note.DESCRIPTION,
        new String(joined(segments, JpegSegmentType.COM, "", 0), StandardCharsets.UTF_8)
            .replace('\0', ' '));
  }

  /** A profile is spread over segments, each with the mark, its number and their count. */
  private static Optional<byte[]> profile(JpegSegmentData segments) {
    return Optional.of(joined(segments, JpegSegmentType.APP2, PROFILE_MARK, 2))
        .filter(profile -> profile.length > 0);
  }

  /** The segments of a type that start with a mark, without that and some more bytes. */
  private static byte[] joined(
      JpegSegmentData segments, JpegSegmentType type, String mark, int skipped) {
    int header = mark.length() + skipped;
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] segment : segments.getSegments(type)) {
      if (segment.length > header && new String(segment, 0, header, ISO_8859_1).startsWith(mark)) {
        all.write(segment, header, segment.length - header);
      }
    }
    return all.toByteArray();
  }
}
