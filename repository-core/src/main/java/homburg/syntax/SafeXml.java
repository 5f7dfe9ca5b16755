package homburg.syntax;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.ErrorHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Parses deposited XML. An external DTD is passed over, and an external entity is an error. */
public final class SafeXml {
  /** Stops at the first error; the default only prints it. */
  public static final ErrorHandler STRICT =
      new DefaultHandler() {
        @Override
        public void error(SAXParseException e) throws SAXException {
          throw e;
        }
      };

  private SafeXml() {}

  /**
   * Returns a new namespace-aware parser, for one thread, that fetches nothing and stops at the
   * first error.
   */
  public static XMLReader reader() throws SAXException {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      reader.setErrorHandler(STRICT);
      return reader;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Streams a document to a handler. Unlike {@link #reader}, it leaves an external entity empty and
   * goes on.
   *
   * @throws IOException with the line, if the document is not well formed
   */
  public static void skim(InputSource source, DefaultHandler handler) throws IOException {
    try {
      XMLReader reader = reader();
      reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
      reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      reader.setContentHandler(handler);
      reader.setErrorHandler(handler);
      reader.parse(source);
    } catch (SAXParseException e) {
      throw new IOException("line " + e.getLineNumber() + ": " + e.getMessage());
    } catch (SAXException e) {
      throw new IOException(e);
    }
  }

  /**
   * Returns a stream that skips any white space before the first tag. Editors and scripts leave it,
   * and a parser refuses it before an XML declaration.
   */
  public static InputStream tolerant(InputStream xml) throws IOException {
    InputStream in = new BufferedInputStream(xml);
    in.mark(1024);
    Matcher blank =
        Pattern.compile("(\u00EF\u00BB\u00BF)?\\s+(?=<[^\\x00])")
            .matcher(new String(in.readNBytes(1024), StandardCharsets.ISO_8859_1));
    in.reset();
    in.skipNBytes(blank.lookingAt() ? blank.end() : 0);
    return in;
  }

  /**
   * Parses a small document into memory, and returns its root element.
   *
   * @param what the subject of a refusal's first sentence
   * @throws HomburgException as INVALID if it is not well formed, or uses an external entity
   */
  public static Element root(String xml, String what) {
    try {
      DOMResult tree = new DOMResult();
      TransformerHandler builder =
          ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
      builder.setResult(tree);
      XMLReader reader = reader();
      reader.setContentHandler(builder);
      reader.parse(new InputSource(new StringReader(xml.stripLeading())));
      return ((Document) tree.getNode()).getDocumentElement();
    } catch (SAXException | IOException | TransformerConfigurationException e) {
      throw HomburgException.invalid(
          what
              + " is not well-formed XML"
              + (e instanceof SAXParseException at ? " on line " + at.getLineNumber() : "")
              + ": "
              + e.getMessage());
    }
  }

  /**
   * Returns the elements with a local name, in any namespace and at any depth, in document order.
   * The name {@code *} gives all.
   */
  public static List<Element> descendants(Element parent, String localName) {
    NodeList found = parent.getElementsByTagNameNS("*", localName);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  /** Returns the elements directly below an element, in document order. */
  @Internal
  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (org.w3c.dom.Node child = parent.getFirstChild();
        child != null;
        child = child.getNextSibling()) {
      if (child instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }
}
