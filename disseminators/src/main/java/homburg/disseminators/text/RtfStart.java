package homburg.disseminators.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.ParserDecorator;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Marks where the text of an RTF file starts. Tika takes all before the first paragraph mark for
 * the header and drops it, but small programs write their text without such a mark.
 */
final class RtfStart extends ParserDecorator {
  private static final long serialVersionUID = 1;
  private static final int HEADER_BYTES = 1 << 20;
  private static final Pattern CONTROL = Pattern.compile("\\s++|\\\\(?!u-?\\d)([a-z]++)-?\\d*+");
  private static final Pattern TABLE =
      Pattern.compile("\\{\\s*+\\\\(\\*|[a-z]*(tbl|table)|stylesheet|info)");

  RtfStart(Parser body) {
    super(body);
  }

  @Override
  public void parse(
      TikaInputStream in, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    String head = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    int start = startOfText(head);
    String marked = start < 0 ? head : head.substring(0, start) + "\\pard " + head.substring(start);
    InputStream whole =
        new SequenceInputStream(
            new ByteArrayInputStream(marked.getBytes(StandardCharsets.ISO_8859_1)), in);
    try (TikaInputStream document = TikaInputStream.get(whole)) {
      super.parse(document, handler, metadata, context);
    }
  }

  /** Returns -1 if it is marked already, or lies beyond this head. */
  private static int startOfText(String head) {
    Matcher control = CONTROL.matcher(head);
    Matcher table = TABLE.matcher(head);
    // The text may start with a group, but only one that follows the last table can be text.
    int group = -1;
    for (int at = 1; at < head.length(); ) {
      if (control.region(at, head.length()).lookingAt()) {
        if ("pard".equals(control.group(1))) {
          return -1;
        }
        at = control.end();
      } else if (table.region(at, head.length()).lookingAt()) {
        group = -1;
        at = endOfGroup(head, at);
      } else if (head.charAt(at) == '{') {
        group = group < 0 ? at : group;
        at = endOfGroup(head, at);
      } else {
        return group < 0 ? at : group;
      }
    }
    return -1;
  }

  private static int endOfGroup(String head, int start) {
    int at = start;
    int depth = 0;
    do {
      char next = head.charAt(at);
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      at += next == '\\' ? 2 : 1;
    } while (depth > 0 && at < head.length());
    return at;
  }
}
