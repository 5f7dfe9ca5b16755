package homburg.disseminators.image;

import java.awt.color.ColorSpace;

/** CIE L*a*b* as files store it, with each sample from 0 to 1 and grey in the middle of a and b. */
final class LabColorSpace extends ColorSpace {
  private static final long serialVersionUID = 1;

  /**
   * From XYZ, divided by the white point, to linear sRGB. That for D50 adapts by Bradford's rule.
   */
  private static final double[] FROM_D50 = {
    3.0217, -1.6169, -0.4048, -0.9438, 1.9161, 0.0276, 0.0694, -0.2290, 1.1596
  };

  private static final double[] FROM_D65 = {
    3.0800, -1.5371, -0.5428, -0.9212, 1.8760, 0.0452, 0.0529, -0.2040, 1.1511
  };

  private final boolean d50;
  private final double range;

  /** The white point is D50, as Photoshop has it, or else D65. */
  LabColorSpace(boolean d50, int bits) {
    super(TYPE_Lab, 3);
    this.d50 = d50;
    range = 256 - 256.0 / (1 << bits);
  }

  boolean isD50() {
    return d50;
  }

  @Override
  public float[] toRGB(float[] lab) {
    double light = (100 * lab[0] + 16) / 116;
    double x = linear(light + (lab[1] * range - 128) / 500);
    double y = linear(light);
    double z = linear(light - (lab[2] * range - 128) / 200);
    double[] matrix = d50 ? FROM_D50 : FROM_D65;
    float[] rgb = new float[3];
    for (int color = 0; color < 3; color++) {
      double value = matrix[3 * color] * x + matrix[3 * color + 1] * y + matrix[3 * color + 2] * z;
      value = Math.max(0, Math.min(1, value));
      rgb[color] =
          (float) (value <= 0.0031308 ? 12.92 * value : 1.055 * Math.pow(value, 1 / 2.4) - 0.055);
    }
    return rgb;
  }

  private static double linear(double value) {
    return value > 6.0 / 29 ? value * value * value : (value - 4.0 / 29) * 108 / 841;
  }

  @Override
  public float[] toCIEXYZ(float[] lab) {
    return getInstance(CS_sRGB).toCIEXYZ(toRGB(lab));
  }

  @Override
  public float[] fromRGB(float[] rgb) {
    throw new UnsupportedOperationException("Lab is only read");
  }

  @Override
  public float[] fromCIEXYZ(float[] xyz) {
    throw new UnsupportedOperationException("Lab is only read");
  }
}
