package homburg.disseminators;

import homburg.annotations.Internal;
import homburg.core.Limits;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.text.Texts;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Ffmpeg;

/**
 * The decoders and encoders that a renderer is given. All disseminators share them, and they are
 * safe for use by many threads.
 */
public record Tools(
    Ffmpeg ffmpeg, Pictures pictures, Sounds sounds, Videos videos, Texts texts, Limits limits) {
  /**
   * A part of the revision of every disseminator, a plug-in's too. Raise it when a tool gives
   * another result for the same input.
   */
  @Internal public static final int REVISION = 2;

  public Tools(Ffmpeg ffmpeg, Limits limits) {
    this(
        ffmpeg,
        new Pictures(ffmpeg, limits),
        new Sounds(ffmpeg),
        new Videos(ffmpeg),
        new Texts(limits),
        limits);
  }
}
