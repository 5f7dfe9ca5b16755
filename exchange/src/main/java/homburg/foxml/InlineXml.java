package homburg.foxml;

import homburg.core.HomburgException;
import homburg.syntax.SafeXml;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Writes the XML inside {@code xmlContent} as a document of its own. FOXML does not fix its bytes,
 * so they are given one form, which comes out the same when it is read again.
 */
public final class InlineXml extends DefaultHandler2 {
  private final StringBuilder out = new StringBuilder();
  private final Deque<Set<String>> declared = new ArrayDeque<>();
  private final Map<String, String> pending = new LinkedHashMap<>();
  private final Map<String, String> inherited = new LinkedHashMap<>();
  private final boolean sorted;
  private int endOfRootName;
  private boolean inStartTag;
  private boolean inCdata;

  /** {@code sorted} puts attributes in the order of their names. */
  InlineXml(boolean sorted) {
    this.sorted = sorted;
  }

  /** A document in that form. */
  public static String of(String xml) {
    return rewrite(xml, false);
  }

  /**
   * What Fedora digests: the document with sorted attributes and a declaration, its lines trimmed
   * and joined.
   */
  static String forChecksum(String xml) {
    return rewrite(xml, true)
        .lines()
        .map(String::trim)
        .collect(Collectors.joining("", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>", ""));
  }

  private static String rewrite(String xml, boolean sorted) {
    InlineXml writer = new InlineXml(sorted);
    try {
      parse(new InputSource(new StringReader(xml)), writer);
    } catch (SAXException | IOException e) {
      throw HomburgException.invalid("The XML is not well formed: " + e.getMessage());
    }
    return writer.text();
  }

  static void parse(InputSource source, DefaultHandler2 handler) throws SAXException, IOException {
    XMLReader reader = SafeXml.reader();
    reader.setContentHandler(handler);
    reader.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
    reader.setProperty("jdk.xml.cdataChunkSize", 1 << 16);
    reader.parse(source);
  }

  int depth() {
    return declared.size();
  }

  int length() {
    return out.length();
  }

  /** The root also declares the prefixes that only the FOXML around it had declared. */
  String text() {
    StringBuilder declarations = new StringBuilder();
    inherited.forEach((name, uri) -> attribute(declarations, name, uri));
    return new StringBuilder(out).insert(endOfRootName, declarations).toString();
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    pending.put(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    closeStartTag();
    out.append('<').append(name);
    if (endOfRootName == 0) {
      endOfRootName = out.length();
    }
    declared.push(Set.copyOf(pending.keySet()));
    Map<String, String> all = sorted ? new TreeMap<>(pending) : new LinkedHashMap<>(pending);
    pending.clear();
    use(name, uri);
    for (int i = 0; i < attributes.getLength(); i++) {
      use(attributes.getQName(i), attributes.getURI(i));
      all.put(attributes.getQName(i), attributes.getValue(i));
    }
    all.forEach((key, value) -> attribute(out, key, value));
    inStartTag = true;
  }

  private void use(String name, String uri) {
    String declaration =
        name.contains(":") ? "xmlns:" + name.substring(0, name.indexOf(':')) : "xmlns";
    if (!uri.isEmpty()
        && !name.startsWith("xml:")
        && declared.stream().noneMatch(level -> level.contains(declaration))) {
      inherited.putIfAbsent(declaration, uri);
    }
  }

  private static void attribute(StringBuilder target, String name, String value) {
    target
        .append(' ')
        .append(name)
        .append("=\"")
        .append(
            value
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#xa;")
                .replace("\r", "&#xd;")
                .replace("\t", "&#x9;"))
        .append('"');
  }

  private void closeStartTag() {
    if (inStartTag) {
      out.append('>');
      inStartTag = false;
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    out.append(inStartTag ? "/>" : "</" + name + ">");
    inStartTag = false;
    declared.pop();
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (depth() > 0 && length > 0) {
      closeStartTag();
      String text = new String(characters, start, length);
      out.append(
          inCdata
              ? text
              : text.replace("&", "&amp;")
                  .replace("<", "&lt;")
                  .replace(">", "&gt;")
                  .replace("\r", "&#xd;"));
    }
  }

  @Override
  public void startCDATA() {
    inCdata = depth() > 0;
    markup(inCdata ? "<![CDATA[" : "");
  }

  @Override
  public void endCDATA() {
    markup(inCdata ? "]]>" : "");
    inCdata = false;
  }

  @Override
  public void comment(char[] characters, int start, int length) {
    markup("<!--" + new String(characters, start, length) + "-->");
  }

  @Override
  public void processingInstruction(String target, String data) {
    markup("<?" + target + (data.isEmpty() ? "" : " " + data) + "?>");
  }

  private void markup(String text) {
    closeStartTag();
    out.append(text);
  }
}
