package homburg.disseminators.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the rows of a stored picture into an upright one. */
final class UprightPicture implements Downscaler.Rows {
  private final Size stored;
  private final int orientation;
  private @Nullable BufferedImage picture;
  private int y;

  UprightPicture(Size stored, int orientation) {
    this.stored = stored;
    this.orientation = orientation;
  }

  @Override
  public void accept(byte[] row, int start, int samples) {
    if (picture == null) {
      Size upright = stored.turned(orientation);
      picture =
          new BufferedImage(
              upright.width(),
              upright.height(),
              samples == 4 ? BufferedImage.TYPE_4BYTE_ABGR : BufferedImage.TYPE_3BYTE_BGR);
    }
    byte[] bytes = ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
    int first = uprightIndex(0);
    int step = uprightIndex(1) - first;
    for (int x = 0; x < stored.width(); x++) {
      // The picture has the samples of a pixel in the opposite order.
      int last = (first + x * step + 1) * samples - 1;
      for (int sample = 0; sample < samples; sample++) {
        bytes[last - sample] = row[start + x * samples + sample];
      }
    }
    y++;
  }

  BufferedImage picture() {
    return Objects.requireNonNull(picture);
  }

  /** Where a pixel of the present row belongs in the upright picture, counted along its rows. */
  private int uprightIndex(int x) {
    int width = stored.width();
    int height = stored.height();
    return switch (orientation) {
      case 2 -> y * width + (width - 1 - x);
      case 3 -> (height - 1 - y) * width + (width - 1 - x);
      case 4 -> (height - 1 - y) * width + x;
      case 5 -> x * height + y;
      case 6 -> x * height + (height - 1 - y);
      case 7 -> (width - 1 - x) * height + (height - 1 - y);
      case 8 -> (width - 1 - x) * height + y;
      default -> y * width + x;
    };
  }
}
