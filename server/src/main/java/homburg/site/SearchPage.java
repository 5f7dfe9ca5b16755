package homburg.site;

import homburg.dates.Dating;
import homburg.disseminators.Parameter;
import homburg.http.PageRange;
import homburg.http.RelativeUrl;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Prefixes;
import homburg.pages.DisplayFormat;
import homburg.pages.PageObjects;
import homburg.pages.Pager;
import homburg.search.Question;
import homburg.search.Results;
import homburg.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.jena.graph.NodeFactory;

/** A page of hits, with the facets that narrow them. */
public record SearchPage(
    PageObjects pageObjects, Search search, Question question, Results results) {
  /**
   * A value of a facet.
   *
   * @param url the search with it, or without it if it is chosen
   */
  public record Option(String label, int count, boolean chosen, String url) {}

  private RelativeUrl address() {
    return pageObjects.call().address().without("offset");
  }

  public Pager pager() {
    return new Pager(
        address(), new PageRange(question.offset(), question.limit()), results.total());
  }

  /** The facets that have values, by their names in words. */
  public Map<String, List<Option>> facets() {
    Map<String, List<Option>> facets = new LinkedHashMap<>();
    for (var entry : results.facets().entrySet()) {
      String facet = entry.getKey();
      List<Option> options =
          entry.getValue().stream()
              .sorted(Comparator.comparingLong(count -> facet.equals("year") ? order(count) : 0))
              .map(count -> option(facet, count.value(), count.label(), count.count()))
              .toList();
      if (!options.isEmpty()) {
        facets.put(facet.equals("model") ? "Type" : DisplayFormat.words(facet), options);
      }
    }
    return facets;
  }

  private static long order(Results.Count year) {
    return Dating.parse(year.value()).map(Dating::order).orElse(Long.MAX_VALUE);
  }

  /** The histogram that goes under a facet's heading, which only the years have. */
  public Optional<YearHistogram> histogram(String heading) {
    return heading.equals(DisplayFormat.words("year")) && !results.histogram().isEmpty()
        ? Optional.of(new YearHistogram(address(), results.histogram()))
        : Optional.empty();
  }

  /** The same search for other words. */
  public String urlFor(String query) {
    return address().with("q", query).toString();
  }

  /** The parameters that plug-ins add for the models that are chosen, or that are in use. */
  public List<Parameter> criteria() {
    List<Pid> lineage =
        Inference.lineage(
            question.filters().getOrDefault("model", List.of()).stream()
                .flatMap(
                    model -> Pid.parse(model.contains(":") ? model : "model:" + model).stream())
                .toList(),
            pageObjects::find);
    return search.criteria().stream()
        .filter(
            each ->
                lineage.contains(each.model())
                    || each.parameters().stream()
                        .anyMatch(parameter -> question.filters().containsKey(parameter.name())))
        .flatMap(each -> each.parameters().stream())
        .toList();
  }

  /** The filters in force, each with the search that lacks it. */
  public List<Option> chosen() {
    List<Option> chosen = new ArrayList<>();
    for (Map.Entry<String, List<String>> filter : question.filters().entrySet()) {
      for (String value : filter.getValue()) {
        chosen.add(option(filter.getKey(), value, filterLabel(filter.getKey(), value), 0));
      }
    }
    return chosen;
  }

  private String filterLabel(String name, String value) {
    if (name.equals("year")) {
      return YearHistogram.label(value);
    }
    Optional<DigitalObject> object = Pid.parse(value).flatMap(pageObjects::find);
    if (object.isPresent()) {
      return object.get().title();
    }
    return isCriterion(name) ? DisplayFormat.words(name) + ": " + value : value;
  }

  /** Whether a filter is one of the {@link #criteria}, and so has a box of its own. */
  public boolean isCriterion(String name) {
    return criteria().stream().anyMatch(parameter -> parameter.name().equals(name));
  }

  private Option option(String facet, String value, String label, int count) {
    List<String> values = new ArrayList<>(question.filters().getOrDefault(facet, List.of()));
    boolean chosen = values.remove(value);
    if (!chosen) {
      values.add(value);
    }
    return new Option(label, count, chosen, address().withAll(facet, values).toString());
  }

  /** Where a snippet stands, unless that is plain to see. */
  public String place(Results.Hit hit, Results.Snippet snippet) {
    String name = snippet.field();
    String field =
        DisplayFormat.label(Prefixes.expand(name).orElseGet(() -> NodeFactory.createURI(name)));
    return snippet.pid().equals(hit.object().pid()) || snippet.field().equals("text")
        ? field
        : pageObjects
            .find(snippet.pid())
            .filter(part -> pageObjects.isA(part, BuiltIn.FILE))
            .map(file -> "File")
            .orElse("Part");
  }

  /** The snippet that is the hit's whole title, marked. */
  public Optional<Results.Snippet> title(Results.Hit hit) {
    return hit.snippets().stream()
        .filter(
            snippet ->
                snippet.pid().equals(hit.object().pid())
                    && snippet.pieces().stream()
                        .map(Results.Piece::text)
                        .collect(Collectors.joining())
                        .equals(hit.object().title()))
        .findFirst();
  }
}
