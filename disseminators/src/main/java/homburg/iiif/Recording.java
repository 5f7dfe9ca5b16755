package homburg.iiif;

import homburg.access.Level;
import homburg.disseminators.builtin.HlsRenderings;
import homburg.disseminators.image.Size;
import homburg.files.TechnicalRecord;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.View;
import homburg.syntax.Json;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One sound or video of a manifest, and the resources by which it can be played.
 *
 * @param file what players get, as it is stored or through a presentation
 * @param master the file that it is a copy of, or the same
 * @param stored whether they get it as it is stored
 * @param technical the master's technical properties
 */
record Recording(
    URI base,
    DigitalObject file,
    DigitalObject master,
    boolean video,
    boolean stored,
    Map<String, String> technical) {
  static Recording of(
      ManifestFiles.Part part, boolean video, View view, Holdings holdings, URI base) {
    Optional<DigitalObject> playable =
        part.copies().stream().filter(copy -> playsAsItIs(copy, view, holdings)).findFirst();
    return new Recording(
        base,
        playable.orElse(part.master()),
        part.master(),
        video,
        playable.isPresent(),
        TechnicalRecord.of(part.master(), holdings));
  }

  /**
   * An MP3, or an MP4 with the codecs that every browser has, needs no transcoding for one who may
   * download it. A browser would not mix tracks.
   */
  private static boolean playsAsItIs(DigitalObject file, View view, Holdings holdings) {
    if (!view.may(Level.DOWNLOAD, file)
        || !ManifestFiles.mediaType(file).matches("audio/mpeg|video/mp4")) {
      return false;
    }
    Map<String, String> technical = TechnicalRecord.of(file, holdings);
    return ManifestFiles.mediaType(file).equals("audio/mpeg")
        ? file.description().targets(Hb.IS_FILE_TYPE).contains(new Pid("filetype:MP3"))
        : "h264".equals(technical.get("codec"))
            && technical.getOrDefault("pixelFormat", "").matches("yuvj?420p")
            && technical.getOrDefault("audioCodec", "aac").matches("aac|mp3")
            && technical.getOrDefault("audioTracksMixed", "1").equals("1");
  }

  Optional<BigDecimal> seconds() {
    return Values.number(file.description().values(Terms.MEDIA_DURATION))
        .filter(length -> length.signum() > 0);
  }

  Optional<Size> size() {
    return ManifestFiles.statedSize(file).filter(known -> video);
  }

  /** The MP4 or MP3. */
  Map<String, Object> body() {
    String rendition =
        stored ? "/datastreams/CONTENT" : presentation() + (video ? "?format=mp4" : "");
    return resource(
        base + "objects/" + file.pid().inUrl() + rendition,
        video ? "video/mp4" : "audio/mpeg",
        LanguageMaps.title(file));
  }

  /** The usual HLS stream, and then one for each sound track if there are several. */
  List<Map<String, Object>> streams() {
    String address =
        base
            + "objects/"
            + master.pid().inUrl()
            + presentation()
            + "?format="
            + HlsRenderings.FORMAT;
    List<Map<String, Object>> streams = new ArrayList<>();
    streams.add(resource(address, HlsRenderings.MEDIA_TYPE, LanguageMaps.title(master)));
    for (int track = 1; technical.containsKey("audioTrack" + track + "Codec"); track++) {
      Map<String, Object> stream =
          resource(
              address + "&track=" + track,
              HlsRenderings.MEDIA_TYPE,
              label("audioTrack", "Sound track", track));
      streams.add(withLanguage(stream, "audioTrack" + track));
    }
    return streams;
  }

  /** The captions that are inside the master. */
  List<Map<String, Object>> captions() {
    List<Map<String, Object>> bodies = new ArrayList<>();
    for (int track = 1; technical.containsKey("captionTrack" + track + "Codec"); track++) {
      Map<String, Object> body =
          Captions.body(
              base + "iiif/captions/" + master.pid().inUrl() + "?track=" + track,
              label("captionTrack", "Captions", track));
      bodies.add(withLanguage(body, "captionTrack" + track));
    }
    return bodies;
  }

  private Object label(String property, String kind, int track) {
    String detail =
        Stream.of("Language", "Title")
            .flatMap(name -> Stream.ofNullable(technical.get(property + track + name)))
            .collect(Collectors.joining(", "));
    return LanguageMaps.plain(kind + " " + track + (detail.isEmpty() ? "" : " (" + detail + ")"));
  }

  private Map<String, Object> withLanguage(Map<String, Object> resource, String track) {
    Optional.ofNullable(technical.get(track + "Language"))
        .ifPresent(language -> resource.put("language", language));
    return resource;
  }

  private String presentation() {
    return video ? "/disseminators/VIDEO_PRESENTATION" : "/disseminators/SOUND_PRESENTATION";
  }

  private Map<String, Object> resource(String id, String format, Object label) {
    Map<String, Object> resource =
        Json.object(
            "id",
            id,
            "type",
            video ? "Video" : "Sound",
            "format",
            format,
            "label",
            label,
            "duration",
            seconds().orElseThrow());
    size()
        .ifPresent(
            size -> resource.putAll(Json.object("width", size.width(), "height", size.height())));
    return resource;
  }
}
