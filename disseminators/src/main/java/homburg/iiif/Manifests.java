package homburg.iiif;

import homburg.access.Level;
import homburg.access.Licences;
import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.models.ContentModel;
import homburg.models.Models;
import homburg.objects.BuiltIn;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.syntax.Json;
import homburg.syntax.RdfFormat;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The IIIF Presentation API 3, without HTTP. It is safe for use by many threads. A document holds
 * only what the caller has the level present on. {@code base} is always the server's address, with
 * a slash at its end.
 */
public final class Manifests {
  public static final String CONTEXT = "http://iiif.io/api/presentation/3/context.json";

  /** The arguments of a thumbnail. */
  @Internal public static final String THUMBNAIL_QUERY = "maxWidth=256&maxHeight=256";

  /** A larger collection is given as collections of this many. */
  private static final int PER_PAGE = 1_000;

  private static final Pattern LICENCE =
      Pattern.compile(
          "https?://((creativecommons\\.org/(licenses|publicdomain)|rightsstatements\\.org/vocab)/\\S*)");

  private final Holdings allObjects;
  private final Models models;
  private final Presentations presentations;
  private final ImageService images;

  public Manifests(
      Holdings allObjects, Models models, Presentations presentations, ImageService images) {
    this.allObjects = allObjects;
    this.models = models;
    this.presentations = presentations;
    this.images = images;
  }

  /**
   * Returns the manifest of an object's own files. If it has none to show, the manifest has those
   * of its members and of the objects that its {@code hb:indexes} paths lead to.
   *
   * @throws HomburgException as NOT_FOUND if there is no such object or nothing to show; as
   *     FORBIDDEN if the caller lacks the level present; as UNPROCESSABLE if none of the files can
   *     be read
   */
  public Map<String, Object> manifest(View view, Pid pid, URI base) {
    return manifest(view, pid, base, false);
  }

  /** Returns a manifest, in which each recording may be a choice whose first item is its stream. */
  @Internal
  public Map<String, Object> manifest(View view, Pid pid, URI base, boolean streamsFirst) {
    DigitalObject object = view.require(pid, Level.PRESENT);
    String id = url(base, "manifest", pid);
    Canvases canvases = new Canvases(view, base, id, images, allObjects, streamsFirst);
    filesToShow(view, object).forEach(files -> canvases.add(files, hasCanvasPerFile(files)));
    if (canvases.list().isEmpty()) {
      throw new HomburgException(
          Reason.NOT_FOUND,
          pid + " has no image, document, sound or video to put into a manifest.");
    }
    Map<String, Object> manifest =
        described(view, object, streamsFirst ? id + "?format=hls" : id, "Manifest", base);
    settings(object, Hb.IIIF_BEHAVIOR)
        .filter(List.of("paged", "continuous", "individuals")::contains)
        .findFirst()
        .ifPresent(behavior -> manifest.put("behavior", List.of(behavior)));
    manifest.put("items", canvases.list());
    return manifest;
  }

  private boolean hasCanvasPerFile(ManifestFiles files) {
    return files.parts().size() > 1
        && settings(files.object(), Hb.IIIF_CANVAS_PER_FILE)
            .findFirst()
            .filter("true"::equals)
            .isPresent();
  }

  /** What an object says by a property, and then what its models say, nearest first. */
  private Stream<String> settings(DigitalObject object, Node property) {
    return Stream.concat(
            Stream.of(object.description()),
            models.of(object, allObjects).stream().map(ContentModel::description))
        .flatMap(description -> description.text(property).stream());
  }

  /**
   * Returns the collection of an object's members that are collections or have a manifest. More
   * than 1,000 members are listed in pages, each a collection of its own.
   *
   * @param page from 1, or empty for the top
   * @throws HomburgException as NOT_FOUND if there is no such object or page, or it has no members
   *     and is not a collection; as FORBIDDEN if the caller lacks the level present
   */
  public Map<String, Object> collection(View view, Pid pid, Optional<Integer> page, URI base) {
    DigitalObject object = view.require(pid, Level.PRESENT);
    List<Pid> members = view.referrers(Hb.IS_PART_OF, pid.node());
    int pages = (members.size() + PER_PAGE - 1) / PER_PAGE;
    if ((members.isEmpty() && !isA(object, BuiltIn.COLLECTION)) || page.orElse(0) > pages) {
      throw new HomburgException(
          Reason.NOT_FOUND,
          pid + " has no such members. Its own files are in /iiif/manifest/" + pid.inUrl() + ".");
    }
    String id = url(base, "collection", pid);
    Map<String, Object> collection =
        described(
            view,
            object,
            id + page.map(number -> "?page=" + number).orElse(""),
            "Collection",
            base);
    if (page.isEmpty() && pages > 1) {
      collection.put("items", pageReferences(id, pages, members.size()));
      return collection;
    }
    Stream<Pid> onPage = members.stream().skip((page.orElse(1) - 1L) * PER_PAGE).limit(PER_PAGE);
    collection.put(
        "items",
        presentable(view, onPage)
            .filter(member -> isListed(view, member))
            .map(member -> reference(view, member, base))
            .toList());
    return collection;
  }

  private boolean isListed(View view, DigitalObject member) {
    return isA(member, BuiltIn.COLLECTION) || filesToShow(view, member).findAny().isPresent();
  }

  private static List<Map<String, Object>> pageReferences(String id, int pages, int members) {
    List<Map<String, Object>> references = new ArrayList<>();
    for (int page = 1; page <= pages; page++) {
      int first = (page - 1) * PER_PAGE + 1;
      int last = Math.min(members, page * PER_PAGE);
      references.add(
          Json.object(
              "id",
              id + "?page=" + page,
              "type",
              "Collection",
              "label",
              LanguageMaps.plain(first + "–" + last)));
    }
    return references;
  }

  private Stream<ManifestFiles> filesToShow(View view, DigitalObject object) {
    Optional<ManifestFiles> own =
        ownFiles(view, object).filter(shown -> !isA(object, BuiltIn.COLLECTION));
    if (own.isPresent() && !own.get().isOnlyThumbnails()) {
      return own.stream();
    }
    Stream<Pid> gathered =
        models.bindings(object, allObjects).indexes().stream()
            .flatMap(route -> route.follow(object, view).stream())
            .map(DigitalObject::pid);
    Stream<ManifestFiles> parts =
        presentable(
                view,
                Stream.concat(
                        gathered.filter(pid -> !Inference.files(object).contains(pid)),
                        view.referrers(Hb.IS_PART_OF, object.pid().node()).stream())
                    .distinct())
            .filter(part -> !isA(part, BuiltIn.COLLECTION))
            .flatMap(part -> ownFiles(view, part).stream());
    if (own.isEmpty()) {
      return parts;
    }
    List<ManifestFiles> found = parts.toList();
    return found.isEmpty() ? own.stream() : found.stream();
  }

  private Optional<ManifestFiles> ownFiles(View view, DigitalObject object) {
    List<DigitalObject> files =
        isA(object, BuiltIn.FILE)
            ? List.of(object)
            : presentable(view, models.files(object, allObjects).stream()).toList();
    return Optional.of(ManifestFiles.of(object, files, isA(object, BuiltIn.IMAGE)))
        .filter(shown -> !shown.parts().isEmpty());
  }

  private static Stream<DigitalObject> presentable(View view, Stream<Pid> pids) {
    return pids.flatMap(pid -> view.find(pid).stream())
        .filter(object -> view.may(Level.PRESENT, object));
  }

  private boolean isA(DigitalObject object, Pid model) {
    return Inference.isA(object, model, allObjects::find);
  }

  private Map<String, Object> reference(View view, DigitalObject object, URI base) {
    boolean collection = isA(object, BuiltIn.COLLECTION);
    return named(
        view,
        object,
        url(base, collection ? "collection" : "manifest", object.pid()),
        collection ? "Collection" : "Manifest",
        base);
  }

  private Map<String, Object> named(
      View view, DigitalObject object, String id, String type, URI base) {
    Map<String, Object> json =
        Json.object("id", id, "type", type, "label", LanguageMaps.title(object));
    if (presentations.offers(view, object, ImagePresentation.NAME)) {
      json.put(
          "thumbnail",
          List.of(
              Json.object(
                  "id",
                  base
                      + "objects/"
                      + object.pid().inUrl()
                      + "/disseminators/IMAGE_PRESENTATION?"
                      + THUMBNAIL_QUERY,
                  "type",
                  "Image",
                  "format",
                  "image/png")));
    }
    return json;
  }

  private Map<String, Object> described(
      View view, DigitalObject object, String id, String type, URI base) {
    Description description = object.description();
    Map<String, Object> json = Json.object("@context", CONTEXT);
    json.putAll(named(view, object, id, type, base));
    json.put("summary", LanguageMaps.value(description.values(Terms.DESCRIPTION)));
    json.put("metadata", metadata(description));
    Licences.of(object, view::listed).stream()
        .map(licence -> LICENCE.matcher(Values.string(licence)))
        .filter(Matcher::matches)
        .findFirst()
        .ifPresent(licence -> json.put("rights", "http://" + licence.group(1)));
    String page = base + "objects/" + object.pid().inUrl();
    json.put(
        "homepage",
        List.of(
            Json.object(
                "id",
                page,
                "type",
                "Text",
                "format",
                "text/html",
                "label",
                LanguageMaps.title(object))));
    json.put(
        "seeAlso",
        List.of(
            Json.object(
                "id",
                page + "?format=ttl",
                "type",
                "Dataset",
                "format",
                RdfFormat.TURTLE.mediaType())));
    json.put(
        "partOf",
        presentable(view, description.targets(Hb.IS_PART_OF).stream())
            .map(
                parent ->
                    Json.object(
                        "id",
                        url(base, "collection", parent.pid()),
                        "type",
                        "Collection",
                        "label",
                        LanguageMaps.title(parent)))
            .toList());
    json.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
    return json;
  }

  /** The Dublin Core elements that have values, except those that are the label and the summary. */
  private static List<Map<String, Object>> metadata(Description description) {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (String element : Terms.DUBLIN_CORE) {
      Map<String, List<String>> value =
          LanguageMaps.value(description.values(Prefixes.term("dc:" + element)));
      if (!element.matches("title|description") && !value.isEmpty()) {
        String label = Character.toUpperCase(element.charAt(0)) + element.substring(1);
        entries.add(Json.object("label", Map.of("en", List.of(label)), "value", value));
      }
    }
    return entries;
  }

  private static String url(URI base, String kind, Pid pid) {
    return base + "iiif/" + kind + "/" + pid.inUrl();
  }
}
