package homburg.disseminators.image;

import homburg.annotations.Internal;
import java.awt.Rectangle;
import java.util.List;

/**
 * One of the eight ways to lay a picture: it is mirrored or not, and then turned clockwise.
 *
 * @param quarters from 0 to 3
 */
@Internal
public record Orientation(boolean mirrored, int quarters) {
  /** EXIF's numbers: by quarter turns, plain and then after mirroring. */
  private static final List<Integer> NUMBERS = List.of(1, 6, 3, 8, 2, 7, 4, 5);

  static Orientation of(int exif) {
    return new Orientation(NUMBERS.indexOf(exif) >= 4, NUMBERS.indexOf(exif) % 4);
  }

  /** From 1 to 8. */
  public int exif() {
    return NUMBERS.get((mirrored ? 4 : 0) + quarters);
  }

  Orientation followedBy(Orientation next) {
    return new Orientation(
        mirrored != next.mirrored,
        Math.floorMod(next.quarters + (next.mirrored ? -quarters : quarters), 4));
  }

  /** Where a region of the upright picture lies in the stored one. */
  Rectangle stored(Rectangle region, Size upright) {
    Rectangle part = region;
    Size whole = upright;
    for (int turn = 0; turn < quarters; turn++) {
      part =
          new Rectangle(
              /* x= */ part.y,
              /* y= */ whole.width() - part.x - part.width,
              /* width= */ part.height,
              /* height= */ part.width);
      whole = whole.turned(6);
    }
    return mirrored
        ? new Rectangle(whole.width() - part.x - part.width, part.y, part.width, part.height)
        : part;
  }
}
