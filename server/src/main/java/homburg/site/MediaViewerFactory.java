package homburg.site;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.builtin.HlsRenderings;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.exhibits.Exhibit;
import homburg.iiif.Manifests;
import homburg.objects.DigitalObject;
import homburg.ontologies.Terms;
import homburg.pages.Card;
import homburg.pages.DisplayFormat;
import homburg.pages.PageObjects;
import homburg.presentations.Presentations;
import homburg.site.MediaViewer.Image;
import homburg.site.MediaViewer.Player;
import homburg.site.MediaViewer.Track;
import homburg.syntax.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Finds what an object's {@link MediaViewer} shows. It reads the object's IIIF manifest where it
 * can, so that pages and IIIF viewers show the same.
 */
public final class MediaViewerFactory {
  public static final String SPECTROGRAM_QUERY = "maxWidth=1200&maxHeight=440&format=jpeg";
  public static final String PREVIEW_QUERY = "maxWidth=1400&maxHeight=1400&format=jpeg";

  private final Manifests manifests;
  private final Presentations presentations;

  public MediaViewerFactory(Manifests manifests, Presentations presentations) {
    this.manifests = manifests;
    this.presentations = presentations;
  }

  /** Shows all recordings of the manifest, or else the image that {@code ?page=} chooses. */
  MediaViewer fromManifest(PageObjects pageObjects, DigitalObject object, Card card) {
    if (!pageObjects.view().may(Level.PRESENT, object)) {
      return MediaViewer.EMPTY;
    }
    JsonNode manifest;
    try {
      manifest =
          Json.tree(
              manifests.manifest(
                  pageObjects.view(), object.pid(), URI.create(pageObjects.call().root())));
    } catch (HomburgException e) {
      return e.reason() == Reason.NOT_FOUND
          ? fromPresentations(pageObjects, object, card)
          : MediaViewer.failed(e);
    }
    List<JsonNode> canvases = manifest.path("items").valueStream().toList();
    List<Player> players = players(canvases);
    if (players.isEmpty()) {
      int number = requestedPage(pageObjects, canvases.size());
      return MediaViewer.showing(
          image(pageObjects, canvases.get(number - 1), number, canvases.size()), true);
    }
    if (players.size() == 1 && !players.get(0).video() && !card.picture().isEmpty()) {
      return soundWithPicture(pageObjects, card, players.get(0));
    }
    return MediaViewer.playing(players, "", true);
  }

  private MediaViewer soundWithPicture(PageObjects pageObjects, Card card, Player sound) {
    DigitalObject pictured =
        presentations.subject(pageObjects.view(), card.object().pid(), ImagePresentation.NAME);
    boolean isCover = !pictured.description().values(Terms.WIDTH).isEmpty();
    if (isCover) {
      return MediaViewer.playing(List.of(sound), card.picture(1200, 600), true);
    }
    // The spectrogram is the object's own. What is played may be a copy, and only the master has
    // the whole band.
    Player player =
        new Player(
            false,
            sound.label(),
            sound.length(),
            sound.source(),
            sound.streams(),
            card.picture() + "?" + SPECTROGRAM_QUERY,
            sound.captions());
    return MediaViewer.playing(List.of(player), "", true);
  }

  /** Shows one page of what a plug-in draws, if it has pages for the object. */
  Optional<MediaViewer> fromExhibit(
      PageObjects pageObjects, DigitalObject object, Exhibit exhibit) {
    String picture = pageObjects.presentation(object, ImagePresentation.NAME);
    if (picture.isEmpty()) {
      return Optional.empty();
    }
    try {
      OptionalInt pages = exhibit.leaves(presentations, pageObjects.view(), object);
      if (pages.isEmpty()) {
        return Optional.empty();
      }
      int number = requestedPage(pageObjects, pages.getAsInt());
      String preview = picture + "?maxWidth=1400&page=" + number;
      Image image =
          new Image(Integer.toString(number), "", preview, 0, 0, number, pages.getAsInt());
      return Optional.of(MediaViewer.showing(image, false));
    } catch (HomburgException e) {
      return Optional.of(MediaViewer.failed(e));
    }
  }

  /** Shows an object's presentations, which its model may take from the files of other objects. */
  MediaViewer fromPresentations(PageObjects pageObjects, DigitalObject object, Card card) {
    String video = pageObjects.presentation(object, "VIDEO_PRESENTATION");
    String sound = pageObjects.presentation(object, "SOUND_PRESENTATION");
    String picture = card.picture().isEmpty() ? "" : card.picture(1200);
    if (!video.isEmpty()) {
      Player player =
          new Player(
              true, object.title(), "", video + "?format=mp4", stream(video), picture, List.of());
      return MediaViewer.playing(List.of(player), "", false);
    }
    List<Player> players =
        sound.isEmpty()
            ? List.of()
            : List.of(new Player(false, object.title(), "", sound, stream(sound), "", List.of()));
    return MediaViewer.playing(players, picture, false);
  }

  private static List<Track> stream(String presentation) {
    return List.of(new Track("", presentation + "?format=" + HlsRenderings.FORMAT, null));
  }

  private static int requestedPage(PageObjects pageObjects, int pages) {
    return Math.min(pages, pageObjects.call().number("page", 1).orElse(1));
  }

  private static List<Player> players(List<JsonNode> canvases) {
    List<Player> players = new ArrayList<>();
    for (JsonNode canvas : canvases) {
      if (canvas.has("duration")) {
        JsonNode parts = canvas.at("/items/0/items");
        for (JsonNode part : parts) {
          players.add(player(canvas, part, label(parts.size() == 1 ? canvas : part.path("body"))));
        }
      }
    }
    return players;
  }

  private static Player player(JsonNode canvas, JsonNode part, String label) {
    String source = part.at("/body/id").asText();
    boolean video = part.at("/body/type").asText().equals("Video");
    String poster =
        source.replaceFirst(
            "/(datastreams|disseminators)/[^/]*$",
            "/disseminators/IMAGE_PRESENTATION?" + (video ? PREVIEW_QUERY : SPECTROGRAM_QUERY));
    List<Track> captions =
        canvas
            .at("/annotations/0/items")
            .valueStream()
            .filter(caption -> caption.path("target").equals(part.path("target")))
            .map(caption -> track(caption.path("body")))
            .toList();
    return new Player(
        video,
        label,
        DisplayFormat.length(part.at("/body/duration").asDouble()),
        source,
        streams(canvas, source),
        poster,
        captions);
  }

  /** Among a canvas's renderings, a recording's streams follow its MP4 or MP3. */
  private static List<Track> streams(JsonNode canvas, String source) {
    return canvas
        .path("rendering")
        .valueStream()
        .dropWhile(rendering -> !rendering.path("id").asText().equals(source))
        .skip(1)
        .takeWhile(rendering -> rendering.path("format").asText().equals(HlsRenderings.MEDIA_TYPE))
        .map(stream -> new Track(label(stream), stream.path("id").asText(), null))
        .toList();
  }

  private static Image image(PageObjects pageObjects, JsonNode canvas, int number, int total) {
    String service = canvas.at("/items/0/items/0/body/service/0/id").asText();
    String[] fileAndPage = service.substring(service.lastIndexOf('/') + 1).split(",", 2);
    return new Image(
        label(canvas),
        service,
        pageObjects.call().root()
            + "objects/"
            + fileAndPage[0]
            + "/disseminators/IMAGE_PRESENTATION?"
            + PREVIEW_QUERY
            + (fileAndPage.length > 1 ? "&page=" + fileAndPage[1] : ""),
        canvas.path("width").asInt(),
        canvas.path("height").asInt(),
        number,
        total);
  }

  private static Track track(JsonNode body) {
    String language = body.path("language").textValue();
    Locale locale = Locale.forLanguageTag(language == null ? "" : language);
    return new Track(
        locale.getLanguage().isEmpty() ? label(body) : locale.getDisplayName(locale),
        body.path("id").asText(),
        language);
  }

  private static String label(JsonNode resource) {
    return resource
        .path("label")
        .valueStream()
        .findFirst()
        .map(texts -> texts.path(0).asText())
        .orElse("");
  }
}
