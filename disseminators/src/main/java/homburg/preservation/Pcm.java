package homburg.preservation;

import homburg.ffmpeg.Track;
import java.util.List;

/** The PCM that holds every sample of a sound as its decoder gives it. */
record Pcm(boolean floating, int bits) {
  static Pcm of(Track sound) {
    return switch (sound.sampleFormat().replaceFirst("p$", "")) {
      case "flt" -> new Pcm(true, 32);
      case "dbl", "s64" -> new Pcm(true, 64);
      case "s32" ->
          new Pcm(false, sound.bitsPerSample() > 0 && sound.bitsPerSample() <= 24 ? 24 : 32);
      default -> new Pcm(false, 16);
    };
  }

  /** The narrowest that holds the samples of both. */
  Pcm and(Pcm other) {
    if (floating == other.floating) {
      return new Pcm(floating, Math.max(bits, other.bits));
    }
    Pcm whole = floating ? other : this;
    return new Pcm(true, whole.bits > 24 ? 64 : (floating ? bits : other.bits));
  }

  String codec() {
    return "pcm_" + (floating ? "f" : "s") + bits + "le";
  }

  /** The format in which filters pass it on. */
  String sampleFormat() {
    return floating ? (bits == 32 ? "flt" : "dbl") : bits == 16 ? "s16" : "s32";
  }

  String inWords() {
    return bits + "-bit " + (floating ? "floating-point " : "") + "PCM";
  }

  /** The output options that give a track's samples as doubles, which hold those of any PCM. */
  static List<String> samplesOf(String track, String filters) {
    return List.of("-map", track, "-af", filters, "-c:a", "pcm_f64le", "-f", "f64le");
  }
}
