package homburg.csv;

import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** Tells from a heading alone what its column holds. */
final class Headings {
  private static final Pattern LANGUAGE =
      Pattern.compile("(?s)(.+?) ?(?:@|\\[(?=.*]$))([A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8})*)]?");

  /** How DSpace, Omeka and Drupal start the name of a Dublin Core term. */
  private static final Pattern SCHEMA =
      Pattern.compile("(?i)(dc|dcterms|dublin ?core) ?[.:_] ?|field_");

  /** Under these elements, a qualifier that DCMI does not have only makes a value more precise. */
  private static final Set<String> BROAD_ELEMENTS =
      Set.of(
          "creator",
          "contributor",
          "subject",
          "identifier",
          "language",
          "type",
          "format",
          "rights",
          "coverage",
          "relation",
          "source",
          "publisher");

  private final Map<String, Node> own = new HashMap<>(Column.SHORT);
  private final Map<String, Node> withoutPrefix = new HashMap<>();
  private final Set<Node> terms = new LinkedHashSet<>();

  /** {@code properties} are found whatever their case and spacing, like the well-known ones. */
  Headings(Set<Node> properties, Dialect dialect) {
    dialect.headings().forEach((heading, property) -> own.put(loose(heading), property));
    terms.addAll(KnownProperties.DUBLIN_CORE);
    terms.addAll(KnownProperties.SPELLINGS);
    terms.addAll(properties);
    terms.forEach(property -> own.put(loose(Prefixes.name(property)), property));
    for (String prefix : dialect.vocabularies()) {
      for (Node term : terms) {
        if (Prefixes.name(term).startsWith(prefix + ":")) {
          withoutPrefix.putIfAbsent(loose(Prefixes.localName(term)), term);
        }
      }
    }
  }

  private static String loose(String heading) {
    return heading.replaceAll("[\\s\\h_]", "").toLowerCase(Locale.ROOT);
  }

  /** The properties that are known by name. */
  Set<Node> terms() {
    return terms;
  }

  Column read(int index, String heading) {
    Column unknown = Column.unknown(index, heading);
    // DSpace writes [] for no language, and Omeka ^^ before a type.
    String name = heading.replaceFirst(" ?(\\[\\*?]|\\^\\^\\S+)$", "");
    Matcher tagged = LANGUAGE.matcher(name);
    if (!tagged.matches()) {
      return read(unknown, name).orElse(unknown);
    }
    return read(unknown, tagged.group(1))
        .filter(column -> column.use() == Column.Use.NONE)
        .map(column -> column.in(tagged.group(2).replace('_', '-')))
        .orElse(unknown);
  }

  private Optional<Column> read(Column column, String name) {
    Column other = column.from(Column.Origin.OTHER_SYSTEM);
    return ownProperty(name)
        .filter(property -> !Prefixes.name(property).matches("dc(terms)?:.*_[0-9]+"))
        .map(property -> withProperty(column.from(Column.Origin.OWN), property))
        .or(() -> Optional.ofNullable(withoutPrefix.get(loose(name))).map(other::as))
        .or(() -> listed(other, name))
        .or(() -> dublinCore(name).map(other::as))
        // Bulkrax numbers the columns of one field.
        .or(() -> numbered(other, name));
  }

  private static Column withProperty(Column column, Node property) {
    return column
        .as(property)
        .usedAs(property.equals(Column.FILE) ? Column.Use.FILES : Column.Use.NONE);
  }

  private Optional<Column> numbered(Column column, String name) {
    String field = name.replaceFirst("_[0-9]{1,2}$", "");
    return field.equals(name)
        ? Optional.empty()
        : dublinCore(field)
            .map(column::as)
            .or(() -> listed(column, field.equals("file") ? "files" : field))
            .filter(found -> found.use() != Column.Use.ID);
  }

  /** Reads a known heading, a prefixed name with its prefix in any case, or a whole IRI. */
  private Optional<Node> ownProperty(String typed) {
    String name = typed.replaceAll("[\\s\\h]", "").replaceFirst("^<(.*)>$", "$1");
    Node property = own.get(loose(name));
    if (property != null) {
      return Optional.of(property);
    }
    int colon = name.indexOf(':') + 1;
    String withLowerPrefix =
        name.substring(0, colon).toLowerCase(Locale.ROOT) + name.substring(colon);
    Optional<Node> prefixed = Prefixes.expand(name).or(() -> Prefixes.expand(withLowerPrefix));
    if (prefixed.isEmpty() && name.matches("(https?://|urn:|info:)[^<>\"{}|^`\\\\,;]+")) {
      return Optional.of(NodeFactory.createURI(name));
    }
    return prefixed;
  }

  private Optional<Column> listed(Column column, String name) {
    String meaning = OtherHeadings.meaning(name);
    return switch (meaning) {
      case "id" -> Optional.of(column.usedAs(Column.Use.ID));
      case "parent" -> Optional.of(column.usedAs(Column.Use.PARENT));
      case "children" -> Optional.of(column.usedAs(Column.Use.CHILDREN));
      case "file" -> Optional.of(column.usedAs(Column.Use.FILES));
      case "published", "public", "unpublished", "private" ->
          Optional.of(column.usedAs(Column.Use.VISIBILITY));
      default -> ownProperty(meaning).map(column::as);
    };
  }

  /** Reads names such as {@code dc.date.issued}, {@code Format-Extent} and {@code field_extent}. */
  private Optional<Node> dublinCore(String heading) {
    Matcher schema = SCHEMA.matcher(heading);
    boolean hasSchema = schema.lookingAt();
    String name = heading.substring(hasSchema ? schema.end() : 0);
    String[] parts = name.toLowerCase(Locale.ROOT).split(" ?[-.:] ?", 2);
    Optional<Node> element = known("dc:" + parts[0]);
    Optional<Node> listed = Prefixes.expand(OtherHeadings.meaning(name));
    if (parts.length == 1) {
      return hasSchema ? element.or(() -> known("dcterms:" + name)).or(() -> listed) : element;
    }
    Optional<Node> refined =
        listed.or(() -> element.flatMap(found -> refinement(parts[0], parts[1])));
    if (refined.isPresent() || !hasSchema) {
      return refined;
    }
    return parts[0].equals("title")
        ? known("dcterms:alternative")
        : element.filter(found -> BROAD_ELEMENTS.contains(parts[0]));
  }

  /** DSpace's {@code date.available} is when it took an item in, so that is none. */
  private Optional<Node> refinement(String element, String qualifier) {
    if (Terms.DUBLIN_CORE.contains(qualifier) || qualifier.matches("available|provenance")) {
      return Optional.empty();
    }
    return known("dcterms:" + qualifier).or(() -> known("dcterms:" + element + qualifier));
  }

  private Optional<Node> known(String name) {
    return Optional.ofNullable(own.get(loose(name)));
  }
}
