package homburg.disseminators.image;

import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jspecify.annotations.Nullable;

/** Turns rows of one colour space into sRGB. It comes after shrinking, so it sees few pixels. */
final class SrgbConversion {
  private static final int MAX = 0xFFFF;

  /** The SWOP profile inside PDFBox, for CMYK that names no press. */
  private static final String PRESS_PROFILE =
      "/org/apache/pdfbox/resources/icc/CGATS001Compat-v2-micro.icc";

  private final @Nullable ColorConvertOp byProfile;
  private final ColorSpace space;
  private final Queue<ColorConvertOp> idle = new ConcurrentLinkedQueue<>();

  /**
   * A profile that is damaged, or is for another number of colours, is passed over. Without one,
   * grey and RGB are taken as sRGB; Java's own grey space is linear, which files are not.
   */
  SrgbConversion(ColorModel model, Optional<byte[]> embedded) {
    int colors = BandSamples.colors(model);
    space = model.getColorSpace();
    boolean plain = space.isCS_sRGB() || space == ColorSpace.getInstance(ColorSpace.CS_GRAY);
    ColorConvertOp conversion = null;
    try {
      ICC_Profile profile =
          embedded
              .map(ICC_Profile::getInstance)
              .orElse(!plain && space instanceof ICC_ColorSpace icc ? icc.getProfile() : null);
      if (profile != null
          && profile.getNumComponents() == colors
          && !(space instanceof LabColorSpace)) {
        conversion = from(profile);
      }
    } catch (IllegalArgumentException | CMMException damaged) {
      conversion = null;
    }
    this.byProfile = conversion == null && colors == 4 ? from(pressProfile()) : conversion;
  }

  boolean changesNothing() {
    return byProfile == null && !(space instanceof LabColorSpace);
  }

  boolean isFromRgb() {
    return space.getType() == ColorSpace.TYPE_RGB;
  }

  /** Converts 8-bit RGB. Several threads may do that at once. */
  void applyInPlace(WritableRaster rgb) {
    if (byProfile != null) {
      ICC_Profile[] profiles = byProfile.getICC_Profiles();
      // One conversion serves only one thread at a time.
      ColorConvertOp own =
          Objects.requireNonNullElseGet(idle.poll(), () -> new ColorConvertOp(profiles, null));
      own.filter(rgb, rgb);
      idle.add(own);
    }
  }

  /** Gives the red, green and blue planes of a row, which may be the planes that came in. */
  float[][] apply(float[][] planes, int colors) {
    int width = planes[0].length;
    if (byProfile != null) {
      WritableRaster source = row(width, colors);
      short[] in = ((DataBufferUShort) source.getDataBuffer()).getData();
      for (int i = 0; i < in.length; i++) {
        in[i] = (short) Math.round(Math.min(1, planes[i % colors][i / colors]) * MAX);
      }
      short[] out =
          ((DataBufferUShort) byProfile.filter(source, row(width, 3)).getDataBuffer()).getData();
      float[][] rgb = new float[3][width];
      for (int i = 0; i < out.length; i++) {
        rgb[i % 3][i / 3] = (out[i] & MAX) / (float) MAX;
      }
      return rgb;
    }
    for (int x = 0; space instanceof LabColorSpace && x < width; x++) {
      float[] rgb = space.toRGB(new float[] {planes[0][x], planes[1][x], planes[2][x]});
      for (int color = 0; color < 3; color++) {
        planes[color][x] = rgb[color];
      }
    }
    return colors < 3 ? new float[][] {planes[0], planes[0], planes[0]} : planes;
  }

  /** Tries the conversion on one pixel, since a profile is only checked when it is used. */
  private static ColorConvertOp from(ICC_Profile profile) {
    ICC_Profile srgb = ICC_Profile.getInstance(ColorSpace.CS_sRGB);
    ColorConvertOp conversion = new ColorConvertOp(new ICC_Profile[] {profile, srgb}, null);
    conversion.filter(row(1, profile.getNumComponents()), row(1, 3));
    return conversion;
  }

  /** The colour space of inks for which no press is named. */
  static ColorSpace inks() {
    return new ICC_ColorSpace(pressProfile());
  }

  private static ICC_Profile pressProfile() {
    try (InputStream in = PDDocument.class.getResourceAsStream(PRESS_PROFILE)) {
      return ICC_Profile.getInstance(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static WritableRaster row(int width, int bands) {
    return Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, 1, bands, null);
  }
}
