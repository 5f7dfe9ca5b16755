package homburg.disseminators.text;

import homburg.bounds.ServerLink;
import homburg.bounds.WorkerMessage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.epub.EpubParser;
import org.apache.tika.parser.mail.RFC822Parser;
import org.apache.tika.parser.microsoft.OfficeParser;
import org.apache.tika.parser.microsoft.OfficeParserConfig;
import org.apache.tika.parser.microsoft.OldExcelParser;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.microsoft.rtf.RTFParser;
import org.apache.tika.parser.odf.OpenDocumentParser;
import org.xml.sax.SAXException;

/**
 * The program that does the work of {@link OfficeText}, one document at a time. It has only the
 * parsers that are named here, and none of them fetches or starts anything.
 */
final class OfficeTextWorker {
  private static final int LONGEST_REASON = 300;

  private final Parser mail = new MailHeaders(new RFC822Parser());
  private final Parser attachments;
  private final List<Parser> parsers =
      List.of(
          new OfficeParser(),
          new OldExcelParser(),
          new OOXMLParser(),
          new RtfStart(new RTFParser()),
          new OpenDocumentParser(),
          new EpubParser(),
          mail,
          new Mailbox(mail),
          new TextPart());

  private OfficeTextWorker() {
    attachments = new AutoDetectParser(parsers.toArray(Parser[]::new));
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    ServerLink server = new ServerLink();
    // The numbers and dates of a spreadsheet must not depend on the server's settings.
    Locale.setDefault(Locale.US);
    TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
    OfficeTextWorker worker = new OfficeTextWorker();
    while (true) {
      server.send(worker.extract(server.receive().values()));
    }
  }

  private WorkerMessage extract(List<String> request) {
    OfficeParserConfig office = new OfficeParserConfig();
    office.setIncludeSlideMasterContent(false);
    office.setExtractThumbnail(false);
    office.setWriteSelectHeadersInBody(true);
    ParseContext context = new ParseContext();
    context.set(Parser.class, attachments);
    context.set(OfficeParserConfig.class, office);
    Metadata metadata = new Metadata();
    XhtmlText text = null;
    try (TikaInputStream in = open(Path.of(request.get(0)), request.get(1));
        Writer out = Texts.newWriter(Path.of(request.get(2)))) {
      text =
          new XhtmlText(
              new ParagraphWriter(out),
              Long.parseLong(request.get(3)),
              request.get(1).contains("opendocument.spreadsheet"));
      parserOf(request.get(1), context).parse(in, text, metadata, context);
    } catch (EncryptedDocumentException locked) {
      return new WorkerMessage(WorkerMessage.Kind.FAILED, "it needs a password");
    } catch (IOException
        | SAXException
        | TikaException
        | RuntimeException
        | StackOverflowError
        | LinkageError e) {
      if (text == null || !text.isTooLarge()) {
        String reason =
            Objects.requireNonNullElse(
                ExceptionUtils.getRootCause(e).getMessage(), "its structure is damaged");
        return new WorkerMessage(
            WorkerMessage.Kind.FAILED,
            StringUtils.abbreviate(reason.replace(request.get(0), "it"), LONGEST_REASON));
      }
    }
    return new WorkerMessage(
        text.isTooLarge() ? WorkerMessage.Kind.TOO_LARGE : WorkerMessage.Kind.DONE);
  }

  private static TikaInputStream open(Path file, String mediaType) throws IOException {
    return mediaType.matches("message/rfc822|application/mbox")
        ? TikaInputStream.get(MailFile.open(file))
        : TikaInputStream.get(file);
  }

  private Parser parserOf(String mediaType, ParseContext context) {
    return parsers.stream()
        .filter(parser -> parser.getSupportedTypes(context).contains(MediaType.parse(mediaType)))
        .findFirst()
        .orElse(attachments);
  }
}
