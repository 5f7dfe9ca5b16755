package homburg.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Asks ffprobe about files, and measures the lengths that their headers do not know. It remembers
 * the answers, since each segment of a stream needs them. It is safe for use by many threads.
 */
final class Prober {
  private static final int REMEMBERED = 500;
  private static final double SHORTEST_FRAME_SECONDS = 0.001;
  private static final double LATE_START_SECONDS = 0.25;
  private static final int TINY_PROGRAM_BYTES = 1 << 17;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final FfmpegProcess processes;
  private final Cache<List<Object>, Object> known =
      Caffeine.newBuilder().maximumSize(REMEMBERED).executor(Runnable::run).build();

  /** What the packets of one track add up to. */
  private static final class Tally {
    long packets;
    long bytes;
    double seconds;
    double lastLength;
    double end;

    void add(double time, double length, long size) {
      // In H.264 that states no rate, ffprobe gives all but the first frames one tick of its clock.
      lastLength = length >= SHORTEST_FRAME_SECONDS ? length : lastLength;
      packets++;
      bytes += size;
      seconds += lastLength;
      end = Double.isNaN(time) ? end : Math.max(end, time + lastLength);
    }
  }

  Prober(FfmpegProcess processes) {
    this.processes = processes;
  }

  Probe probe(Path file) {
    return remembered(file, "probe", Probe.class, () -> measure(file));
  }

  private Probe measure(Path file) {
    FfmpegProcess.Outcome<JsonNode> headers = ask(file, "-show_format", "-show_streams");
    JsonNode report = headers.value();
    Probe stated = Probe.of(report, true);
    boolean continuous =
        !stated.container().matches("mpeg|mpegts") || !Uncheck.get(() -> ClockJumps.areIn(file));
    // In a tiny program stream the last frames have no timestamp.
    boolean tiny = stated.container().equals("mpeg") && file.toFile().length() < TINY_PROGRAM_BYTES;
    boolean isBarePcm =
        stated.video().isEmpty()
            && stated.sound().filter(sound -> sound.codec().startsWith("pcm_")).isPresent();
    boolean guessed = headers.log().saysLengthIsGuessed() && !isBarePcm;
    // These count their length from 0, even where their first timestamp is later.
    guessed |=
        stated.origin() > LATE_START_SECONDS && stated.container().matches("ogg|matroska|flv|asf");
    boolean counted = stated.elementary() || !continuous || tiny;
    if (counted || guessed || stated.seconds().isEmpty()) {
      correct(report, stated, tally(file), counted);
    }
    return Probe.of(report, continuous);
  }

  /** Puts the length and the rates that the packets show into a report. */
  private static void correct(
      JsonNode report, Probe stated, Map<Integer, Tally> tallies, boolean counted) {
    double length = 0;
    for (Track track : Stream.concat(stated.video().stream(), stated.sounds().stream()).toList()) {
      Tally tally = tallies.getOrDefault(track.index(), new Tally());
      length =
          Math.max(length, counted || tally.end == 0 ? tally.seconds : tally.end - stated.origin());
      if (tally.seconds > 0
          && report.path("streams").path(track.index()) instanceof ObjectNode stream) {
        double bitRate = 8 * tally.bytes / tally.seconds;
        if (Math.abs(track.bitRate() / bitRate - 1) > 0.001) {
          stream.put("bit_rate", Math.round(bitRate));
        }
        if (stated.elementary()) {
          stream.put("avg_frame_rate", tally.packets + "/" + tally.seconds);
        }
      }
    }
    ((ObjectNode) report.path("format")).put("duration", length);
  }

  /** Reads every packet of a file, and decodes none. */
  private Map<Integer, Tally> tally(Path file) {
    List<String> arguments =
        List.of(
            "-show_entries", "packet=stream_index,pts_time,duration_time,size", "-of", "csv=p=0");
    return processes.run("ffprobe", Input.of(file), arguments, Prober::tally).value();
  }

  private static Map<Integer, Tally> tally(InputStream output) throws IOException {
    Map<Integer, Tally> tallies = new HashMap<>();
    BufferedReader lines = new BufferedReader(new InputStreamReader(output, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] fields = line.split(",", -1);
      if (fields.length >= 4 && !Double.isNaN(number(fields[0]))) {
        tallies
            .computeIfAbsent((int) number(fields[0]), index -> new Tally())
            .add(number(fields[1]), number(fields[2]), (long) number(fields[3]));
      }
    }
    return tallies;
  }

  private static double number(String field) {
    return NumberUtils.toDouble(field, Double.NaN);
  }

  /** The timestamp of the last key frame between two timestamps, all in seconds. */
  OptionalDouble lastKeyFrame(Path file, Track video, double from, double to) {
    String interval = Excerpt.decimal(from) + "%" + Excerpt.decimal(to);
    OptionalDouble last = OptionalDouble.empty();
    for (JsonNode packet :
        entries(file, video, interval, "packet=pts_time,flags").path("packets")) {
      double time = packet.path("pts_time").asDouble(Double.MAX_VALUE);
      if (packet.path("flags").asText().startsWith("K") && time <= to) {
        last = OptionalDouble.of(time);
      }
    }
    return last;
  }

  /** The timestamp, in samples, at which the first decoded frame of a sound ends. */
  long endOfFirstFrame(Path file, Track sound) {
    return remembered(
        file,
        "first frame " + sound.index(),
        Long.class,
        () -> {
          JsonNode first =
              entries(file, sound, "%+#4", "frame=pts_time,nb_samples").path("frames").path(0);
          return Math.round(first.path("pts_time").asDouble() * sound.sampleRate())
              + first.path("nb_samples").asLong();
        });
  }

  /** Whether the first frames of a video carry closed captions. */
  boolean hasClosedCaptions(Path file, Track video) {
    return video.codec().matches("mpeg2video|h264|hevc")
        && remembered(
            file,
            "closed captions",
            Boolean.class,
            () ->
                entries(file, video, "%+#5", "frame=pts:frame_side_data=side_data_type")
                    .findValuesAsText("side_data_type")
                    .stream()
                    .anyMatch(type -> type.contains("Closed Captions")));
  }

  private <T> T remembered(Path file, String question, Class<T> type, Supplier<T> work) {
    List<Object> key;
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      key = List.of(file, now.size(), now.lastModifiedTime(), question);
    } catch (IOException missing) {
      return work.get();
    }
    Object answer = known.getIfPresent(key);
    if (answer == null) {
      answer = work.get();
      known.put(key, answer);
    }
    return type.cast(answer);
  }

  private JsonNode entries(Path file, Track track, String interval, String entries) {
    return ask(
            file,
            "-select_streams",
            String.valueOf(track.index()),
            "-read_intervals",
            interval,
            "-show_entries",
            entries)
        .value();
  }

  private FfmpegProcess.Outcome<JsonNode> ask(Path file, String... options) {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-of", "json=compact=1"));
    // Tags come in any encoding, so the bytes are decoded leniently before they are parsed.
    return processes.run(
        "ffprobe",
        Input.of(file, "-loglevel", "level+warning"),
        arguments,
        output -> JSON.readTree(new String(output.readAllBytes(), UTF_8)));
  }
}
