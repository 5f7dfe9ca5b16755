package homburg.pages;

import homburg.access.Level;
import homburg.objects.DigitalObject;
import homburg.objects.GraphView;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.presentations.Presentations;
import homburg.repository.View;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * What an object's page shows.
 *
 * @param properties the values of each property; a link's {@code url} is empty if it is plain text
 */
public record ObjectPage(
    DigitalObject object,
    Card card,
    Map<String, List<Link>> properties,
    List<Link> datastreams,
    List<Card> members,
    int memberCount) {
  private static final int MOST_MEMBERS = 60;

  /** Text that may lead somewhere. */
  public record Link(String text, String url) {}

  static ObjectPage of(DigitalObject object, View view, Presentations presentations) {
    Card card = Card.of(object, view, presentations);
    Map<String, List<Link>> properties = new LinkedHashMap<>();
    object
        .description()
        .properties()
        .forEach(
            (property, values) -> {
              if (!property.equals(Terms.TITLE) || values.size() > 1) {
                properties.put(
                    Prefixes.name(property),
                    values.stream().map(value -> link(value, view)).toList());
              }
            });
    boolean downloads = view.may(Level.DOWNLOAD, object);
    List<Link> datastreams =
        Stream.concat(
                object.datastreams().keySet().stream().filter(id -> downloads),
                Arrays.stream(GraphView.values()).map(GraphView::id))
            .map(
                id ->
                    new Link(
                        id, card.url() + "/datastreams/" + id + "?version=" + object.version()))
            .toList();
    List<Pid> members = view.referrers(Hb.IS_PART_OF, object.pid().node());
    return new ObjectPage(
        object, card, properties, datastreams, cards(members, view, presentations), members.size());
  }

  static List<Card> cards(List<Pid> pids, View view, Presentations presentations) {
    return pids.stream()
        .limit(MOST_MEMBERS)
        .flatMap(pid -> view.find(pid).stream())
        .map(member -> Card.of(member, view, presentations))
        .toList();
  }

  private static Link link(Node value, View view) {
    return Pid.of(value)
        .flatMap(view::find)
        .map(target -> new Link(target.title(), "/objects/" + target.pid().inUrl()))
        .orElseGet(
            () ->
                value.isURI()
                    ? new Link(
                        Prefixes.name(value),
                        value.getURI().matches("https?://.*") ? value.getURI() : "")
                    : new Link(value.isBlank() ? "[…]" : Values.string(value), ""));
  }
}
