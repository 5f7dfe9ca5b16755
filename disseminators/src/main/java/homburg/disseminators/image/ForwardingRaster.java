package homburg.disseminators.image;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import javax.imageio.ImageTypeSpecifier;

/**
 * A destination for the JDK's readers of JPEG and PNG that hands its rows on in bands, and so never
 * holds the picture. Those readers write from top to bottom, unless a PNG is interlaced.
 */
final class ForwardingRaster extends WritableRaster {
  private static final int BAND_PIXELS = 1 << 18;

  private final PixelSource.Sink sink;
  private final ColorModel model;
  private BufferedImage band;
  private int top;
  private int row;

  ForwardingRaster(ImageTypeSpecifier type, Size size, PixelSource.Sink sink) {
    super(
        type.getSampleModel(1, 1),
        type.getSampleModel(1, 1).createDataBuffer(),
        new Rectangle(size.width(), size.height()),
        new Point(),
        null);
    this.sink = sink;
    model = type.getColorModel();
    band = newBand();
  }

  BufferedImage asImage() {
    return new BufferedImage(model, this, model.isAlphaPremultiplied(), null);
  }

  /** Hands on the last band, if the reader has come to the last row. */
  void finish() throws EOFException {
    if (row + 1 < height) {
      throw new EOFException();
    }
    sink.accept(band);
  }

  @Override
  public void setRect(int x, int y, Raster line) {
    bandAt(y).setRect(x, y - top, line);
  }

  @Override
  public void setPixel(int x, int y, int[] samples) {
    bandAt(y).setPixel(x, y - top, samples);
  }

  private WritableRaster bandAt(int y) {
    if (y != row && y != row + 1) {
      throw new IllegalStateException("its rows do not come in order");
    }
    row = y;
    if (y == top + band.getHeight()) {
      sink.accept(band);
      top = y;
      band = top + band.getHeight() <= height ? band : newBand();
    }
    return band.getRaster();
  }

  private BufferedImage newBand() {
    int rows = Math.min(height - top, 1 + BAND_PIXELS / width);
    return new BufferedImage(
        model,
        model.createCompatibleWritableRaster(width, rows),
        model.isAlphaPremultiplied(),
        null);
  }
}
