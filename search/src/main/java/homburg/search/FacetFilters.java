package homburg.search;

import homburg.core.HomburgException;
import homburg.dates.YearSpan;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;

/**
 * Selects the objects that {@link FacetCounter} counts for some values of a facet. A value that
 * names a hidden object selects nothing.
 */
final class FacetFilters {
  private static final Map<String, String> USUAL_PREFIXES =
      Map.of(Facets.MODEL, "model:", Facets.FILE_TYPE, "filetype:", Facets.RIGHTS, "rights:");

  private final IndexSnapshot snapshot;
  private final LinkGraph graph;

  FacetFilters(IndexSnapshot snapshot, LinkGraph graph) {
    this.snapshot = snapshot;
    this.graph = graph;
  }

  /**
   * The objects that have any of some values, as a caller writes them.
   *
   * @throws HomburgException as INVALID for a year that cannot be read
   */
  Query filter(String facet, List<String> values) {
    if (facet.equals(Facets.YEAR)) {
      List<YearSpan> spans = new ArrayList<>();
      values.forEach(value -> spans.addAll(Years.require(value)));
      return Years.overlapping(spans);
    }
    String field = IndexFields.FACET + facet;
    List<String> wanted = values.stream().flatMap(value -> stored(facet, value).stream()).toList();
    return switch (facet) {
      case Facets.COLLECTION -> IndexFields.within(below(wanted), new FieldExistsQuery(field));
      case Facets.FILE_TYPE -> IndexFields.among(field, ofVisibleFiles(field, wanted));
      default -> IndexFields.among(field, wanted);
    };
  }

  /** The ways in which the index may hold a value: as text, or as the IRI of a visible object. */
  private List<String> stored(String facet, String value) {
    return Stream.of(
            value,
            Pid.NAMESPACE + value,
            Pid.NAMESPACE + USUAL_PREFIXES.getOrDefault(facet, "") + value)
        .filter(each -> !each.startsWith(Pid.NAMESPACE) || graph.sees(each))
        .toList();
  }

  /** Whether a value names a model that the caller may see. */
  boolean namesModel(String value) {
    return stored(Facets.MODEL, value).stream().anyMatch(each -> each.startsWith(Pid.NAMESPACE));
  }

  /** What is part of some objects, at any depth, through visible ones. */
  private Query below(List<String> parents) {
    Scores newest = new Scores();
    for (String parent : parents) {
      newest.raiseAll(Scores.of(graph.node(parent)));
    }
    Scores members = new Scores();
    while (!newest.isEmpty()) {
      newest = members.raiseAll(graph.along(Hb.IS_PART_OF, true, newest));
    }
    return graph.filter(members);
  }

  private List<String> ofVisibleFiles(String field, List<String> types) {
    List<String> admitted = new ArrayList<>();
    for (String stored : snapshot.terms(field)) {
      if (snapshot.visibleFileType(stored).filter(types::contains).isPresent()) {
        admitted.add(stored);
      }
    }
    return admitted;
  }
}
