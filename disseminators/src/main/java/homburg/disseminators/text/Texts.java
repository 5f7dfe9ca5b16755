package homburg.disseminators.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.identification.DecodingErrors;
import homburg.identification.MediaTypes;
import homburg.identification.TextEncoding;
import homburg.identification.WordPackage;
import homburg.identification.ZipFiles;
import homburg.syntax.SafeXml;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.xml.sax.InputSource;

/**
 * Extracts the text of documents. It is safe for use by many threads. No document is held in this
 * process's memory whole, though a page of a PDF is, and so is a run of HTML without any tag.
 */
public final class Texts {
  private static final String PDF = "application/pdf";
  private static final String WORD_XML = "application/vnd.ms-wordml";
  private static final int BLOCK_BYTES = 1 << 16;

  private final Limits limits;

  public Texts(Limits limits) {
    this.limits = limits;
  }

  /** Whether text can be extracted from a file of this media type. */
  public static boolean reads(String mediaType) {
    return mediaType.startsWith("text/")
        || isOffice(mediaType)
        || isXml(mediaType)
        || mediaType.matches("application/(.*\\+)?json")
        || Set.of(PDF, MediaTypes.SUBRIP, WORD_XML, WordPackage.MEDIA_TYPE).contains(mediaType);
  }

  /** Whether this is an office document other than a docx, an EPUB, or e-mail. */
  @Internal
  public static boolean isOffice(String mediaType) {
    return OfficeText.reads(mediaType);
  }

  /**
   * Writes the whole text as UTF-8 without a byte-order mark. Markup is left out, unless an XML
   * document has nothing else. A PDF without a text layer gives an empty file.
   *
   * @throws HomburgException as UNPROCESSABLE if the file cannot be read to its end, or has no
   *     text; no target is left then
   */
  public void extract(Path file, String mediaType, Path target) {
    if (!reads(mediaType)) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, "No text can be taken from " + mediaType + ".");
    }
    try {
      write(file, mediaType, target);
      if (Files.size(target) == 0 && isXml(mediaType)) {
        write(file, "text/plain", target);
      }
      if (Files.size(target) == 0 && !mediaType.equals(PDF)) {
        throw new HomburgException(
            Reason.UNPROCESSABLE,
            isOffice(mediaType)
                ? "No text was found in the document. It has none, or its version is too old."
                : "The document holds no text.");
      }
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      target.toFile().delete();
      throw DecodingErrors.because(mediaType.equals(PDF) ? "The PDF" : "The document", e);
    }
  }

  /** Whether a file that {@link #extract} wrote has any of the document's own words. */
  @Internal
  public static boolean hasWords(Path utf8) throws IOException {
    try (Stream<String> lines = Files.lines(utf8)) {
      return lines.anyMatch(line -> !line.isBlank() && !PdfText.isReport(line));
    }
  }

  /** Whether a file that {@link #extract} wrote reports a page whose text it could not give. */
  @Internal
  public static boolean hasUnmappedPages(Path utf8) throws IOException {
    try (Stream<String> lines = Files.lines(utf8)) {
      return lines.anyMatch(PdfText::isReport);
    }
  }

  /** Writes what is said in some WebVTT files, one after the other. */
  @Internal
  public static void ofCaptions(List<Path> files, Path target) throws IOException {
    try (Writer out = newWriter(target)) {
      for (Path file : files) {
        writeCharacters(file, "text/vtt", out);
      }
    }
  }

  /** Writes WebVTT or SubRip captions as WebVTT in UTF-8. */
  @Internal
  public void writeWebVtt(Path file, String mediaType, Path target) throws IOException {
    if (!mediaType.equals(MediaTypes.SUBRIP)) {
      extract(file, "text/plain", target);
      return;
    }
    try (BufferedReader in = TextEncoding.open(file);
        Writer out = newWriter(target)) {
      SubRip.writeWebVtt(in, out);
    }
  }

  /**
   * Copies code points from a file that {@link #extract} wrote. A start at or past the end gives an
   * empty file, and {@link Integer#MAX_VALUE} characters are all the rest.
   */
  public static void slice(Path utf8, int start, int maxChars, Path target) {
    if (start < 0 || maxChars < 0) {
      throw HomburgException.invalid("start and maxChars must be 0 or more.");
    }
    long end = maxChars == Integer.MAX_VALUE ? Long.MAX_VALUE : (long) start + maxChars;
    try (InputStream in = Files.newInputStream(utf8);
        OutputStream out = Files.newOutputStream(target)) {
      byte[] block = new byte[BLOCK_BYTES];
      long point = -1;
      int length;
      while (point < end && (length = in.read(block)) > 0) {
        int from = 0;
        int to = 0;
        while (to < length) {
          // Every byte that does not continue a character starts the next.
          point += (block[to] & 0xC0) == 0x80 ? 0 : 1;
          if (point >= end) {
            break;
          }
          to++;
          from = point < start ? to : from;
        }
        out.write(block, from, to - from);
      }
    } catch (IOException e) {
      target.toFile().delete();
      throw DecodingErrors.because("The text", e);
    }
  }

  private void write(Path file, String mediaType, Path target) throws IOException {
    if (isOffice(mediaType)) {
      OfficeText.write(file, mediaType, target, limits);
      return;
    }
    try (Writer out = newWriter(target)) {
      switch (mediaType) {
        case PDF -> PdfText.write(file, out);
        case WordPackage.MEDIA_TYPE -> writeDocx(file, out);
        default -> writeCharacters(file, mediaType, out);
      }
    }
  }

  /** Unlike the writer of Files, this one replaces a lone surrogate instead of failing. */
  static Writer newWriter(Path target) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(target), UTF_8));
  }

  private static void writeCharacters(Path file, String mediaType, Writer out) throws IOException {
    try (BufferedReader in = TextEncoding.open(file)) {
      if (mediaType.equals("text/vtt")) {
        CaptionText.write(in, out);
      } else if (mediaType.equals(MediaTypes.SUBRIP)) {
        SubRip.writeText(in, out);
      } else if (mediaType.equals("text/html") || mediaType.equals("application/xhtml+xml")) {
        HtmlText.write(in, out);
      } else if (mediaType.equals(WORD_XML) || isXml(mediaType)) {
        do {
          in.mark(1);
        } while (Character.isWhitespace(in.read()));
        in.reset();
        ParagraphWriter text = new ParagraphWriter(out);
        SafeXml.skim(
            new InputSource(in),
            mediaType.equals(WORD_XML) ? new WordText(text) : new XmlText(text));
      } else {
        in.transferTo(out);
      }
    }
  }

  private void writeDocx(Path file, Writer out) throws IOException {
    try (ZipFile zip = ZipFiles.open(file)) {
      ParagraphWriter text = new ParagraphWriter(out);
      long room = limits.get(Limit.EXPANDED_BYTES);
      for (ZipEntry part : WordPackage.textParts(zip)) {
        if (part.getSize() > room) {
          throw limits.exceeded(
              Limit.EXPANDED_BYTES, Reason.UNPROCESSABLE, "The unpacked document");
        }
        room -= part.getSize();
        // A part is read only as far as its stated size, so that cannot lie about the rest.
        try (InputStream in =
            BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(part))
                .setMaxCount(part.getSize())
                .get()) {
          SafeXml.skim(new InputSource(in), new WordText(text));
        }
      }
    }
  }

  private static boolean isXml(String mediaType) {
    return mediaType.matches("(application|text)/(.*\\+)?xml");
  }
}
