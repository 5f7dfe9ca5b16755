package homburg.disseminators.text;

import java.util.List;
import java.util.regex.Pattern;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Writes the XHTML that Tika's parsers give as plain text, with a line for each paragraph or row.
 */
final class XhtmlText extends DefaultHandler {
  private static final String XHTML = "http://www.w3.org/1999/xhtml";
  private static final Pattern HIDDEN = Pattern.compile("head|script|style");
  private static final Pattern BLOCK =
      Pattern.compile(
          "p|div|br|li|tr|h[1-6]|pre|blockquote|d[dt]|table|section|article|aside|figcaption|caption");
  private static final char[] SPACE = {' '};

  private final ParagraphWriter out;
  private long room;
  private int hidden;
  private int tables;

  /**
   * Stops the parser after so many characters.
   *
   * @param onlyTables leaves out the rest, which in a spreadsheet is the blank fields of its
   *     printed pages
   */
  XhtmlText(ParagraphWriter out, long most, boolean onlyTables) {
    tables = onlyTables ? 0 : 1;
    this.out = out;
    room = most;
  }

  /** Gives lines to any handler, each as a paragraph. */
  static void paragraphs(ContentHandler handler, List<String> lines) throws SAXException {
    // Of a document inside another, Tika passes on only what is in the body.
    handler.startElement(XHTML, "html", "html", new AttributesImpl());
    handler.startElement(XHTML, "body", "body", new AttributesImpl());
    for (String line : lines) {
      handler.startElement(XHTML, "p", "p", new AttributesImpl());
      handler.characters(line.toCharArray(), 0, line.length());
      handler.endElement(XHTML, "p", "p");
    }
    handler.endElement(XHTML, "body", "body");
    handler.endElement(XHTML, "html", "html");
  }

  boolean isTooLarge() {
    return room < 0;
  }

  @Override
  public void startElement(String namespace, String name, String qualified, Attributes attributes) {
    hidden += HIDDEN.matcher(name).matches() ? 1 : 0;
    tables += name.equals("table") ? 1 : 0;
    separate(name);
  }

  @Override
  public void endElement(String namespace, String name, String qualified) {
    hidden -= HIDDEN.matcher(name).matches() ? 1 : 0;
    tables -= name.equals("table") ? 1 : 0;
    separate(name);
  }

  private void separate(String element) {
    if (BLOCK.matcher(element).matches()) {
      out.endParagraph();
    } else if (element.equals("td") || element.equals("th")) {
      out.flowing(SPACE, 0, 1);
    }
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    if (hidden == 0 && tables > 0) {
      room -= length;
      if (isTooLarge()) {
        throw new SAXException("The text is too long");
      }
      out.flowing(text, start, length);
    }
  }

  @Override
  public void ignorableWhitespace(char[] text, int start, int length) throws SAXException {
    characters(text, start, length);
  }
}
