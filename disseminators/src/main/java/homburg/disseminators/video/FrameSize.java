package homburg.disseminators.video;

import homburg.annotations.Internal;
import homburg.ffmpeg.ToneMapping;
import homburg.ffmpeg.Track;

/**
 * The size at which a video is encoded: even, as 4:2:0 needs, and within what the encoders take.
 *
 * @param aspect the shape on a screen, as ffmpeg writes a fraction
 */
@Internal
public record FrameSize(int width, int height, String aspect) {
  private static final int MAX_SIDE = 3840;
  private static final double MAX_PIXELS = 3840 * 2160;
  private static final int MIN_SIDE = 16;

  /** Square pixels, which every player shows in the right shape. */
  static FrameSize square(Track video) {
    return square(video, MAX_PIXELS);
  }

  /** Square pixels, and at most so many. */
  public static FrameSize square(Track video, double mostPixels) {
    double width = video.width() * video.pixelShape();
    double height = video.height();
    double scale =
        Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt(mostPixels / (width * height)));
    scale = Math.max(Math.min(1, scale), MIN_SIDE / Math.min(width, height));
    int evenWidth = even(width * scale);
    int evenHeight = even(height * scale);
    return new FrameSize(evenWidth, evenHeight, evenWidth + "/" + evenHeight);
  }

  /** MPEG-2 can state only square pixels or a few shapes of screen. Those it keeps as stored. */
  static FrameSize forMpeg2(Track video) {
    if (video.pixelShape() != 1 && Math.max(video.width(), video.height()) <= MAX_SIDE / 2) {
      if (Math.abs(video.displayShape() * 3 / 4 - 1) < 0.01) {
        return new FrameSize(even(video.width()), even(video.height()), "4/3");
      }
      if (Math.abs(video.displayShape() * 9 / 16 - 1) < 0.01) {
        return new FrameSize(even(video.width()), even(video.height()), "16/9");
      }
    }
    return square(video);
  }

  /** Returns the filters that bring a video to this size, in 8-bit 4:2:0 for an ordinary screen. */
  public String filters(Track video) {
    String scale = "scale=" + width + ":" + height;
    // Tone mapping is slow, so it comes after the shrinking.
    String mapped = ToneMapping.isNeeded(video) ? scale + "," + ToneMapping.filters(video) : "";
    boolean fromRgb = !mapped.isEmpty() || video.pixelFormat().matches(".*(rgb|bgr|gbr|pal).*");
    return mapped
        + scale
        + (fromRgb ? ":out_color_matrix=bt709" : "")
        + ":out_range=tv,setdar="
        + aspect
        + ":max="
        + MAX_SIDE
        + ",format=yuv420p"
        + (fromRgb ? ",setparams=colorspace=bt709" : "");
  }

  private static int even(double side) {
    return (int) Math.min(MAX_SIDE, Math.max(MIN_SIDE, Math.round(side) / 2 * 2));
  }
}
