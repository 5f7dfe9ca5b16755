package homburg.ontologies;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;

/** The prefixes that need no declaration in Turtle, queries and updates. */
public final class Prefixes {
  /** Prefix to namespace. */
  public static final Map<String, String> ALL = declare();

  private static final Map<String, String> BY_NAMESPACE =
      ALL.entrySet().stream().collect(Collectors.toMap(Map.Entry::getValue, Map.Entry::getKey));

  private Prefixes() {}

  private static Map<String, String> declare() {
    JenaSystem.init();
    Map<String, String> all = new LinkedHashMap<>();
    all.put("hb", Hb.NAMESPACE);
    all.put("model", "info:fedora/model:");
    all.put("rights", "info:fedora/rights:");
    all.put("filetype", "info:fedora/filetype:");
    all.put("log", "info:fedora/homburg:def/logbook#");
    all.put("snd", "info:fedora/homburg:def/sound#");
    all.put("music", "info:fedora/homburg:def/music#");
    all.put("dc", "http://purl.org/dc/elements/1.1/");
    all.put("dcterms", "http://purl.org/dc/terms/");
    all.put("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    all.put("rdfs", "http://www.w3.org/2000/01/rdf-schema#");
    all.put("xsd", "http://www.w3.org/2001/XMLSchema#");
    all.put("sh", "http://www.w3.org/ns/shacl#");
    all.put("pcdm", "http://pcdm.org/models#");
    all.put("pcdmuse", "http://pcdm.org/use#");
    all.put("pcdmff", "http://pcdm.org/file-format-types#");
    all.put("ac", "http://rs.tdwg.org/ac/terms/");
    all.put("dwc", "http://rs.tdwg.org/dwc/terms/");
    all.put("oa", "http://www.w3.org/ns/oa#");
    all.put("ebu", "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#");
    all.put("bf", "http://id.loc.gov/ontologies/bibframe/");
    all.put("xmp", "http://ns.adobe.com/xap/1.0/");
    all.put("xmpRights", "http://ns.adobe.com/xap/1.0/rights/");
    all.put("exif", "http://ns.adobe.com/exif/1.0/");
    all.put("iptc", "http://iptc.org/std/Iptc4xmpExt/2008-02-29/");
    all.put("mo", "http://purl.org/ontology/mo/");
    return Collections.unmodifiableMap(all);
  }

  /** The IRI that a name such as {@code dc:title} stands for, if its prefix is one of ours. */
  public static Optional<Node> expand(String name) {
    int colon = name.indexOf(':');
    String namespace = colon < 0 ? null : ALL.get(name.substring(0, colon));
    String local = name.substring(colon + 1);
    return namespace != null && isLocalName(local)
        ? Optional.of(NodeFactory.createURI(namespace + local))
        : Optional.empty();
  }

  /** Like {@link #expand}, for a name that is written in code. */
  public static Node term(String name) {
    return expand(name).orElseThrow(() -> new IllegalArgumentException("Unknown name " + name));
  }

  /** The prefixed name of an IRI, if it has one that every RDF syntax can write as it is. */
  public static Optional<String> abbreviate(String iri) {
    int start = localStart(iri);
    String prefix = BY_NAMESPACE.get(iri.substring(0, start));
    String local = iri.substring(start);
    return prefix != null && isLocalName(local)
        ? Optional.of(prefix + ":" + local)
        : Optional.empty();
  }

  private static boolean isLocalName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!(c == '_'
          || (c < 128 && Character.isLetter(c))
          || (i > 0 && (c == '-' || (c >= '0' && c <= '9'))))) {
        return false;
      }
    }
    return !name.isEmpty();
  }

  private static int localStart(String iri) {
    int start = iri.length();
    while (start > 0
        && iri.charAt(start - 1) != '#'
        && iri.charAt(start - 1) != '/'
        && iri.charAt(start - 1) != ':') {
      start--;
    }
    return start;
  }

  /** What follows the last of / # : in an IRI. */
  public static String localName(Node iri) {
    return iri.getURI().substring(localStart(iri.getURI()));
  }

  /** The prefixed name of an IRI, or else the IRI. */
  public static String name(Node iri) {
    return abbreviate(iri.getURI()).orElse(iri.getURI());
  }
}
