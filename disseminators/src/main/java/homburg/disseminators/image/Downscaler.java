package homburg.disseminators.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Averages the rows that it is given into those of an sRGB picture of another size. Every pixel
 * counts by its area, so fine lines turn grey and neither vanish nor alias.
 */
final class Downscaler implements PixelSource.Sink {
  /** Takes the rows of the result from top to bottom. */
  interface Rows {
    /**
     * Takes red, green and blue, and alpha if a pixel has four samples. They may change afterwards.
     */
    void accept(byte[] row, int start, int samples);

    /** Whether it takes 8-bit rows in their own RGB, and applies this conversion to sRGB itself. */
    default boolean defersProfile(Consumer<WritableRaster> conversion) {
      return false;
    }
  }

  private final Size target;
  private final Rows rows;
  private Size source;
  private Optional<byte[]> profile = Optional.empty();
  private @Nullable Canvas canvas;
  private int sourceRow;
  private int targetRow;

  /** What depends on the colour model, which the first band brings. */
  private final class Canvas {
    final int colors;
    final boolean alpha;
    final float[][] sums;
    final SrgbConversion conversion;
    final byte[] row;

    /** Whether the samples need no arithmetic. */
    final boolean copies;

    Canvas(ColorModel model) {
      colors = BandSamples.colors(model);
      alpha = model.hasAlpha();
      sums = new float[colors + (alpha ? 1 : 0)][source.width()];
      conversion = new SrgbConversion(model, profile);
      row = new byte[target.width() * (alpha ? 4 : 3)];
      copies =
          source.equals(target)
              && model instanceof ComponentColorModel
              && model.getPixelSize() == 8 * colors
              && !alpha
              && (conversion.changesNothing()
                  || (conversion.isFromRgb() && rows.defersProfile(conversion::applyInPlace)));
    }
  }

  Downscaler(Size target, Rows rows) {
    this.target = target;
    this.source = target;
    this.rows = rows;
  }

  /**
   * The target is as stored; the {@link #result} has its sides swapped if the orientation turns it.
   */
  Downscaler(Size target, int orientation) {
    this(target, new UprightPicture(target, orientation));
  }

  @Override
  public void begin(Size decoded, Optional<byte[]> profile) {
    this.source = decoded;
    this.profile = profile;
  }

  @Override
  public void accept(BufferedImage band) {
    if (canvas == null) {
      canvas = new Canvas(band.getColorModel());
    }
    BandSamples samples = new BandSamples(band);
    for (int y = 0; y < band.getHeight() && sourceRow < source.height(); y++, sourceRow++) {
      if (canvas.copies) {
        samples.copyRow(y, canvas.row, rows);
        targetRow++;
      } else {
        addRow(samples, y, canvas);
      }
    }
  }

  /** On a common scale a source row is target.height long, and a target row source.height. */
  private void addRow(BandSamples samples, int y, Canvas canvas) {
    long from = (long) sourceRow * target.height();
    long to = from + target.height();
    while (from < to) {
      long boundary = (targetRow + 1L) * source.height();
      long end = Math.min(to, boundary);
      samples.addRow(y, (float) (end - from) / source.height(), canvas.sums);
      if (end == boundary) {
        finishRow(canvas);
      }
      from = end;
    }
  }

  /** Throws unless every row came. */
  void requireWhole() throws EOFException {
    if (targetRow < target.height()) {
      throw new EOFException();
    }
  }

  /** The picture, if this was made with an orientation and every row came. */
  BufferedImage result() throws EOFException {
    requireWhole();
    return ((UprightPicture) rows).picture();
  }

  private void finishRow(Canvas canvas) {
    float[][] planes = new float[canvas.sums.length][];
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane] = narrowed(canvas.sums[plane]);
      Arrays.fill(canvas.sums[plane], 0);
    }
    float[] alpha = planes[planes.length - 1];
    for (int color = 0; canvas.alpha && color < canvas.colors; color++) {
      for (int x = 0; x < alpha.length; x++) {
        planes[color][x] = alpha[x] > 0 ? planes[color][x] / alpha[x] : 1;
      }
    }
    float[][] rgb = canvas.conversion.apply(planes, canvas.colors);
    int samples = canvas.alpha ? 4 : 3;
    for (int sample = 0; sample < samples; sample++) {
      float[] plane = sample < 3 ? rgb[sample] : alpha;
      for (int x = 0; x < plane.length; x++) {
        canvas.row[x * samples + sample] = (byte) Math.min(255, (int) (plane[x] * 255 + 0.5f));
      }
    }
    rows.accept(canvas.row, 0, samples);
    targetRow++;
  }

  private float[] narrowed(float[] row) {
    if (row.length == target.width()) {
      return row.clone();
    }
    float[] narrow = new float[target.width()];
    long from = 0;
    int column = 0;
    for (int x = 0; x < narrow.length; x++) {
      long to = (x + 1L) * row.length;
      float sum = 0;
      while (from < to) {
        long boundary = (column + 1L) * narrow.length;
        long end = Math.min(to, boundary);
        sum += row[column] * (float) (end - from);
        column += end == boundary ? 1 : 0;
        from = end;
      }
      narrow[x] = sum / row.length;
    }
    return narrow;
  }
}
