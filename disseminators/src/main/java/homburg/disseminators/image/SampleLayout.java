package homburg.disseminators.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How the pixels of a decoded image are kept in a TIFF, so that none changes.
 *
 * @param photometric one of those in {@link TiffColors}
 * @param samples of a pixel, with alpha
 * @param model the colour model of the decoded bands
 */
record SampleLayout(int photometric, int samples, int bits, ColorModel model) {
  /** With {@code opaque}, an alpha channel is left out. */
  static SampleLayout of(ColorModel model, boolean opaque) {
    boolean alpha = model.hasAlpha() && !opaque;
    if (model instanceof IndexColorModel palette) {
      // A palette of TIFF has no transparency.
      if (alpha) {
        return new SampleLayout(TiffColors.RGB, 4, 8, model);
      }
      int bits = palette.getPixelSize();
      return isGreyRamp(palette)
          ? new SampleLayout(TiffColors.BLACK_IS_ZERO, 1, bits, model)
          : new SampleLayout(TiffColors.PALETTE, 1, bits <= 4 ? 4 : 8, model);
    }
    int photometric =
        switch (model.getColorSpace().getType()) {
          case ColorSpace.TYPE_GRAY -> TiffColors.BLACK_IS_ZERO;
          case ColorSpace.TYPE_CMYK -> TiffColors.CMYK;
          case ColorSpace.TYPE_Lab -> TiffColors.CIE_LAB;
          default -> TiffColors.RGB;
        };
    return new SampleLayout(
        photometric,
        model.getNumColorComponents() + (alpha ? 1 : 0),
        model.getComponentSize(0) > 8 ? 16 : 8,
        model);
  }

  private static boolean isGreyRamp(IndexColorModel palette) {
    int last = (1 << palette.getPixelSize()) - 1;
    return palette.getMapSize() == last + 1
        && IntStream.rangeClosed(0, last)
            .allMatch(i -> (palette.getRGB(i) & 0xFFFFFF) == 0x010101 * (255 * i / last));
  }

  boolean hasAlpha() {
    return samples > (photometric == TiffColors.CMYK ? 4 : samples < 3 ? 1 : 3);
  }

  /** The samples of a row of a band, pixel by pixel. */
  int[] row(BufferedImage band, int y) {
    int width = band.getWidth();
    int[] row = new int[width * samples];
    if (model instanceof DirectColorModel || (model instanceof IndexColorModel && samples > 1)) {
      int[] argb = band.getRGB(0, y, width, 1, null, 0, width);
      for (int at = 0; at < row.length; at++) {
        row[at] = Integer.rotateLeft(argb[at / samples], 16 + 8 * (at % samples)) & 0xFF;
      }
      return row;
    }
    int bands = band.getRaster().getNumBands();
    if (bands == samples) {
      return band.getRaster().getPixels(0, y, width, 1, row);
    }
    int[] all = band.getRaster().getPixels(0, y, width, 1, (int[]) null);
    for (int at = 0; at < row.length; at++) {
      row[at] = all[at / samples * bands + at % samples];
    }
    return row;
  }

  /** Packs a row as TIFF stores it. */
  byte[] pack(int[] row, ByteOrder order) {
    ByteBuffer packed =
        ByteBuffer.allocate((int) (((long) row.length * bits + 7) / 8)).order(order);
    int sign = photometric == TiffColors.CIE_LAB ? 1 << (bits - 1) : 0;
    byte[] bytes = packed.array();
    for (int at = 0; at < row.length; at++) {
      int sample = sign != 0 && at % samples > 0 ? row[at] ^ sign : row[at];
      if (bits == 16) {
        packed.putShort(2 * at, (short) sample);
      } else {
        int bit = at * bits;
        bytes[bit >> 3] = (byte) (bytes[bit >> 3] | sample << (8 - bits - (bit & 7)));
      }
    }
    return bytes;
  }

  String inWords() {
    String colors =
        Map.of(
                TiffColors.BLACK_IS_ZERO,
                "grey",
                TiffColors.PALETTE,
                "palette",
                TiffColors.CMYK,
                "CMYK",
                TiffColors.CIE_LAB,
                "Lab")
            .getOrDefault(photometric, "RGB");
    return bits + "-bit " + colors + (hasAlpha() ? " with alpha" : "");
  }
}
