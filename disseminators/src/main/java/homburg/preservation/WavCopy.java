package homburg.preservation;

import homburg.core.HomburgException;
import homburg.deposit.Conversion;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Input;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.Track;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decodes a recording into a WAV, whose channels are those of all its tracks in order. */
public final class WavCopy {
  private final Ffmpeg ffmpeg;

  public WavCopy(Ffmpeg ffmpeg) {
    this.ffmpeg = ffmpeg;
  }

  /**
   * Writes the copy, and compares its samples with the original's.
   *
   * @throws HomburgException as UNPROCESSABLE if the original is damaged, or the samples differ
   */
  public Conversion write(Path original, Path target) {
    Probe probe = ffmpeg.probe(original);
    int rate = probe.requireSound().sampleRate();
    List<Track> tracks =
        probe.sounds().stream().filter(track -> track.sampleRate() == rate).toList();
    Pcm pcm = tracks.stream().map(Pcm::of).reduce(Pcm::and).orElseThrow();
    List<SampleDigest> digests = new ArrayList<>();
    List<Long> lengths = new ArrayList<>();
    for (Track track : tracks) {
      SampleDigest digest =
          SampleDigest.of(ffmpeg, original, Pcm.samplesOf("0:" + track.index(), "anull"));
      digests.add(digest);
      lengths.add(digest.bytes() / Double.BYTES / track.channels());
    }

    List<String> arguments = new ArrayList<>(merged(tracks, pcm, Collections.max(lengths)));
    // Ogg has its tags on the track.
    arguments.addAll(
        List.of("-map_metadata", probe.tags().isEmpty() ? "0:s:" + tracks.get(0).index() : "0"));
    arguments.addAll(List.of("-c:a", pcm.codec(), "-rf64", "auto", "-f", "wav"));
    Ffmpeg.Result<Double> written = ffmpeg.write(Input.of(original), arguments, target);
    Excerpt.ofSound(ffmpeg, original, probe, 0, Integer.MAX_VALUE)
        .checkWhole(written.value(), written.complaint());

    int firstChannel = 0;
    for (int i = 0; i < tracks.size(); i++) {
      String part =
          channels(firstChannel, tracks.get(i).channels()) + ",atrim=end_sample=" + lengths.get(i);
      digests
          .get(i)
          .requireSameIn(SampleDigest.of(ffmpeg, target, Pcm.samplesOf("0:0", part)), "sound");
      firstChannel += tracks.get(i).channels();
    }
    String what =
        tracks.size() == 1
            ? "with all its channels"
            : "with its " + tracks.size() + " tracks side by side in " + firstChannel + " channels";
    return new Conversion(
        "decoded by ffmpeg to "
            + pcm.inWords()
            + " at "
            + rate
            + " Hz, "
            + what
            + ". The samples were compared with the original's and are the same.",
        losses(probe, tracks, written.complaint()));
  }

  /** Shorter tracks are filled up with silence. */
  private static List<String> merged(List<Track> tracks, Pcm pcm, long length) {
    if (tracks.size() == 1) {
      return List.of("-map", "0:" + tracks.get(0).index());
    }
    StringBuilder graph = new StringBuilder();
    StringBuilder inputs = new StringBuilder();
    for (int i = 0; i < tracks.size(); i++) {
      graph
          .append("[0:")
          .append(tracks.get(i).index())
          .append("]aformat=")
          .append(pcm.sampleFormat());
      // Channels that have no names are merged in the order of the inputs.
      graph.append(',').append(channels(0, tracks.get(i).channels()));
      graph.append(",apad=whole_len=").append(length).append("[t").append(i).append("];");
      inputs.append("[t").append(i).append(']');
    }
    return List.of("-filter_complex", graph + inputs.toString() + "amerge=inputs=" + tracks.size());
  }

  /** The filter that keeps some channels, and their samples as they are. */
  private static String channels(int first, int count) {
    return IntStream.range(0, count)
        .mapToObj(channel -> "c" + channel + "=c" + (first + channel))
        .collect(Collectors.joining("|", "pan=" + count + "C|", ""));
  }

  private static List<String> losses(Probe probe, List<Track> kept, Optional<String> complaint) {
    List<String> losses = new ArrayList<>();
    for (int i = 0; i < probe.sounds().size(); i++) {
      if (!kept.contains(probe.sounds().get(i))) {
        losses.add("sound track " + (i + 1) + ", which has another sample rate");
      }
    }
    if (probe.streams() > probe.sounds().size()) {
      losses.add("what is not sound, such as a cover picture");
    }
    complaint.ifPresent(said -> losses.add("what the decoder passed over (" + said + ")"));
    return losses;
  }
}
