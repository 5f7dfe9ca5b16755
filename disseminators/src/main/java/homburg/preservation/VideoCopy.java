package homburg.preservation;

import homburg.core.HomburgException;
import homburg.deposit.Conversion;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.InnerCaptions;
import homburg.ffmpeg.Input;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.ToneMapping;
import homburg.ffmpeg.Track;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Encodes a video for preservation: without loss as FFV1, or as MPEG-2. */
public final class VideoCopy {
  private final Ffmpeg ffmpeg;
  private final Videos videos;

  public VideoCopy(Ffmpeg ffmpeg, Videos videos) {
    this.ffmpeg = ffmpeg;
    this.videos = videos;
  }

  /**
   * Writes FFV1 with PCM in Matroska, and compares every frame and sample with the original's.
   *
   * @throws HomburgException as UNPROCESSABLE if the original is damaged, or the samples differ
   */
  public Conversion ffv1(Path original, Path target) {
    Probe probe = ffmpeg.probe(original);
    Track video = probe.requireVideo();
    Excerpt whole = Excerpt.ofVideo(ffmpeg, original, probe, 0, Integer.MAX_VALUE);
    List<String> arguments = new ArrayList<>(List.of("-map", "0:" + video.index()));
    if (video.fullRange()) {
      // ffmpeg would otherwise squeeze the samples into the range of television.
      arguments.addAll(List.of("-color_range", "pc"));
    }
    arguments.addAll(
        Ffmpeg.words(
            "-fps_mode passthrough -enc_time_base:v 1:1000 -c:v ffv1 -level 3 -g 1 -slicecrc 1"));
    for (int i = 0; i < probe.sounds().size(); i++) {
      Track sound = probe.sounds().get(i);
      arguments.addAll(List.of("-map", "0:" + sound.index(), "-c:a:" + i, Pcm.of(sound).codec()));
    }
    List<Track> subtitles = probe.subtitles().stream().filter(VideoCopy::fitsMatroska).toList();
    for (int i = 0; i < subtitles.size(); i++) {
      Track track = subtitles.get(i);
      arguments.addAll(
          List.of(
              "-map",
              "0:" + track.index(),
              "-c:s:" + i,
              track.codec().equals("mov_text") ? "srt" : "copy"));
    }
    arguments.addAll(List.of("-f", "matroska"));
    Ffmpeg.Result<Double> written = ffmpeg.write(Input.of(original), arguments, target);
    whole.checkWhole(ffmpeg.probe(target).seconds().orElse(0), written.complaint());
    compare(original, probe, target);

    List<String> losses = new ArrayList<>();
    if (probe.streams() > 1 + probe.sounds().size() + subtitles.size()) {
      losses.add("the tracks that are neither its main picture, sound nor subtitles, such as data");
    }
    if (InnerCaptions.of(ffmpeg, original).contains(video)) {
      losses.add("the closed captions");
    }
    written
        .complaint()
        .ifPresent(said -> losses.add("what the decoder passed over (" + said + ")"));
    return new Conversion(
        "encoded by ffmpeg as FFV1 version 3 in Matroska, upright, with each sound track as PCM."
            + " All frames and samples were compared with the original's and are the same.",
        losses);
  }

  private static boolean fitsMatroska(Track subtitles) {
    return subtitles
        .codec()
        .matches("mov_text|subrip|ass|ssa|webvtt|dvd_subtitle|dvb_subtitle|hdmv_pgs_subtitle");
  }

  private void compare(Path original, Probe probe, Path copy) {
    Track video = probe.requireVideo();
    // A palette becomes RGB, and cannot be made again.
    String format =
        video.pixelFormat().equals("pal8") ? "bgra" : video.pixelFormat().replace("yuvj", "yuv");
    String raw =
        " -fps_mode passthrough -pix_fmt "
            + format
            + (video.fullRange() ? " -color_range pc" : "")
            + " -f rawvideo";
    SampleDigest.of(ffmpeg, original, Ffmpeg.words("-map 0:" + video.index() + raw))
        .requireSameIn(SampleDigest.of(ffmpeg, copy, Ffmpeg.words("-map 0:v" + raw)), "picture");
    for (int i = 0; i < probe.sounds().size(); i++) {
      SampleDigest.of(
              ffmpeg, original, Pcm.samplesOf("0:" + probe.sounds().get(i).index(), "anull"))
          .requireSameIn(
              SampleDigest.of(ffmpeg, copy, Pcm.samplesOf("0:a:" + i, "anull")), "sound");
    }
  }

  /** Writes an MPEG-2 program stream with each sound track, and names what that loses. */
  public Conversion mpeg2(Path original, Path target) {
    videos.mpeg2WithAllTracks(original, target);
    Probe probe = ffmpeg.probe(original);
    Track before = probe.requireVideo();
    Track after = ffmpeg.probe(target).requireVideo();
    Map<String, Boolean> losses = new LinkedHashMap<>();
    losses.put("the detail that this lossy compression drops, which FFV1 would keep", true);
    losses.put(
        "the colour depth of " + before.pixelFormat(), !before.pixelFormat().matches("yuvj?420p"));
    losses.put(
        "the range of its colours, which are mapped to BT.709", ToneMapping.isNeeded(before));
    losses.put("the interlaced fields", before.interlaced());
    losses.put(
        "the size of " + before.width() + " x " + before.height(),
        before.width() != after.width() || before.height() != after.height());
    losses.put("the frame rate", Math.abs(before.frameRate() - after.frameRate()) > 0.01);
    losses.put(
        "the channels beyond two, which are mixed down",
        probe.sounds().stream().anyMatch(sound -> sound.channels() > 2));
    losses.put("the subtitles", !probe.subtitles().isEmpty());
    return new Conversion(
        "encoded by ffmpeg as an MPEG-2 program stream, with each sound track as MPEG audio at 48"
            + " kHz.",
        losses.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList());
  }
}
