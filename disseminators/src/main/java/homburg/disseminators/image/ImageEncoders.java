package homburg.disseminators.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes 8-bit sRGB pictures as PNG or JPEG. */
public final class ImageEncoders {
  private static final float JPEG_QUALITY = 0.9f;

  /** For the lossless formats ImageIO takes this as the inverse of the effort. */
  private static final float QUICK = 0.75f;

  private ImageEncoders() {}

  static byte[] png(BufferedImage picture) {
    return encode(picture, "png", QUICK);
  }

  /** The picture must be opaque. */
  static byte[] jpeg(BufferedImage picture) {
    return encode(picture, "jpeg", JPEG_QUALITY);
  }

  private static byte[] encode(BufferedImage picture, String format, float quality) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      write(
          picture,
          format,
          out,
          options -> {
            options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            options.setCompressionQuality(quality);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(
      BufferedImage picture,
      String format,
      ImageOutputStream out,
      Consumer<ImageWriteParam> configure)
      throws IOException {
    // Always the JDK's own. The order of the plug-ins varies from run to run, and not all write 16
    // bits.
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName(format);
    ImageWriter writer =
        Stream.generate(writers::next).filter(ImageIoSource::isTheJdks).findFirst().orElseThrow();
    try {
      ImageWriteParam options = writer.getDefaultWriteParam();
      configure.accept(options);
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), options);
    } finally {
      writer.dispose();
    }
  }

  /** The picture in a tone, on white unless it stays in colour and may keep its transparency. */
  static BufferedImage toned(BufferedImage picture, Pyramid.Tone tone, boolean keepsAlpha) {
    BufferedImage result = picture;
    if (picture.getColorModel().hasAlpha() && !(keepsAlpha && tone == Pyramid.Tone.COLOR)) {
      result =
          new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
      Graphics2D canvas = result.createGraphics();
      canvas.drawImage(picture, 0, 0, Color.WHITE, null);
      canvas.dispose();
    }
    return tone == Pyramid.Tone.COLOR ? result : gray(result, tone == Pyramid.Tone.BITONAL);
  }

  /** By the samples, because Java 2D would take grey for linear light and darken it. */
  private static BufferedImage gray(BufferedImage picture, boolean bitonal) {
    BufferedImage gray =
        new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
    WritableRaster raster = gray.getRaster();
    int[] rgb = new int[3 * picture.getWidth()];
    int[] row = new int[picture.getWidth()];
    for (int y = 0; y < picture.getHeight(); y++) {
      picture.getRaster().getPixels(0, y, row.length, 1, rgb);
      for (int x = 0; x < row.length; x++) {
        int luma = (299 * rgb[3 * x] + 587 * rgb[3 * x + 1] + 114 * rgb[3 * x + 2] + 500) / 1000;
        row[x] = !bitonal ? luma : luma < 128 ? 0 : 255;
      }
      raster.setPixels(0, y, row.length, 1, row);
    }
    return gray;
  }

  /** A PNG, compressed harder than a tile is. */
  public static void png(BufferedImage picture, Path target) throws IOException {
    try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(target));
        ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
      write(picture, "png", out, options -> {});
    }
  }
}
