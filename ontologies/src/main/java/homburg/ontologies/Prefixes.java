package homburg.ontologies;

import homburg.annotations.Internal;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * The prefixes that need no declaration in Turtle, queries and updates. Its methods are
 * thread-safe.
 */
public final class Prefixes {
  private static final Map<String, String> BY_NAMESPACE = new ConcurrentHashMap<>();

  /** Replaced as a whole when a plug-in adds to it, so that readers need no lock. */
  private static volatile Map<String, String> declared = Map.of();

  /**
   * The namespace of each prefix. It cannot be modified, and grows when a repository is opened with
   * a plug-in folder whose jars declare more.
   */
  public static final Map<String, String> ALL =
      new AbstractMap<>() {
        @Override
        public Set<Entry<String, String>> entrySet() {
          return declared.entrySet();
        }

        @Override
        public @Nullable String get(Object prefix) {
          return declared.get(prefix);
        }

        @Override
        public boolean containsKey(Object prefix) {
          return declared.containsKey(prefix);
        }
      };

  static {
    JenaSystem.init();
    declare(standard());
    for (OntologyProvider provider : Ontologies.onClassPath()) {
      declare(provider.prefixes());
    }
  }

  private Prefixes() {}

  /**
   * Adds prefixes, for the rest of the process and for all its repositories.
   *
   * @throws IllegalArgumentException if a prefix or a namespace is already declared differently
   */
  @Internal
  public static synchronized void declare(Map<String, String> prefixes) {
    Map<String, String> all = new LinkedHashMap<>(declared);
    prefixes.forEach(
        (prefix, namespace) -> {
          if (!namespace.equals(all.get(prefix))
              && (all.containsKey(prefix) || all.containsValue(namespace))) {
            throw new IllegalArgumentException(
                "the prefix %s: or its namespace <%s> is already declared differently"
                    .formatted(prefix, namespace));
          }
          all.put(prefix, namespace);
        });
    declared = Collections.unmodifiableMap(all);
    all.forEach((prefix, namespace) -> BY_NAMESPACE.put(namespace, prefix));
  }

  /** Homburg's own, and those of the published vocabularies that any description may use. */
  private static Map<String, String> standard() {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("hb", Hb.NAMESPACE);
    all.put("hbcol", ColumnTerms.NAMESPACE);
    all.put("model", "info:fedora/model:");
    all.put("rights", "info:fedora/rights:");
    all.put("filetype", "info:fedora/filetype:");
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
    return all;
  }

  /**
   * Returns the IRI that a name such as {@code dc:title} stands for, or empty if the prefix is not
   * declared or the local name is not a plain ASCII one.
   */
  public static Optional<Node> expand(String name) {
    int colon = name.indexOf(':');
    String namespace = colon < 0 ? null : ALL.get(name.substring(0, colon));
    String local = name.substring(colon + 1);
    return namespace != null && isLocalName(local)
        ? Optional.of(NodeFactory.createURI(namespace + local))
        : Optional.empty();
  }

  /**
   * Expands a name that is written in code, and so is known to be right.
   *
   * @throws IllegalArgumentException where {@link #expand} gives empty
   */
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

  /** Returns what follows the last slash, hash or colon of an IRI. */
  public static String localName(Node iri) {
    return iri.getURI().substring(localStart(iri.getURI()));
  }

  /** Returns the prefixed name of an IRI if it has one, or else the whole IRI. */
  public static String name(Node iri) {
    return abbreviate(iri.getURI()).orElse(iri.getURI());
  }
}
