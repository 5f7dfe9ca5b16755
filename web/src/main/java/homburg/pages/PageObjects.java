package homburg.pages;

import homburg.annotations.Internal;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.http.Call;
import homburg.models.ContentModel;
import homburg.models.Models;
import homburg.models.StatedShape;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.search.Search;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.jspecify.annotations.Nullable;

/**
 * Makes the cards, links and breadcrumb trails by which a page shows objects. What it looks up, it
 * reads with the rights of one request's caller. A route gets it as a {@code @Context} parameter.
 * It is for the thread that runs the route.
 */
public final class PageObjects {
  private static final int COVER_CANDIDATES = 4;
  private static final int COVER_DEPTH = 3;
  private static final int LONGEST_TRAIL = 12;

  private final Call call;
  private final Holdings holdings;
  private final Models models;
  private final Presentations presentations;
  private final Search search;
  private @Nullable View view;

  @Internal
  public PageObjects(
      Call call, Holdings holdings, Models models, Presentations presentations, Search search) {
    this.call = call;
    this.holdings = holdings;
    this.models = models;
    this.presentations = presentations;
    this.search = search;
  }

  @Internal
  public Call call() {
    return call;
  }

  @Internal
  public View view() {
    // Made at first use, since a route that takes this object may well answer with data.
    if (view == null) {
      view = call.view();
    }
    return view;
  }

  /** Returns the path of an object's page, whether or not the object exists. */
  public String url(Pid pid) {
    return call.root() + "objects/" + pid.inUrl();
  }

  /** Returns an object's title as a link to its page. */
  public Link link(DigitalObject object) {
    return new Link(object.title(), url(object.pid()));
  }

  /** Returns an object, unless it is missing, deleted, damaged or hidden from the caller. */
  public Optional<DigitalObject> find(Pid pid) {
    return view().listed(pid).filter(object -> !object.isDeleted());
  }

  /**
   * Returns whether an object has a model, or a subtype of it. Models that the caller cannot see
   * count too.
   */
  public boolean isA(DigitalObject object, Pid model) {
    return Inference.isA(object, model, holdings::find);
  }

  /**
   * Returns an RDF value as a link: to an object that the caller may see by its title, or to a web
   * address. Any other value is only text.
   */
  public Link link(Node value) {
    return Pid.of(value)
        .flatMap(this::find)
        .map(this::link)
        .orElseGet(
            () -> {
              String text =
                  value.isURI() && Pid.of(value).isEmpty()
                      ? Prefixes.name(value)
                      : Values.display(value);
              return new Link(text, text.matches("https?://\\S+") ? text : "");
            });
  }

  /**
   * Returns the path of an object's presentation, such as IMAGE_PRESENTATION, or the empty string
   * if the caller is not offered it.
   */
  public String presentation(DigitalObject object, String name) {
    return !object.isDeleted() && presentations.offers(view(), object, name)
        ? url(object.pid()) + "/disseminators/" + name
        : "";
  }

  /**
   * Returns the card of an object. A collection without a picture borrows that of one of its first
   * members.
   */
  public Card card(DigitalObject object) {
    String url = url(object.pid()) + (object.isDeleted() ? "/versions" : "");
    return new Card(
        object,
        url,
        picture(object, COVER_DEPTH),
        thumbnailParameters(object),
        kind(object),
        byline(object));
  }

  private String thumbnailParameters(DigitalObject object) {
    return models.of(object, holdings).stream()
        .flatMap(model -> model.description().text(Hb.THUMBNAIL).stream())
        .findFirst()
        .map(query -> "&" + query)
        .orElse("");
  }

  private String kind(DigitalObject object) {
    return object.models().stream()
        .flatMap(model -> find(model).stream())
        .map(DigitalObject::title)
        .collect(Collectors.joining(", "));
  }

  private static String byline(DigitalObject object) {
    return Stream.of("dc:creator", "dc:date")
        .flatMap(name -> object.description().text(Prefixes.term(name)).stream())
        .map(text -> DisplayFormat.shortened(text, 80))
        .collect(Collectors.joining(" · "));
  }

  /** Returns the {@link #card} of each object, in the same order. */
  public List<Card> cards(List<DigitalObject> objects) {
    return objects.stream().map(this::card).toList();
  }

  /** A collection without a cover borrows the picture of one of its first members. */
  private String picture(DigitalObject object, int depth) {
    String own = presentation(object, ImagePresentation.NAME);
    if (!own.isEmpty() || depth == 0 || !isA(object, BuiltIn.COLLECTION) || search.isRebuilding()) {
      return own;
    }
    return search.members(view(), object.pid(), 0, COVER_CANDIDATES).objects().stream()
        .map(member -> picture(member, depth - 1))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse("");
  }

  /**
   * Returns links to what an object is part of, outermost first and twelve at most. A FILE stands
   * under the object that has it.
   */
  public List<Link> trail(DigitalObject object) {
    Deque<Link> trail = new ArrayDeque<>();
    Optional<DigitalObject> above =
        parent(object)
            .or(
                () ->
                    isA(object, BuiltIn.FILE) && !search.isRebuilding()
                        ? holder(object)
                        : Optional.empty());
    for (; above.isPresent() && trail.size() < LONGEST_TRAIL; above = parent(above.get())) {
      trail.push(
          new Link(
              above.get().description().text(Hb.SHORT_TITLE).orElse(above.get().title()),
              url(above.get().pid())));
    }
    return List.copyOf(trail);
  }

  private Optional<DigitalObject> parent(DigitalObject object) {
    return object.description().targets(Hb.IS_PART_OF).stream()
        .flatMap(pid -> find(pid).stream())
        .findFirst();
  }

  private Optional<DigitalObject> holder(DigitalObject file) {
    return Optional.ofNullable(search.referrers(view(), file.pid(), 1).get(Hb.HAS_FILE))
        .flatMap(holders -> holders.objects().stream().findFirst());
  }

  /** The shapes of some models and their ancestors, nearest first. */
  @Internal
  public List<StatedShape> shapes(List<Pid> modelPids) {
    return lineage(modelPids).stream()
        .map(model -> new StatedShape(model.pid().node(), model.description(), view()))
        .toList();
  }

  /** What to call properties: as some models do, else by their own names. */
  @Internal
  public Function<Node, String> labels(List<Pid> modelPids) {
    Map<Node, String> named = new HashMap<>();
    for (StatedShape model : shapes(modelPids)) {
      for (StatedShape shape : model.properties()) {
        Optional<Node> property = shape.property();
        Optional<String> name = shape.text(SHACL.name);
        if (property.isPresent() && name.isPresent()) {
          named.putIfAbsent(property.get(), name.get());
        }
      }
    }
    return property -> named.getOrDefault(property, DisplayFormat.label(property));
  }

  /** Returns some models and their ancestors, nearest first, as far as the caller may see them. */
  @Internal
  public List<ContentModel> lineage(List<Pid> modelPids) {
    return models.lineage(modelPids, view());
  }
}
