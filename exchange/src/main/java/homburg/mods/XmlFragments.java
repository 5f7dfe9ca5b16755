package homburg.mods;

import homburg.core.HomburgException;
import java.io.StringWriter;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;

/** Writes elements so that they mean the same inside any other document. */
public final class XmlFragments {
  private XmlFragments() {}

  /**
   * An element as text.
   *
   * @throws HomburgException as INVALID if it is nested too deeply
   */
  public static String of(Element element) {
    StringWriter text = new StringWriter();
    try {
      Transformer copier = TransformerFactory.newDefaultInstance().newTransformer();
      copier.setOutputProperty(OutputKeys.METHOD, "xml");
      copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      copier.transform(new DOMSource(element), new StreamResult(text));
    } catch (TransformerException | StackOverflowError e) {
      throw HomburgException.invalid("The XML cannot be copied: " + e);
    }
    String copy = text.toString();
    // Its names without a prefix must not fall into the default namespace around it.
    boolean hasDefault = copy.substring(0, copy.indexOf('>')).contains(" xmlns=");
    int afterName = 1 + element.getTagName().length();
    return hasDefault
        ? copy
        : copy.substring(0, afterName) + " xmlns=\"\"" + copy.substring(afterName);
  }
}
