package homburg.disseminators.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ParserDecorator;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Puts the headers that a reader of an e-mail sees before its text. Tika gives only the body. */
final class MailHeaders extends ParserDecorator {
  private static final long serialVersionUID = 1;
  private static final int HEADER_BYTES = 1 << 17;
  private static final Pattern SHOWN = Pattern.compile("(?i)(From|To|Cc|Date|Subject):.*");

  MailHeaders(Parser body) {
    super(body);
  }

  @Override
  public void parse(
      TikaInputStream in, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    in.mark(HEADER_BYTES);
    String start = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.UTF_8);
    in.reset();
    XhtmlText.paragraphs(
        handler,
        start
            .split("\\r?\\n\\r?\\n", 2)[0]
            .replaceAll("\\r?\\n[ \\t]+", " ")
            .lines()
            .filter(line -> SHOWN.matcher(line).matches())
            .map(line -> DecoderUtil.decodeEncodedWords(line, DecodeMonitor.SILENT))
            .toList());
    super.parse(in, handler, metadata, context);
  }
}
