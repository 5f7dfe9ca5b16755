package homburg.forms;

import homburg.models.RuleWords;
import homburg.models.StatedShape;
import homburg.objects.BuiltIn;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.pages.DisplayFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;

/** Reads the fields of a form from the SHACL shapes of content models. */
final class FormFieldReader {
  private static final int DEEPEST = 2;

  private static final List<Node> USUAL =
      Stream.of("title", "creator", "date", "description", "subject")
          .map(name -> Prefixes.term("dc:" + name))
          .toList();

  private static final List<Node> PARENT_AND_RIGHTS = List.of(Hb.IS_PART_OF, Hb.HAS_RIGHTS);

  /** The constraints that the hint under a box puts into words. */
  private static final List<Node> HINTED =
      List.of(
          SHACL.datatype,
          SHACL.or,
          SHACL.minInclusive,
          SHACL.minExclusive,
          SHACL.maxInclusive,
          SHACL.maxExclusive,
          SHACL.maxLength,
          SHACL.languageIn);

  private final List<StatedShape> shapes;

  /** Those that refuse a value, and do not only warn. */
  private final List<StatedShape> binding;

  /** The shapes with those that they include, and with the alternatives that they offer. */
  private final List<StatedShape> possible = new ArrayList<>();

  /** Takes the shapes of one property. */
  private FormFieldReader(List<StatedShape> shapes) {
    this.shapes = shapes;
    binding = shapes.stream().filter(shape -> !shape.onlyWarns()).toList();
    List<StatedShape> included =
        shapes.stream().flatMap(shape -> shape.withIncluded().stream()).toList();
    possible.addAll(included);
    for (StatedShape shape : included) {
      Stream.concat(shape.shapes(SHACL.or).stream(), shape.shapes(SHACL.xone).stream())
          .filter(alternative -> !alternative.has(SHACL.path))
          .forEach(possible::add);
    }
  }

  /**
   * The fields of an object: its title, what its own models ask, the usual Dublin Core, then the
   * rest.
   *
   * @param models their shapes, nearest first
   * @param stated the properties that the object has
   */
  static List<FormField> fields(List<StatedShape> models, Collection<Node> stated) {
    Map<Node, List<StatedShape>> all = byProperty(models);
    Set<Node> major = majorProperties(models);
    Set<Node> properties = new LinkedHashSet<>(major);
    properties.addAll(stated);
    Terms.DUBLIN_CORE.forEach(element -> properties.add(Prefixes.term("dc:" + element)));
    all.forEach(
        (property, shapes) -> {
          if (shapes.stream().anyMatch(shape -> shape.has(SHACL.name))) {
            properties.add(property);
          }
        });
    List<FormField> fields = new ArrayList<>();
    for (Node property : properties) {
      List<StatedShape> shapes = all.getOrDefault(property, List.of());
      if (shapes.stream().anyMatch(shape -> shape.values(Hb.DERIVED).contains(Values.bool(true)))) {
        continue;
      }
      boolean minor =
          property.equals(Hb.IS_OBJECT_TYPE)
              || (!major.contains(property) && !stated.contains(property));
      FormField field = new FormFieldReader(shapes).field(property, minor, 0);
      if (field.most() > 0 || stated.contains(property)) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** The field of a property that no shape speaks of. */
  static FormField unconstrained(Node property) {
    return new FormFieldReader(List.of()).field(property, false, 0);
  }

  /** The properties that are shown even while they are empty. */
  private static Set<Node> majorProperties(List<StatedShape> models) {
    List<StatedShape> own =
        models.stream().filter(model -> !model.node().equals(BuiltIn.SB.node())).toList();
    Set<Node> major = new LinkedHashSet<>(List.of(Terms.TITLE));
    major.addAll(byProperty(own).keySet());
    major.addAll(USUAL);
    major.addAll(PARENT_AND_RIGHTS);
    return major;
  }

  /** In the order of {@code sh:order}, else as they are written. */
  private static Map<Node, List<StatedShape>> byProperty(List<StatedShape> nodeShapes) {
    List<StatedShape> sorted =
        nodeShapes.stream()
            .flatMap(shape -> shape.properties().stream())
            .sorted(Comparator.comparingDouble(FormFieldReader::order))
            .toList();
    Map<Node, List<StatedShape>> shapes = new LinkedHashMap<>();
    for (StatedShape shape : sorted) {
      Optional<Node> property = shape.property();
      if (property.isPresent()) {
        shapes.computeIfAbsent(property.get(), key -> new ArrayList<>()).add(shape);
      }
    }
    return shapes;
  }

  private static double order(StatedShape shape) {
    return shape.number(SHACL.order).map(BigDecimal::doubleValue).orElse(Double.MAX_VALUE);
  }

  private FormField field(Node property, boolean minor, int depth) {
    List<String> datatypes =
        allowed(SHACL.datatype).stream().filter(Node::isURI).map(Node::getURI).toList();
    List<Node> classes = allowed(SHACL.class_);
    boolean link = !classes.isEmpty() || allowed(SHACL.nodeKind).contains(SHACL.IRI);
    boolean hasLanguage =
        datatypes.contains(RDF.langString.getURI())
            || !allowed(SHACL.languageIn).isEmpty()
            || !allowed(SHACL.uniqueLang).isEmpty();
    List<Node> choices = choices(datatypes);
    List<FormField> parts =
        !link && datatypes.isEmpty() && depth < DEEPEST ? parts(depth + 1) : List.of();
    return new FormField(
        property,
        first(SHACL.name).orElse(DisplayFormat.label(property)),
        first(SHACL.description)
            .orElseGet(() -> choices.isEmpty() && parts.isEmpty() ? hint() : ""),
        bounds(SHACL.minCount).anyMatch(least -> least.signum() > 0),
        bounds(SHACL.maxCount).mapToInt(BigDecimal::intValue).min().orElse(Integer.MAX_VALUE),
        datatypes,
        classes.stream().flatMap(type -> Pid.of(type).stream()).toList(),
        link,
        hasLanguage,
        choices,
        defaults(),
        parts,
        minor);
  }

  private List<Node> allowed(Node parameter) {
    return possible.stream().flatMap(shape -> shape.values(parameter).stream()).distinct().toList();
  }

  private Stream<BigDecimal> bounds(Node parameter) {
    return binding.stream().flatMap(shape -> shape.number(parameter).stream());
  }

  private List<Node> choices(List<String> datatypes) {
    for (StatedShape shape : binding) {
      for (StatedShape included : shape.withIncluded()) {
        if (included.has(SHACL.in)) {
          return included.values(SHACL.in);
        }
      }
    }
    return datatypes.equals(List.of(XSD.xboolean.getURI()))
        ? List.of(Values.bool(true), Values.bool(false))
        : List.of();
  }

  private List<Node> defaults() {
    return Stream.of(SHACL.defaultValue, SHACL.hasValue)
        .flatMap(parameter -> shapes.stream().flatMap(shape -> shape.values(parameter).stream()))
        .filter(value -> !value.isBlank())
        .distinct()
        .toList();
  }

  private List<FormField> parts(int depth) {
    List<FormField> parts = new ArrayList<>();
    byProperty(shapes)
        .forEach((part, rules) -> parts.add(new FormFieldReader(rules).field(part, false, depth)));
    return parts;
  }

  private Optional<String> first(Node parameter) {
    return shapes.stream().flatMap(shape -> shape.text(parameter).stream()).findFirst();
  }

  /** Says what has to be typed, where the box does not show it. */
  private String hint() {
    List<String> phrases = new ArrayList<>();
    for (StatedShape shape : shapes) {
      HINTED.forEach(parameter -> RuleWords.of(shape, parameter).stream().forEach(phrases::add));
    }
    String words =
        phrases.stream()
            .filter(phrase -> phrase.startsWith("must be ") && !phrase.equals("must be text"))
            .map(phrase -> phrase.substring("must be ".length()))
            .distinct()
            .collect(Collectors.joining(", "));
    return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }
}
