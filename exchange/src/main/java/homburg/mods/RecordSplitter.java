package homburg.mods;

import homburg.core.HomburgException;
import homburg.syntax.SafeXml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Finds the MODS records in a document of any size, such as a collection, METS or a harvest, and
 * writes each as a document of its own.
 */
final class RecordSplitter extends DefaultHandler2 {
  private final Found found;

  /** For each open element outside a record, the namespaces that are in force. */
  private final Deque<Map<String, String>> outer = new ArrayDeque<>(List.of(Map.of()));

  private final Map<String, String> declared = new LinkedHashMap<>();
  private final StringBuilder record = new StringBuilder();
  private @Nullable Locator locator;
  private int depth;
  private int line;

  @FunctionalInterface
  interface Found {
    /**
     * Takes one record.
     *
     * @param line where it starts
     * @param isWhole whether it is all of the document
     */
    void record(String xml, int line, boolean isWhole);
  }

  private RecordSplitter(Found found) {
    this.found = found;
  }

  /**
   * Reads a document.
   *
   * @throws HomburgException as INVALID if it is not well formed, or a record is too large
   */
  static void split(Path file, Found found) throws IOException {
    RecordSplitter splitter = new RecordSplitter(found);
    try (InputStream in = SafeXml.tolerant(Files.newInputStream(file))) {
      XMLReader reader = SafeXml.reader();
      reader.setContentHandler(splitter);
      reader.setProperty("http://xml.org/sax/properties/lexical-handler", splitter);
      reader.parse(new InputSource(in));
    } catch (SAXException
        | java.io.CharConversionException
        | java.io.UnsupportedEncodingException e) {
      String where = e instanceof SAXParseException at ? " on line " + at.getLineNumber() : "";
      throw HomburgException.invalid("It is not well-formed XML" + where + ": " + e.getMessage());
    }
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startPrefixMapping(String prefix, String namespace) {
    declared.put(prefix, namespace);
  }

  @Override
  public void startElement(String namespace, String localName, String name, Attributes attributes) {
    Map<String, String> namespaces = new LinkedHashMap<>(depth == 0 ? outer.element() : Map.of());
    namespaces.putAll(declared);
    declared.clear();
    if (depth == 0 && !ModsRecord.isRecord(namespace, localName)) {
      outer.push(namespaces);
      return;
    }
    if (depth++ == 0) {
      line = locator == null ? 0 : locator.getLineNumber();
      record.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    }
    record.append('<').append(name);
    namespaces.forEach(
        (prefix, uri) -> attribute(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri));
    for (int i = 0; i < attributes.getLength(); i++) {
      attribute(attributes.getQName(i), attributes.getValue(i));
    }
    append(">");
  }

  private void attribute(String name, String value) {
    String escaped =
        escaped(value).replace("\"", "&quot;").replace("\n", "&#10;").replace("\t", "&#9;");
    append(" " + name + "=\"" + escaped + "\"");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\r", "&#13;");
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (depth > 0) {
      append(escaped(new String(text, start, length)));
    }
  }

  @Override
  public void comment(char[] text, int start, int length) {
    if (depth > 0) {
      append("<!--" + new String(text, start, length) + "-->");
    }
  }

  private void append(String text) {
    if (record.append(text).length() > ModsRecord.LARGEST) {
      throw ModsRecord.tooLarge();
    }
  }

  @Override
  public void endElement(String namespace, String localName, String name) {
    if (depth == 0) {
      outer.pop();
      return;
    }
    append("</" + name + ">");
    if (--depth == 0) {
      found.record(record + "\n", line, outer.size() == 1);
      record.setLength(0);
    }
  }
}
