package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import homburg.annotations.Internal;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.ffmpeg.Ffmpeg;
import homburg.identification.Identification.Kind;
import homburg.objects.Datastream;
import homburg.plugins.PlugInLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the format and technical properties of a file. It is safe for use by many threads. It
 * starts a process only for a video, or for sound that is not WAV.
 */
public final class Identifier {
  private static final int HEAD_BYTES = 4096;

  private record Signature(Pattern start, String format, String mediaType) {
    Signature(String start, String format, String mediaType) {
      this(Pattern.compile(start, Pattern.DOTALL), format, mediaType);
    }
  }

  private static final List<Signature> IMAGES =
      List.of(
          new Signature("II[*+]\\x00(?!.{4}CR\\x02)|MM\\x00[*+]", "TIFF", "image/tiff"),
          new Signature("\\xFF\\xD8\\xFF", "JPEG", "image/jpeg"),
          new Signature("\\x89PNG\\r\\n\\x1A\\n", "PNG", "image/png"),
          new Signature("GIF8[79]a", "GIF", "image/gif"),
          new Signature(
              "BM.{12}[\\x0C\\x10\\x28\\x34\\x38\\x40\\x6C\\x7C]\\x00{3}", "BMP", "image/bmp"),
          new Signature("\\x00{3}\\x0CjP  .{12}jp[2xh]", "JP2", "image/jp2"),
          new Signature("\\xFF\\x4F\\xFF\\x51", "", "image/x-jp2-codestream"));

  private static final Pattern WAVE = Pattern.compile("(?s)(RIFF|RF64|BW64).{4}WAVE");
  private static final Pattern PDF = Pattern.compile("(\\xEF\\xBB\\xBF)?\\s*+%PDF-\\d");
  private static final Pattern PDF_AFTER_JUNK = Pattern.compile("(?s).{0,1024}?%PDF-\\d\\.\\d\\s");

  /** Formats that are written in plain characters but are not read as text. */
  private static final Pattern CODED =
      Pattern.compile("\\{\\\\rtf|%!PS|YUV4MPEG2 |P[1-6]\\s+(#.*\\s+)?\\d+\\s+\\d+\\s");

  private final AudioVideoFiles audioVideo;
  private final Limits limits;
  private final List<FormatDetector> detectors;

  /** Uses the {@link FormatDetector}s on the class path. */
  public Identifier(Ffmpeg ffmpeg, Limits limits) {
    this(ffmpeg, limits, PlugInLoader.CLASS_PATH);
  }

  @Internal
  public Identifier(Ffmpeg ffmpeg, Limits limits, PlugInLoader plugIns) {
    this.detectors = plugIns.all(FormatDetector.class);
    this.audioVideo = new AudioVideoFiles(ffmpeg);
    this.limits = limits;
  }

  /**
   * Identifies a file by its content, reading little more than its headers. A damaged or unreadable
   * file does not throw: the cause is the {@link Identification#problem} of the result.
   *
   * @param fileName only chooses among the types that the content allows, and may be empty
   */
  public Identification identify(Path file, String fileName) {
    IdentificationBuilder builder = new IdentificationBuilder();
    try (FileBytes bytes = new FileBytes(file)) {
      examine(file, bytes, fileName, builder);
      if (List.of(Kind.IMAGE, Kind.SOUND, Kind.VIDEO).contains(builder.identification().kind())) {
        RecordingMetadata.xmp(bytes, builder);
      }
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      builder.problem(DecodingErrors.because("The file", e).getMessage());
    }
    Identification found = builder.identification();
    if ((long) found.width().orElse(0) * found.height().orElse(0) > limits.get(Limit.PIXELS)) {
      builder.problem(
          limits.exceeded(Limit.PIXELS, Reason.UNPROCESSABLE, "The picture").getMessage());
      return builder.identification();
    }
    return found;
  }

  private void examine(Path file, FileBytes bytes, String fileName, IdentificationBuilder builder)
      throws IOException {
    if (bytes.size() == 0) {
      builder.problem("The file is empty.");
      return;
    }
    byte[] head = bytes.upTo(0, HEAD_BYTES);
    String start = new String(head, ISO_8859_1);
    for (Signature image : IMAGES) {
      if (image.start().matcher(start).lookingAt()) {
        builder.type(image.format(), image.mediaType(), Kind.IMAGE);
        ImageHeader.describe(file, image.mediaType(), builder);
        return;
      }
    }
    if (WAVE.matcher(start).lookingAt()) {
      WaveChunks.describe(bytes, builder);
    } else if (start.startsWith("PK\3\4")) {
      ZipFiles.describe(file, MediaTypes.byContent(head), fileName, detectors, builder);
      describeWork(file, builder);
    } else if (PDF.matcher(start).lookingAt()) {
      PdfFiles.describe(file, builder);
    } else if (TextEncoding.isText(head) && !CODED.matcher(start).lookingAt()) {
      TextFiles.describe(bytes, fileName, detectors, builder);
      describeWork(file, builder);
    } else {
      examineOther(file, head, start, fileName, builder);
    }
  }

  private void describeWork(Path file, IdentificationBuilder builder) throws IOException {
    String format = builder.identification().format();
    for (FormatDetector detector : detectors) {
      Optional<FormatDetector.Work> work = detector.workIn(file, format);
      builder.add(Identification.WORK_TITLE, work.map(FormatDetector.Work::title).orElse(null));
      builder.add(Identification.WORK_CREATOR, work.map(FormatDetector.Work::creator).orElse(null));
    }
  }

  private void examineOther(
      Path file, byte[] head, String start, String fileName, IdentificationBuilder builder)
      throws IOException {
    String type = MediaTypes.byContent(head);
    if (type.startsWith("text/") || type.equals("application/pdf")) {
      type = Datastream.UNKNOWN_TYPE;
    } else if (type.equals("application/x-tika-msoffice")) {
      String named = MediaTypes.refined(type, fileName).replace("x-tika-msoffice", "x-ole-storage");
      type = OleFiles.mediaType(file).orElse(named);
    }
    if (type.equals(Datastream.UNKNOWN_TYPE)
        && start.contains("%PDF-")
        && PDF_AFTER_JUNK.matcher(start).lookingAt()) {
      PdfFiles.describe(file, builder);
      return;
    }
    Kind kind = MediaTypes.kindOf(type);
    builder.type("", type, kind);
    if (kind == Kind.IMAGE) {
      ImageHeader.describe(file, type, builder);
    } else {
      audioVideo.describe(file, start, type, fileName, builder);
    }
  }
}
