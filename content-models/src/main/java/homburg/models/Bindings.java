package homburg.models;

import homburg.core.HomburgException;
import homburg.objects.Description;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;

/**
 * How the objects of a model, or a single object, are presented and indexed, as stated with {@code
 * hb:presents} and {@code hb:indexes}.
 *
 * @param presents the binding for each disseminator's name
 * @param indexes the paths to the objects that the index XML includes
 */
public record Bindings(Map<String, Binding> presents, List<Route> indexes) {
  /**
   * How one presentation is made.
   *
   * @param sources the paths to the objects that are asked for it, in order
   * @param stylesheet what makes it from the object itself, in place of an installed disseminator
   */
  public record Binding(List<Route> sources, Optional<Stylesheet> stylesheet) {
    /** The object is presented only if the installed disseminator accepts it as it is. */
    public static final Binding NONE = new Binding(List.of(), Optional.empty());

    private Binding then(Binding other) {
      return new Binding(
          Stream.concat(sources.stream(), other.sources.stream()).toList(),
          stylesheet.or(other::stylesheet));
    }
  }

  private static final Bindings NONE = new Bindings(Map.of(), List.of());

  /**
   * Reads the bindings that one description states, without those that it inherits.
   *
   * @throws HomburgException as INVALID if a binding or a path is malformed
   */
  public static Bindings of(Description description) {
    if (description.values(Hb.PRESENTS).isEmpty() && description.values(Hb.INDEXES).isEmpty()) {
      return NONE;
    }
    Graph graph = graph(List.of(description));
    Map<String, Binding> presents = new LinkedHashMap<>();
    for (Node binding : description.values(Hb.PRESENTS)) {
      List<String> names = description.texts(binding, Hb.DISSEMINATOR);
      List<Node> sources = description.values(binding, Hb.SOURCE);
      boolean transforms = !description.values(binding, Hb.STYLESHEET).isEmpty();
      if (names.size() != 1 || !names.get(0).matches("\\w+") || sources.isEmpty() != transforms) {
        throw HomburgException.invalid(
            "each hb:presents needs one hb:disseminator, a name of letters, digits and _ in quotes,"
                + " and either hb:source or hb:stylesheet");
      }
      checkOaiFormat(description, binding, transforms);
      presents.merge(
          names.get(0),
          new Binding(
              routes(graph, sources),
              transforms ? Optional.of(Stylesheet.of(description, binding)) : Optional.empty()),
          Binding::then);
    }
    return new Bindings(presents, routes(graph, description.values(Hb.INDEXES)));
  }

  private static void checkOaiFormat(Description description, Node binding, boolean transforms) {
    List<String> stated =
        Stream.of(Hb.OAI_PREFIX, Hb.OAI_NAMESPACE, Hb.OAI_SCHEMA)
            .flatMap(property -> description.values(binding, property).stream())
            .map(Values::string)
            .toList();
    String iri = " [a-z][\\w+.-]*:[^\\s\\[\\]]+";
    boolean isWhole =
        String.join(" ", stated).matches("(?!(oai_dc|mods|homburg_index) )[\\w.-]+" + iri + iri);
    if (!stated.isEmpty() && !(isWhole && transforms)) {
      throw HomburgException.invalid(
          "a format for OAI-PMH needs hb:stylesheet, an hb:oaiPrefix that is not built in, and an"
              + " IRI each for hb:oaiNamespace and hb:oaiSchema");
    }
  }

  private static List<Route> routes(Graph graph, List<Node> paths) {
    try {
      return paths.stream().map(path -> new Route(graph, path)).toList();
    } catch (RuntimeException | StackOverflowError e) {
      throw HomburgException.invalid(
          "hb:source and hb:indexes must be SHACL paths: a property, a list, or [ sh:inversePath …"
              + " ] and the like");
    }
  }

  static Graph graph(List<Description> descriptions) {
    Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
    descriptions.forEach(description -> description.triples().forEach(graph::add));
    return graph;
  }

  /**
   * Combines these with inherited bindings. A presentation overrides one of the same name, and the
   * index paths add up.
   */
  Bindings over(Bindings inherited) {
    if (equals(NONE) || inherited.equals(NONE)) {
      return equals(NONE) ? inherited : this;
    }
    Map<String, Binding> merged = new LinkedHashMap<>(presents);
    inherited.presents.forEach(merged::putIfAbsent);
    return new Bindings(
        merged, Stream.concat(indexes.stream(), inherited.indexes.stream()).toList());
  }
}
