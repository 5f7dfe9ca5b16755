package homburg.mods;

import homburg.core.HomburgException;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.syntax.Encodings;
import homburg.syntax.SafeXml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;

/** One MODS record in memory. It is for one thread. */
public final class ModsRecord {
  public static final String NAMESPACE = "http://www.loc.gov/mods/v3";
  public static final String SCHEMA = "http://www.loc.gov/standards/mods/v3/mods-3-8.xsd";

  static final String ID = "MODS";
  static final String MEDIA_TYPE = "application/mods+xml";
  static final int LARGEST = 4 << 20;
  private static final int DEEPEST = 100;

  private final Element root;

  private ModsRecord(Element root) {
    this.root = root;
  }

  /**
   * The datastream that may hold an object's record: under Islandora's id, under Hydra's, or with
   * the media type of MODS. One that is for staff does not count.
   */
  public static Optional<Datastream> datastreamOf(DigitalObject object) {
    return object.datastreams().values().stream()
        .filter(each -> each.stored().isPresent() && !each.isForStaff())
        .filter(each -> isMeantAsMods(each) || each.id().equalsIgnoreCase("descMetadata"))
        .min(Comparator.comparing(each -> !isMeantAsMods(each)));
  }

  /** Hydra's descMetadata may as well be something else. */
  static boolean isMeantAsMods(Datastream datastream) {
    return datastream.id().matches("(?i)mods(\\.xml)?")
        || (datastream.essence().equals(MEDIA_TYPE) && !datastream.id().equals(Datastream.CONTENT));
  }

  /**
   * Reads a record, which may be the only one of a collection.
   *
   * @throws HomburgException as INVALID if it is none, or is too large
   */
  static ModsRecord read(Path file) {
    if (Uncheck.apply(Files::size, file) > LARGEST) {
      throw tooLarge();
    }
    String text = Encodings.decode(Uncheck.apply(Files::readAllBytes, file), null, "The record");
    Element root = SafeXml.root(text, "The record");
    List<Element> records =
        root.getLocalName().equals("modsCollection") ? SafeXml.children(root) : List.of(root);
    if (records.size() != 1
        || !isRecord(records.get(0).getNamespaceURI(), records.get(0).getLocalName())) {
      throw HomburgException.invalid(
          "The record must be one <mods> element, and is <" + root.getTagName() + ">.");
    }
    return new ModsRecord(records.get(0));
  }

  static HomburgException tooLarge() {
    return HomburgException.invalid("The record is larger than " + (LARGEST >> 20) + " MiB.");
  }

  /** Real records also come in no namespace, or in a misspelt one. */
  static boolean isRecord(@Nullable String namespace, String localName) {
    return localName.equals("mods")
        && (namespace == null || namespace.isEmpty() || namespace.contains("loc.gov/"));
  }

  /** The element as it is, if a harvester would know it as MODS. */
  Optional<Element> element() {
    return Optional.of(root).filter(mods -> NAMESPACE.equals(mods.getNamespaceURI()));
  }

  /**
   * A copy in which no name has a namespace, for the rules.
   *
   * @throws HomburgException as INVALID if it is nested too deeply
   */
  Element withPlainNames() {
    Document document =
        root.getOwnerDocument().getImplementation().createDocument(null, null, null);
    return (Element) document.appendChild(copy(root, document, 0));
  }

  private static Element copy(Element element, Document document, int depth) {
    if (depth > DEEPEST) {
      throw HomburgException.invalid("The record is nested more than " + DEEPEST + " deep.");
    }
    Element copy = document.createElementNS(null, element.getLocalName());
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Attr attribute = (Attr) attributes.item(i);
      // An element of MODS has a type of its own beside XLink's.
      boolean isWanted =
          attribute.getNamespaceURI() == null || attribute.getLocalName().matches("href|lang");
      if (isWanted && !attribute.getName().startsWith("xmlns")) {
        copy.setAttributeNS(null, attribute.getLocalName(), attribute.getValue());
      }
    }
    for (org.w3c.dom.Node child = element.getFirstChild();
        child != null;
        child = child.getNextSibling()) {
      if (child instanceof Element inner) {
        copy.appendChild(copy(inner, document, depth + 1));
      } else if (child instanceof org.w3c.dom.Text text) {
        copy.appendChild(document.createTextNode(text.getData()));
      }
    }
    return copy;
  }

  /** The texts of the elements at a path of local names. */
  List<String> texts(String... path) {
    List<Element> found = List.of(root);
    for (String name : path) {
      found =
          found.stream()
              .flatMap(parent -> SafeXml.children(parent).stream())
              .filter(child -> child.getLocalName().equals(name))
              .toList();
    }
    return found.stream()
        .map(element -> element.getTextContent().strip())
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
