package homburg.disseminators.text;

import homburg.identification.TextEncoding;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Reads plain text, HTML or a PDF inside another document as Homburg reads any. Tika's own parsers
 * guess the encoding of an e-mail's body even where it is declared.
 */
final class TextPart implements Parser {
  private static final long serialVersionUID = 1;

  @Override
  public Set<MediaType> getSupportedTypes(ParseContext context) {
    return Set.of(
        MediaType.TEXT_PLAIN,
        MediaType.TEXT_HTML,
        MediaType.application("xhtml+xml"),
        MediaType.application("pdf"));
  }

  @Override
  public void parse(
      TikaInputStream in, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException {
    String type = String.valueOf(metadata.get(HttpHeaders.CONTENT_TYPE));
    StringWriter text = new StringWriter();
    if (type.startsWith("application/pdf")) {
      PdfText.write(in.getPath(), text);
    } else {
      try (BufferedReader characters =
          open(in.getPath(), metadata.get(HttpHeaders.CONTENT_ENCODING))) {
        if (type.contains("html")) {
          HtmlText.write(characters, text);
        } else {
          characters.transferTo(text);
        }
      }
    }
    XhtmlText.paragraphs(handler, text.toString().lines().toList());
  }

  /** ASCII is what a part without a declaration counts as, so it proves nothing. */
  private static BufferedReader open(Path part, @Nullable String declared) throws IOException {
    if (declared == null
        || !declared.matches("\\w[\\w.:-]*")
        || !Charset.isSupported(declared)
        || Charset.forName(declared).equals(StandardCharsets.US_ASCII)) {
      return TextEncoding.open(part);
    }
    Charset charset = Charset.forName(declared);
    // Mail programs say Latin-1 for the Windows code page that extends it.
    Charset meant =
        charset.equals(StandardCharsets.ISO_8859_1) ? Charset.forName("windows-1252") : charset;
    return new BufferedReader(new InputStreamReader(Files.newInputStream(part), meant));
  }
}
