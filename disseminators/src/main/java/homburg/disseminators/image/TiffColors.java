package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.identification.TiffTags;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;

/** What the samples of a TIFF mean. */
final class TiffColors {
  static final int WHITE_IS_ZERO = 0;
  static final int BLACK_IS_ZERO = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int CMYK = 5;
  static final int Y_CB_CR = 6;
  static final int CIE_LAB = 8;
  static final int ICC_LAB = 9;
  static final int TAG_WHITE_POINT = 318;

  /** The x of a white point lies above this for D50, and below it for D65. */
  private static final double BETWEEN_WHITES = 0.33;

  private TiffColors() {}

  static int photometric(TiffTags tags) {
    return (int) tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, -1);
  }

  /** The colours of a pixel, or 0 for a kind that is not read here. */
  static int colors(TiffTags tags) {
    return switch (photometric(tags)) {
      case WHITE_IS_ZERO, BLACK_IS_ZERO, PALETTE -> 1;
      case RGB, Y_CB_CR, CIE_LAB, ICC_LAB -> 3;
      case CMYK -> 4;
      default -> 0;
    };
  }

  /** The profile, unless the samples have a fixed meaning or a decoder has changed them. */
  static Optional<byte[]> profile(TiffTags tags) {
    return tags.profile().filter(profile -> photometric(tags) < CIE_LAB);
  }

  /** The model of samples that are unsigned, with black as zero, and fill one or two bytes. */
  static ColorModel model(TiffTags tags) {
    int bits = (int) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    int photometric = photometric(tags);
    if (photometric == PALETTE || bits < 8) {
      return palette(tags, bits);
    }
    ColorSpace space =
        switch (photometric) {
          case RGB, Y_CB_CR -> ColorSpace.getInstance(ColorSpace.CS_sRGB);
          case CMYK -> SrgbConversion.inks();
          case CIE_LAB, ICC_LAB -> new LabColorSpace(isD50(tags), bits);
          default -> ColorSpace.getInstance(ColorSpace.CS_GRAY);
        };
    // An extra sample is alpha, premultiplied (1) or not (2), unless it is called unspecified (0).
    int extra =
        tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) > colors(tags)
            ? (int) tags.number(TIFF.TAG_EXTRA_SAMPLES, 2)
            : 0;
    return Bands.model(space, extra > 0, extra == 1, bits);
  }

  /** Without a stated white point, Photoshop and ICC mean D50, and other programs D65. */
  private static boolean isD50(TiffTags tags) {
    double x = tags.number(TAG_WHITE_POINT, 0);
    return x > 0 ? x > BETWEEN_WHITES : tags.isPhotoshops() || photometric(tags) == ICC_LAB;
  }

  private static IndexColorModel palette(TiffTags tags, int bits) {
    int size = 1 << bits;
    double[] map = tags.numbers(TIFF.TAG_COLOR_MAP);
    // Some old programs wrote 8-bit values into the 16-bit map.
    int scale = Arrays.stream(map).allMatch(value -> value < 256) ? 1 : 256;
    byte[][] planes = new byte[3][size];
    for (int color = 0; color < 3; color++) {
      for (int i = 0; i < size; i++) {
        planes[color][i] =
            (byte)
                (photometric(tags) == PALETTE
                    ? (int) map[color * size + i] / scale
                    : 255 * i / (size - 1));
      }
    }
    return new IndexColorModel(8, size, planes[0], planes[1], planes[2]);
  }
}
