package homburg.ffmpeg;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What ffprobe finds in a file.
 *
 * @param container the demuxer's first name, such as {@code mpegts} or {@code mov}
 * @param brand the major brand of an ISO media file, else empty
 * @param certain whether more than a weak resemblance speaks for the container
 * @param origin the first timestamp, in seconds
 * @param seconds the length, which is measured if the headers do not know it
 * @param video the main moving picture; album art is none
 * @param sound the main sound
 * @param tags those of the container, by the last part of their names in lower case
 * @param sounds all sound tracks, in the file's order
 * @param subtitles all subtitle tracks, in the file's order
 * @param streams how many there are of any kind, with attachments and data
 * @param continuous false if the timestamps jump, as where recordings were joined
 */
public record Probe(
    String container,
    String brand,
    boolean certain,
    double origin,
    OptionalDouble seconds,
    Optional<Track> video,
    Optional<Track> sound,
    Map<String, String> tags,
    List<Track> sounds,
    List<Track> subtitles,
    int streams,
    boolean continuous) {
  /** Makes the probe of a file that has only its main tracks. */
  public Probe(
      String container,
      String brand,
      boolean certain,
      double origin,
      OptionalDouble seconds,
      Optional<Track> video,
      Optional<Track> sound,
      Map<String, String> tags) {
    this(
        container,
        brand,
        certain,
        origin,
        seconds,
        video,
        sound,
        tags,
        sound.stream().toList(),
        List.of(),
        (int) Stream.concat(video.stream(), sound.stream()).count(),
        true);
  }

  static Probe of(JsonNode report, boolean continuous) {
    JsonNode format = report.path("format");
    double seconds = format.path("duration").asDouble();
    return new Probe(
        format.path("format_name").asText().replaceFirst(",.*", ""),
        format.path("tags").path("major_brand").asText().strip(),
        format.path("probe_score").asInt() >= 25,
        format.path("start_time").asDouble(),
        seconds > 0 ? OptionalDouble.of(seconds) : OptionalDouble.empty(),
        mainTrack(report, "width"),
        mainTrack(report, "sample_rate"),
        format
            .path("tags")
            .propertyStream()
            .collect(
                Collectors.toMap(
                    tag -> tag.getKey().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT),
                    tag -> tag.getValue().asText(),
                    (first, later) -> first)),
        streams(report, "sample_rate").map(Track::of).toList(),
        report.path("streams").valueStream().filter(Probe::isSubtitles).map(Track::of).toList(),
        report.path("streams").size(),
        continuous);
  }

  /**
   * Returns the main video track.
   *
   * @throws HomburgException as UNPROCESSABLE if there is none
   */
  public Track requireVideo() {
    return video.orElseThrow(
        () -> new HomburgException(Reason.UNPROCESSABLE, "The file has no picture."));
  }

  /**
   * Returns the main sound track.
   *
   * @throws HomburgException as UNPROCESSABLE if there is none
   */
  public Track requireSound() {
    return sound.orElseThrow(
        () -> new HomburgException(Reason.UNPROCESSABLE, "The file has no sound track."));
  }

  /** Whether this is video without a container, which has neither timestamps nor a length. */
  boolean elementary() {
    return Set.of("mpegvideo", "h264", "hevc", "m4v").contains(container);
  }

  private static Optional<Track> mainTrack(JsonNode report, String telltale) {
    return streams(report, telltale)
        .min(Comparator.comparing(stream -> -stream.path("disposition").path("default").asInt()))
        .map(Track::of);
  }

  /** The streams in which a certain number is above 0, without subtitles and album art. */
  private static Stream<JsonNode> streams(JsonNode report, String telltale) {
    return report
        .path("streams")
        .valueStream()
        .filter(stream -> stream.path(telltale).asInt() > 0 && !isSubtitles(stream))
        .filter(stream -> stream.path("disposition").path("attached_pic").asInt() == 0);
  }

  private static boolean isSubtitles(JsonNode stream) {
    return stream.path("codec_type").asText().equals("subtitle");
  }
}
