package homburg.disseminators.image;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/** Makes bands of interleaved samples, as decoders hand them over. */
final class Bands {
  private Bands() {}

  /** Grey or RGB by the number of samples, with alpha as the second or the fourth. */
  static ColorModel model(int samples, int bits) {
    return model(
        ColorSpace.getInstance(samples < 3 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
        samples % 2 == 0,
        false,
        bits);
  }

  static ColorModel model(ColorSpace space, boolean alpha, boolean premultiplied, int bits) {
    return new ComponentColorModel(
        space,
        alpha,
        premultiplied,
        alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
        bits > 8 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE);
  }

  /** Wraps rows of one or two bytes a sample. Samples beyond those of the model are passed over. */
  static BufferedImage of(ColorModel model, byte[] rows, ByteOrder order, Size size, int samples) {
    DataBuffer buffer = new DataBufferByte(rows, rows.length);
    if (model.getTransferType() == DataBuffer.TYPE_USHORT) {
      short[] words = new short[rows.length / 2];
      ByteBuffer.wrap(rows).order(order).asShortBuffer().get(words);
      buffer = new DataBufferUShort(words, words.length);
    }
    int[] used =
        IntStream.range(0, model instanceof IndexColorModel ? 1 : model.getNumComponents())
            .toArray();
    WritableRaster raster =
        Raster.createInterleavedRaster(
            buffer, size.width(), size.height(), size.width() * samples, samples, used, null);
    return new BufferedImage(model, raster, model.isAlphaPremultiplied(), null);
  }
}
