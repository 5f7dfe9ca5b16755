package homburg.identification;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.InnerCaptions;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.Track;
import homburg.identification.Identification.Kind;
import homburg.objects.Datastream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Identifies sound and video through ffprobe. */
final class AudioVideoFiles {
  /**
   * Starts that Tika does not know: bare or padded video streams, transport packets, Video CDs,
   * MXF.
   */
  private static final Pattern STREAM =
      Pattern.compile(
          "(?s)\\x00{2,}+\\x01[\\xBA\\xB3\\xB0\\x09\\x27\\x67\\x40\\x46]|RIFF.{4}CDXA|YUV4MPEG2"
              + " |\\x00++(ID3|\\xFF[\\xF2\\xF3\\xFA\\xFB])"
              + "|\\x06\\x0E\\x2B\\x34\\x02\\x05\\x01\\x01"
              + "|.{4}(ftyp|moov|mdat)|(.{4})?(G.{187}G.{187}G.{187}G|G.{191}G.{191}G.{191}G)");

  /** Starts that prove a recording even if nothing of it can be decoded. */
  private static final Pattern PROOF =
      Pattern.compile(
          "(?s)ID3|fLaC|OggS|RIFF|FORM|MThd|\\x1AE\\xDF\\xA3|\\x00\\x00\\x01[\\xBA\\xB3]|.{4}ftyp");

  private static final Pattern CONTAINER =
      Pattern.compile("(audio|video)/.*|application/(.*ogg|mp4|mxf|.*matroska|.*realmedia|.*asf)");

  private static final Map<String, String> SOUND_TYPES =
      Map.of(
          "mov",
          "audio/mp4",
          "ogg",
          "audio/ogg",
          "matroska",
          "audio/x-matroska",
          "aiff",
          "audio/x-aiff",
          "asf",
          "audio/x-ms-wma",
          "aac",
          "audio/aac",
          "mp3",
          "audio/mpeg",
          "flac",
          "audio/flac");

  private static final Map<String, String> VIDEO_TYPES =
      Map.ofEntries(
          Map.entry("mpeg", "video/mpeg"),
          Map.entry("mpegvideo", "video/mpeg"),
          Map.entry("mpegts", "video/mp2t"),
          Map.entry("h264", "video/h264"),
          Map.entry("hevc", "video/h265"),
          Map.entry("m4v", "video/mp4v-es"),
          Map.entry("ogg", "video/ogg"),
          Map.entry("matroska", "video/x-matroska"),
          Map.entry("avi", "video/x-msvideo"),
          Map.entry("asf", "video/x-ms-wmv"),
          Map.entry("mxf", "application/mxf"));

  private final Ffmpeg ffmpeg;

  AudioVideoFiles(Ffmpeg ffmpeg) {
    this.ffmpeg = ffmpeg;
  }

  /** Describes the file if it is a recording. A name can prompt a look, but decides nothing. */
  void describe(
      Path file, String start, String byContent, String fileName, IdentificationBuilder builder)
      throws IOException {
    boolean unknown = byContent.equals(Datastream.UNKNOWN_TYPE);
    if (!CONTAINER.matcher(byContent).matches()
        && !STREAM.matcher(start).lookingAt()
        && !(unknown && CONTAINER.matcher(MediaTypes.byName(fileName)).matches())) {
      return;
    }
    boolean proven = PROOF.matcher(start).lookingAt();
    if (!proven && CONTAINER.matcher(byContent).matches()) {
      builder.type("", Datastream.UNKNOWN_TYPE, Kind.OTHER);
    }
    if (start.startsWith("MThd")) {
      return;
    }
    try {
      Probe probe = ffmpeg.probe(file);
      if ((probe.certain() || proven || !unknown)
          && (probe.video().isPresent() || probe.sound().isPresent())) {
        describe(probe, byContent, start, builder);
        TrackProperties.describe(probe, InnerCaptions.of(ffmpeg, file), builder);
      } else if (proven) {
        builder.problem("The file holds neither sound nor video that can be decoded.");
      }
    } catch (HomburgException e) {
      if (proven || e.reason() != Reason.UNPROCESSABLE) {
        throw e;
      }
    }
  }

  private static void describe(
      Probe probe, String byContent, String start, IdentificationBuilder builder) {
    if (probe.video().isPresent()) {
      Track video = probe.video().get();
      String type = videoType(probe, byContent, start);
      builder.type(videoFormat(type, video.codec()), type, Kind.VIDEO);
      builder.size(video.width(), video.height(), 1);
      builder.add("container", probe.container());
      builder.add("codec", video.codec());
      builder.add("frameRate", video.frameRate());
      builder.add("displayAspectRatio", ratio(video.displayShape()));
      builder.add("scanType", video.interlaced() ? "interlaced" : "progressive");
      builder.add("pixelFormat", video.pixelFormat());
      builder.add("colorPrimaries", video.primaries());
      builder.add("transferFunction", video.transfer());
      probe.sound().ifPresent(sound -> builder.add("audioCodec", sound.codec()));
    } else {
      Track sound = probe.sound().orElseThrow();
      boolean bare =
          sound.codec().equals(probe.container()) && Set.of("mp3", "flac").contains(sound.codec());
      String type =
          SOUND_TYPES.getOrDefault(
              probe.container(),
              byContent.startsWith("audio/") ? byContent : "audio/x-" + probe.container());
      String format = bare ? sound.codec().toUpperCase(Locale.ROOT) : "";
      builder.type(type.equals("audio/mp4") ? "MP4" : format, type, Kind.SOUND);
      builder.add("container", probe.container());
      builder.add("codec", sound.codec());
      builder.add("bitRate", (double) sound.bitRate());
    }
    probe
        .sound()
        .ifPresent(
            sound -> {
              builder.add("sampleRate", sound.sampleRate());
              builder.add("channels", sound.channels());
              builder.add("channelLayout", sound.channelLayout());
              builder.add("bitsPerSample", sound.bitsPerSample());
            });
    builder.camera(probe.tags().get("make"), probe.tags().get("model"));
    builder.add(
        "dateTime", probe.tags().getOrDefault("creationdate", probe.tags().get("creation_time")));
    probe.seconds().ifPresent(builder::seconds);
  }

  private static String videoType(Probe probe, String byContent, String start) {
    if (probe.container().equals("mov")) {
      return switch (probe.brand().substring(0, Math.min(2, probe.brand().length()))) {
        case "", "qt" -> "video/quicktime";
        case "3g" -> "video/3gpp";
        case "mj" -> "video/mj2";
        default -> "video/mp4";
      };
    }
    if (probe.container().equals("matroska")
        && start.substring(0, Math.min(64, start.length())).contains("webm")) {
      return "video/webm";
    }
    return VIDEO_TYPES.getOrDefault(
        probe.container(),
        byContent.startsWith("video/") ? byContent : "video/x-" + probe.container());
  }

  private static String videoFormat(String mediaType, String codec) {
    return switch (mediaType) {
      case "video/mp4" -> "MP4";
      case "video/mpeg", "video/mp2t" ->
          Map.of("mpeg1video", "MPEG1", "mpeg2video", "MPEG2").getOrDefault(codec, "");
      default -> "";
    };
  }

  private static String ratio(double shape) {
    for (int height = 1; height <= 16; height++) {
      if (Math.abs(Math.rint(shape * height) / height / shape - 1) < 0.002) {
        return Math.round(shape * height) + ":" + height;
      }
    }
    return String.format(Locale.ROOT, "%.2f:1", shape);
  }
}
