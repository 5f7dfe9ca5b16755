package homburg.ffmpeg;

import homburg.annotations.Internal;
import java.util.Comparator;
import java.util.List;

/** One of the frame rates that MPEG-2 allows, as frames in so many seconds. */
@Internal
public record FrameRate(int frames, int seconds) {
  private static final List<FrameRate> ALLOWED =
      List.of(
          new FrameRate(25, 1),
          new FrameRate(30, 1),
          new FrameRate(24, 1),
          new FrameRate(30000, 1001),
          new FrameRate(24000, 1001),
          new FrameRate(50, 1),
          new FrameRate(60, 1),
          new FrameRate(60000, 1001));

  /** The nearest rate; for a slow video, the one that best repeats its frames evenly. */
  public static FrameRate nearest(double rate) {
    if (rate <= 0) {
      return ALLOWED.get(0);
    }
    boolean slow = rate < 23;
    return ALLOWED.stream()
        .filter(each -> !slow || each.value() <= 30)
        .min(
            Comparator.comparingDouble(
                each ->
                    Math.abs(each.value() - rate * (slow ? Math.rint(each.value() / rate) : 1))))
        .orElseThrow();
  }

  /** This rate, or half of it if it is above 30. */
  public FrameRate upToThirty() {
    return value() > 30 ? new FrameRate(frames / 2, seconds) : this;
  }

  public double value() {
    return (double) frames / seconds;
  }

  /** As ffmpeg takes it. */
  public String fraction() {
    return frames + "/" + seconds;
  }
}
