package homburg.mods;

import homburg.objects.Description;
import homburg.objects.Values;
import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Prefixes;
import homburg.syntax.XmlWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;

/** Writes an object's statements as MODS 3.8. A text that has no place of its own is a note. */
final class ModsWriter {
  /**
   * A line gives properties, and the path of the element for each of their values. Lines whose
   * paths start with a plus share their first element.
   */
  private static final List<String> PLACES =
      List.of(
          "dc:title dcterms:title > titleInfo/title",
          "dcterms:alternative > titleInfo@type=alternative/title",
          "dc:type dcterms:type > typeOfResource",
          "bf:genreForm > genre",
          "bf:place > +originInfo/place/placeTerm@type=text",
          "dc:publisher dcterms:publisher > +originInfo/publisher",
          "dcterms:issued > +originInfo/dateIssued",
          "dcterms:created > +originInfo/dateCreated",
          "dcterms:dateCopyrighted > +originInfo/copyrightDate",
          "dc:date dcterms:date > +originInfo/dateOther",
          "bf:editionStatement > +originInfo/edition",
          "dc:language dcterms:language > language/languageTerm",
          "dcterms:medium > +physicalDescription/form",
          "dc:format dcterms:format > +physicalDescription/internetMediaType",
          "dcterms:extent > +physicalDescription/extent",
          "dc:description dcterms:description dcterms:abstract > abstract",
          "dcterms:tableOfContents > tableOfContents",
          "dcterms:audience > targetAudience",
          "bf:note > note",
          "dc:subject dcterms:subject > subject/topic",
          "dcterms:spatial dc:coverage dcterms:coverage > subject/geographic",
          "dcterms:temporal > subject/temporal",
          "bf:coordinates > subject/cartographics/coordinates",
          "bf:scale > subject/cartographics/scale",
          "bf:classification > classification",
          "dcterms:isPartOf hb:isPartOf > relatedItem@type=host/titleInfo/title",
          "bf:seriesStatement > relatedItem@type=series/titleInfo/title",
          "dcterms:hasPart > relatedItem@type=constituent/titleInfo/title",
          "dc:source dcterms:source > relatedItem@type=original/titleInfo/title",
          "dc:relation dcterms:relation > relatedItem/titleInfo/title",
          "dc:identifier dcterms:identifier > identifier",
          "bf:heldBy > +location/physicalLocation",
          "bf:shelfMark > +location/shelfLocator",
          "bf:electronicLocator > +location/url",
          "dcterms:accessRights > accessCondition@type=restriction on access",
          "dc:rights dcterms:rights dcterms:license > accessCondition@type=use and reproduction");

  private static final Node CONTRIBUTION = Prefixes.term("bf:contribution");
  private static final Node AGENT = Prefixes.term("bf:agent");
  private static final Node ROLE = Prefixes.term("bf:role");

  private final Description description;
  private final XmlWriter xml = new XmlWriter();
  private final Set<Node> placed = new HashSet<>();

  private ModsWriter(Description description) {
    this.description = description;
  }

  static String write(Description description) {
    return new ModsWriter(description).record();
  }

  private String record() {
    xml.start("mods")
        .attribute("xmlns", ModsRecord.NAMESPACE)
        .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink")
        .attribute("version", "3.8")
        .schema(ModsRecord.NAMESPACE, ModsRecord.SCHEMA);
    String shared = "";
    for (String line : PLACES) {
      String[] sides = line.split(" > ", 2);
      if (sides[1].equals("typeOfResource")) {
        names();
      }
      List<Node> values = values(sides[0]);
      if (values.isEmpty()) {
        continue;
      }
      List<String> path = List.of(sides[1].replace("+", "").split("/", -1));
      shared = share(shared, sides[1].startsWith("+") ? path.get(0) : "");
      for (Node value : values) {
        element(path.subList(shared.isEmpty() ? 0 : 1, path.size()), value);
      }
    }
    share(shared, "");
    notes();
    return xml.start("recordInfo")
        .element("recordIdentifier", description.pid().value())
        .end()
        .end()
        .toString();
  }

  private String share(String open, String next) {
    if (!open.equals(next) && !open.isEmpty()) {
      xml.end();
    }
    if (!open.equals(next) && !next.isEmpty()) {
      xml.start(next);
    }
    return next;
  }

  private List<Node> values(String properties) {
    List<Node> values = new ArrayList<>();
    for (String name : properties.split(" ", -1)) {
      placed.add(Prefixes.term(name));
      values.addAll(description.unlisted(description.values(Prefixes.term(name))));
    }
    return values.stream().filter(value -> !value.isBlank()).distinct().toList();
  }

  private void element(List<String> path, Node value) {
    String first = path.get(0).replaceFirst("@.*", "");
    boolean isLink =
        value.isURI() && first.matches("relatedItem|accessCondition") && isUri(value.getURI());
    String text = Values.string(value);
    List<String> steps = isLink ? path.subList(0, 1) : path;
    if (first.equals("url") && !isUri(text)) {
      steps = List.of("holdingSimple", "copyInformation", "electronicLocator");
    }
    for (String step : steps) {
      String[] parts = step.split("[@=]", -1);
      xml.start(parts[0]);
      if (parts.length > 1) {
        xml.attribute(parts[1], parts[2]);
      }
    }
    if (isLink) {
      xml.attribute("xlink:href", text);
    } else if (first.equals("language")) {
      xml.attribute("type", text.matches("[a-z]{2,3}([-_][A-Za-z0-9]+)*") ? "code" : "text")
          .text(text);
    } else {
      xml.literal(value.isLiteral() && !first.equals("url") ? value : Values.text(text));
    }
    steps.forEach(step -> xml.end());
  }

  private static boolean isUri(String text) {
    try {
      return new URI(text).isAbsolute() && !text.matches(".*[\\[\\]].*");
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /** The creators and contributors. Those whose roles are stated come in the order of these. */
  private void names() {
    Map<Node, List<String>> usual = new LinkedHashMap<>();
    values("dc:creator dcterms:creator").forEach(name -> usual.put(name, List.of("creator")));
    values("dc:contributor dcterms:contributor")
        .forEach(name -> usual.putIfAbsent(name, List.of("contributor")));
    Map<Node, Set<String>> stated = new LinkedHashMap<>();
    for (Node contribution : description.values(CONTRIBUTION)) {
      for (Node name : description.values(contribution, AGENT)) {
        if (usual.containsKey(name)) {
          stated
              .computeIfAbsent(name, none -> new LinkedHashSet<>())
              .addAll(description.texts(contribution, ROLE));
        }
      }
    }
    Iterator<Node> inOrder = stated.keySet().iterator();
    usual.forEach(
        (name, roles) -> {
          Node next = stated.containsKey(name) ? inOrder.next() : name;
          name(next, stated.containsKey(next) ? stated.get(next) : roles);
        });
  }

  private void name(Node name, Collection<String> roles) {
    xml.start("name")
        .start("namePart")
        .literal(name.isLiteral() ? name : Values.text(name.getURI()))
        .end();
    for (String role : roles) {
      xml.start("role").start("roleTerm");
      if (role.matches("[a-z]{3}")) {
        xml.attribute("type", "code").attribute("authority", "marcrelator");
      } else {
        xml.attribute("type", "text");
      }
      xml.text(role).end().end();
    }
    xml.end();
  }

  private void notes() {
    description
        .properties()
        .forEach(
            (property, values) -> {
              if (placed.contains(property) || !ModsRules.isDescriptive(property)) {
                return;
              }
              String label = ColumnTerms.heading(property).orElseGet(() -> Prefixes.name(property));
              values.stream()
                  .filter(Node::isLiteral)
                  .forEach(
                      value ->
                          xml.start("note").attribute("displayLabel", label).literal(value).end());
            });
  }
}
