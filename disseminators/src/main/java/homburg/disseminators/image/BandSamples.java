package homburg.disseminators.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a band as numbers from 0 to 1 in the band's own colour space: one plane for each
 * colour, multiplied by alpha, and then one for alpha if there is any.
 */
final class BandSamples {
  private static final float[] BYTE_LEVELS = new float[256];

  static {
    for (int i = 0; i < BYTE_LEVELS.length; i++) {
      BYTE_LEVELS[i] = i / 255f;
    }
  }

  private final Raster raster;
  private final ColorModel model;
  private final int width;
  private final int colors;
  private int @Nullable [] buffer;

  BandSamples(BufferedImage band) {
    this.raster = band.getRaster();
    this.model = band.getColorModel();
    this.width = band.getWidth();
    this.colors = colors(model);
  }

  /** A palette of greys, as a bitonal scan has, needs only one plane. */
  static int colors(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return IntStream.range(0, palette.getMapSize())
              .allMatch(
                  i ->
                      palette.getRed(i) == palette.getGreen(i)
                          && palette.getRed(i) == palette.getBlue(i))
          ? 1
          : 3;
    }
    return model.getNumColorComponents();
  }

  /** Adds row {@code y}, times a weight, to the sums. */
  void addRow(int y, float weight, float[][] sums) {
    if (model instanceof IndexColorModel palette) {
      addIndexed(palette, y, weight, sums);
    } else if (!model.hasAlpha()
        && model.getComponentSize(0) == 8
        && raster.getParent() == null
        && raster.getSampleModel() instanceof ComponentSampleModel layout
        && raster.getDataBuffer() instanceof DataBufferByte bytes) {
      for (int color = 0; color < colors; color++) {
        int bank = layout.getBankIndices()[color];
        int start = bytes.getOffsets()[bank] + layout.getOffset(0, y, color);
        addBytes(bytes.getData(bank), start, layout.getPixelStride(), weight, sums[color]);
      }
    } else {
      addAny(y, weight, sums);
    }
  }

  /**
   * Hands on row {@code y} of an opaque band of 8-bit grey or RGB, by way of {@code row} if need
   * be.
   */
  void copyRow(int y, byte[] row, Downscaler.Rows rows) {
    if (raster.getParent() == null
        && raster.getSampleModel() instanceof ComponentSampleModel layout
        && raster.getDataBuffer() instanceof DataBufferByte bytes) {
      if (layout.getPixelStride() == 3
          && Arrays.equals(layout.getBandOffsets(), new int[] {0, 1, 2})) {
        rows.accept(bytes.getData(), bytes.getOffset() + layout.getOffset(0, y), 3);
        return;
      }
      for (int color = 0; color < 3; color++) {
        int bank = layout.getBankIndices()[color % colors];
        byte[] data = bytes.getData(bank);
        int at = bytes.getOffsets()[bank] + layout.getOffset(0, y, color % colors);
        for (int x = 0, stride = layout.getPixelStride(); x < width; x++, at += stride) {
          row[3 * x + color] = data[at];
        }
      }
    } else {
      for (int at = 0; at < row.length; at++) {
        row[at] = (byte) raster.getSample(at / 3, y, at % 3 % colors);
      }
    }
    rows.accept(row, 0, 3);
  }

  private static void addBytes(byte[] bytes, int start, int stride, float weight, float[] sums) {
    for (int x = 0, at = start; x < sums.length; x++, at += stride) {
      sums[x] += weight * BYTE_LEVELS[bytes[at] & 0xFF];
    }
  }

  private void addIndexed(IndexColorModel palette, int y, float weight, float[][] sums) {
    int[] pixels = raster.getPixels(0, y, width, 1, buffer);
    buffer = pixels;
    int bands = raster.getNumBands();
    for (int x = 0; x < width; x++) {
      int argb = palette.getRGB(pixels[x * bands]);
      float cover =
          bands > 1 && palette.hasAlpha()
              ? weight
                  * pixels[x * bands + 1]
                  / ((1 << raster.getSampleModel().getSampleSize(1)) - 1)
              : weight * (argb >>> 24) / 255;
      for (int color = 0; color < colors; color++) {
        sums[color][x] += cover * ((argb >> (16 - 8 * color)) & 0xFF) / 255;
      }
      if (palette.hasAlpha()) {
        sums[colors][x] += cover;
      }
    }
  }

  private void addAny(int y, float weight, float[][] sums) {
    float[] alpha = model.hasAlpha() ? plane(y, raster.getNumBands() > colors ? colors : 0) : null;
    for (int color = 0; color < colors; color++) {
      float[] plane = plane(y, color);
      for (int x = 0; x < width; x++) {
        sums[color][x] +=
            weight * plane[x] * (alpha == null || model.isAlphaPremultiplied() ? 1 : alpha[x]);
      }
    }
    for (int x = 0; alpha != null && x < width; x++) {
      sums[colors][x] += weight * alpha[x];
    }
  }

  private float[] plane(int y, int band) {
    int type = raster.getTransferType();
    if (type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE) {
      float[] plane = raster.getSamples(0, y, width, 1, band, (float[]) null);
      for (int x = 0; x < width; x++) {
        plane[x] = plane[x] > 0 ? Math.min(1, plane[x]) : 0;
      }
      return plane;
    }
    int[] samples = raster.getSamples(0, y, width, 1, band, buffer);
    buffer = samples;
    float scale = 1f / ((1L << model.getComponentSize(band)) - 1);
    long shift = type == DataBuffer.TYPE_SHORT ? 1 << 15 : 0;
    float[] plane = new float[width];
    for (int x = 0; x < width; x++) {
      plane[x] = scale * ((samples[x] + shift) & 0xFFFFFFFFL);
    }
    return plane;
  }
}
