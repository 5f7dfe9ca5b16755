package homburg.disseminators.image;

import homburg.annotations.Internal;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A picture at its full size and at smaller ones, from which any part can be cut quickly. */
@Internal
public abstract sealed class Pyramid implements Closeable permits TilePyramid, TiffPyramid {
  /** The colours of a result. */
  public enum Tone {
    COLOR,
    GRAY,
    BITONAL;

    /** By IIIF's name for it. */
    public static Tone of(String quality) {
      return quality.equals("default") ? COLOR : valueOf(quality.toUpperCase(Locale.ROOT));
    }
  }

  /** The sizes of the levels as they are stored, the largest first. */
  abstract List<Size> levels();

  /** How the stored picture is made upright, as in EXIF. */
  abstract int orientation();

  /** Hands over a part of a level. */
  abstract void read(int level, Rectangle part, PixelSource.Sink sink) throws IOException;

  /** A part of a level, if it is stored as just such a file. */
  abstract Optional<byte[]> encoded(int level, Rectangle part, boolean png) throws IOException;

  /** The full size, upright. */
  public Size size() {
    return levels().get(0).turned(orientation());
  }

  /**
   * Writes a part of the picture as a JPEG or PNG.
   *
   * @param region in the pixels of the full size, upright
   * @param size of the result before it is turned
   * @param turn as in EXIF
   */
  public void cut(Rectangle region, Size size, int turn, Tone tone, boolean png, Path target)
      throws IOException {
    Orientation upright = Orientation.of(orientation());
    Rectangle stored = upright.stored(region, size());
    Size wanted = size.turned(orientation());
    int orientation = upright.followedBy(Orientation.of(turn)).exif();
    int level = levelFor(stored, wanted);
    Rectangle part = at(level, stored);
    Optional<byte[]> ready =
        orientation == 1 && tone == Tone.COLOR && wanted.equals(new Size(part.width, part.height))
            ? encoded(level, part, png)
            : Optional.empty();
    if (ready.isPresent()) {
      Files.write(target, ready.get());
      return;
    }
    DecodingPermits.withRoomFor(
        wanted,
        4 * wanted.pixels() + 8L * part.width * TilePyramid.TILE,
        () -> {
          Downscaler downscaler = new Downscaler(wanted, orientation);
          read(level, part, downscaler);
          BufferedImage result = ImageEncoders.toned(downscaler.result(), tone, png);
          Files.write(target, png ? ImageEncoders.png(result) : ImageEncoders.jpeg(result));
        });
  }

  /** The smallest level that has the wanted detail. */
  private int levelFor(Rectangle region, Size wanted) {
    int level = 0;
    while (level + 1 < levels().size()
        && Math.ceil(region.width / factor(level + 1)) >= wanted.width()
        && Math.ceil(region.height / factor(level + 1)) >= wanted.height()) {
      level++;
    }
    return level;
  }

  /** How many times smaller a level is. That is a whole number if only rounding says otherwise. */
  private double factor(int level) {
    Size full = levels().get(0);
    Size small = levels().get(level);
    double fullSide = Math.max(full.width(), full.height());
    double side = Math.max(small.width(), small.height());
    double power = Math.pow(2, Math.rint(Math.log(fullSide / side) / Math.log(2)));
    return Math.abs(fullSide / power - side) < 2 ? power : fullSide / side;
  }

  /** A region in the pixels of a level. */
  private Rectangle at(int level, Rectangle region) {
    Size size = levels().get(level);
    double factor = factor(level);
    int left = (int) Math.min(size.width() - 1, region.x / factor);
    int top = (int) Math.min(size.height() - 1, region.y / factor);
    int right = (int) Math.min(size.width(), Math.ceil(region.getMaxX() / factor));
    int bottom = (int) Math.min(size.height(), Math.ceil(region.getMaxY() / factor));
    return new Rectangle(left, top, right - left, bottom - top);
  }
}
