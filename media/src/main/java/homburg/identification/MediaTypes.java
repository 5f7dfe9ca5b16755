package homburg.identification;

import homburg.annotations.Internal;
import homburg.identification.Identification.Kind;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.mime.MimeTypes;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;

/**
 * Looks media types up in Tika's table of signatures and extensions, which is loaded at the first
 * call. It is safe for use by many threads.
 */
public final class MediaTypes {
  /** SubRip (SRT) captions. */
  @Internal public static final String SUBRIP = "application/x-subrip";

  /** Nearly all signatures lie within this, and searching 8 KiB takes thirty times as long. */
  private static final int SIGNATURE_BYTES = 512;

  private MediaTypes() {}

  static String byContent(byte[] head) throws IOException {
    byte[] start = Arrays.copyOf(head, Math.min(head.length, SIGNATURE_BYTES));
    try (TikaInputStream in = TikaInputStream.get(start)) {
      return detect(in, new Metadata());
    }
  }

  /**
   * Returns the media type that a file name's extension suggests, or {@code
   * application/octet-stream} if it is not known.
   */
  public static String byName(String fileName) throws IOException {
    Metadata metadata = new Metadata();
    // Tika reads a name as a URI, so it is given the extension alone.
    String extension = fileName.substring(Math.max(0, fileName.lastIndexOf('.')));
    metadata.set(TikaCoreProperties.RESOURCE_NAME_KEY, "file" + extension.toLowerCase(Locale.ROOT));
    return detect(null, metadata);
  }

  /** The type that the name suggests, if it is a special case of the type of the content. */
  static String refined(String byContent, String fileName) throws IOException {
    String named = byName(fileName);
    return MimeTypes.getDefaultMimeTypes()
            .getMediaTypeRegistry()
            .isInstanceOf(named, MediaType.parse(byContent))
        ? named
        : byContent;
  }

  static Kind kindOf(String mediaType) {
    if (mediaType.matches(
        ".*(msword|ms-excel|ms-powerpoint|ms-outlook|officedocument|opendocument|/rtf|/epub|/postscript|djvu).*")) {
      return Kind.DOCUMENT;
    }
    return switch (mediaType.substring(0, mediaType.indexOf('/'))) {
      case "image" -> Kind.IMAGE;
      case "audio" -> Kind.SOUND;
      case "video" -> Kind.VIDEO;
      default -> Kind.OTHER;
    };
  }

  private static String detect(@Nullable TikaInputStream in, Metadata metadata) throws IOException {
    return MimeTypes.getDefaultMimeTypes()
        .detect(in, metadata, new ParseContext())
        .getBaseType()
        .toString();
  }
}
