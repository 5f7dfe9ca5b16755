package homburg.disseminators.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/** Splits an mbox file into its messages. Tika's own parser changes their bytes beyond ASCII. */
record Mailbox(Parser mail) implements Parser {
  private static final Pattern SEPARATOR = Pattern.compile("From \\S+ .*\\d:\\d\\d.*");

  @Override
  public Set<MediaType> getSupportedTypes(ParseContext context) {
    return Set.of(MediaType.application("mbox"));
  }

  @Override
  public void parse(
      TikaInputStream in, ContentHandler handler, Metadata metadata, ParseContext context)
      throws IOException, SAXException, TikaException {
    BufferedReader lines =
        new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
    StringBuilder message = new StringBuilder();
    String line = lines.readLine();
    while (line != null) {
      line = lines.readLine();
      if (line != null && !SEPARATOR.matcher(line).matches()) {
        message.append(line.startsWith(">From ") ? line.substring(1) : line).append('\n');
      } else if (!message.isEmpty()) {
        try (TikaInputStream one =
            TikaInputStream.get(message.toString().getBytes(StandardCharsets.ISO_8859_1))) {
          mail.parse(one, handler, new Metadata(), context);
        }
        message.setLength(0);
      }
    }
  }
}
