package homburg.identification;

import homburg.ffmpeg.InnerCaptions;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.SoundMix;
import homburg.ffmpeg.Track;
import java.util.List;

/** Lists the sound and caption tracks of a recording among its technical properties. */
final class TrackProperties {
  private TrackProperties() {}

  static void describe(Probe probe, List<Track> captions, IdentificationBuilder builder) {
    builder.add("audioTracks", probe.sounds().size());
    if (probe.sounds().size() > 1) {
      builder.add("audioTracksMixed", SoundMix.of(probe, SoundMix.USUAL).tracks().size());
      for (int i = 0; i < probe.sounds().size(); i++) {
        Track sound = probe.sounds().get(i);
        String name = "audioTrack" + (i + 1);
        builder.add(name + "Codec", sound.codec());
        builder.add(name + "SampleRate", sound.sampleRate());
        builder.add(name + "Channels", sound.channels());
        builder.add(name + "BitsPerSample", sound.bitsPerSample());
        describeLabels(name, sound, builder);
      }
    }
    builder.add("captionTracks", captions.size());
    for (int i = 0; i < captions.size(); i++) {
      Track track = captions.get(i);
      String name = "captionTrack" + (i + 1);
      builder.add(name + "Codec", InnerCaptions.isText(track) ? track.codec() : "eia_608");
      describeLabels(name, track, builder);
    }
    builder.add(
        "otherSubtitleTracks",
        probe.subtitles().stream().filter(track -> !InnerCaptions.isText(track)).toList().size());
  }

  private static void describeLabels(String name, Track track, IdentificationBuilder builder) {
    builder.add(name + "Language", LanguageCodes.tag(track.language()));
    builder.add(name + "Title", track.title());
  }
}
