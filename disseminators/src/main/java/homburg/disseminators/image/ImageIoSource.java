package homburg.disseminators.image;

import homburg.identification.ImageHeader;
import homburg.identification.ImageStreams;
import java.awt.Rectangle;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes through ImageIO. Its readers go through all that lies above a region to reach it, so the
 * bands are as large as memory allows.
 *
 * @param index the image of the file that is decoded, which may be a smaller copy
 * @param indexedSize the size of that image
 * @param rowByRow whether the plug-in is the JDK's for JPEG or PNG, and gets a {@link
 *     ForwardingRaster}
 */
record ImageIoSource(
    Path file,
    ImageReaderSpi plugin,
    Size size,
    int index,
    Size indexedSize,
    int orientation,
    Optional<byte[]> profile,
    boolean rowByRow)
    implements PixelSource {

  private static final int MAX_PIXEL_BYTES = 8;
  private static final List<String> PREFERRED = List.of("com.twelvemonkeys.", "com.sun.", "");

  /**
   * The ways to decode a file with one image.
   *
   * @param inOrder whether it is a PNG, or a JPEG in grey or RGB
   */
  static List<PixelSource> all(
      Path file, ImageHeader header, Optional<byte[]> profile, boolean inOrder) throws IOException {
    Size size = new Size(header.width(), header.height());
    List<PixelSource> sources = new ArrayList<>();
    for (ImageReaderSpi plugin : pluginsFor(file)) {
      sources.add(
          new ImageIoSource(file, plugin, size, 0, size, header.orientation(), profile, false));
      if (inOrder
          && isTheJdks(plugin)
          && MAX_PIXEL_BYTES * size.pixels() > DecodingPermits.BAND_BYTES) {
        sources.add(
            0, new ImageIoSource(file, plugin, size, 0, size, header.orientation(), profile, true));
      }
    }
    return sources;
  }

  /** Makes the JDK's own reader of a format, which its caller must dispose of. */
  static ImageReader jdkReader(String format) {
    Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(format);
    return Stream.generate(readers::next)
        .filter(ImageIoSource::isTheJdks)
        .findFirst()
        .orElseThrow();
  }

  static boolean isTheJdks(Object plugin) {
    return plugin.getClass().getModule().isNamed();
  }

  /** Where the data of a JPEG ends early, its reader only warns, and fills the rest with grey. */
  static AtomicBoolean watchForEarlyEnd(ImageReader reader) {
    AtomicBoolean cutOff = new AtomicBoolean();
    reader.addIIOReadWarningListener(
        (source, warning) -> cutOff.compareAndSet(false, warning.contains("premature end")));
    return cutOff;
  }

  /** The plug-ins that know this file, the most capable first. */
  static List<ImageReaderSpi> pluginsFor(Path file) throws IOException {
    List<ImageReaderSpi> plugins = new ArrayList<>();
    try (ImageInputStream in = ImageStreams.open(file)) {
      ImageIO.getImageReaders(in)
          .forEachRemaining(
              reader -> {
                plugins.add(reader.getOriginatingProvider());
                reader.dispose();
              });
    }
    return PREFERRED.stream()
        .flatMap(
            prefix ->
                plugins.stream().filter(plugin -> plugin.getClass().getName().startsWith(prefix)))
        .distinct()
        .toList();
  }

  @Override
  public long memory(Size wanted) {
    return rowByRow
        ? 64L * size.width() + (4 << 20)
        : Math.min(DecodingPermits.BAND_BYTES * 5 / 4, MAX_PIXEL_BYTES * indexedSize.pixels());
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    ImageReader reader = plugin.createReaderInstance();
    try (ImageInputStream in = ImageStreams.open(file)) {
      reader.setInput(in, false, true);
      AtomicBoolean cutOff = watchForEarlyEnd(reader);
      Size decoded = new Size(reader.getWidth(index), reader.getHeight(index));
      if (!indexedSize.covers(decoded)) {
        throw new IOException("its headers disagree on its size");
      }
      sink.begin(decoded, profile);
      if (rowByRow) {
        forward(reader, decoded, sink, cutOff);
        return;
      }
      boolean cmyk = CmykJpeg.isReadBy(reader);
      int pixelBits = cmyk ? 32 : reader.getImageTypes(index).next().getColorModel().getPixelSize();
      int rows =
          (int)
              Math.min(
                  decoded.height(),
                  1 + 8 * DecodingPermits.BAND_BYTES / pixelBits / decoded.width());
      for (int top = 0; top < decoded.height(); top += rows) {
        ImageReadParam region = reader.getDefaultReadParam();
        if (rows < decoded.height()) {
          region.setSourceRegion(
              new Rectangle(0, top, decoded.width(), Math.min(rows, decoded.height() - top)));
        }
        sink.accept(cmyk ? CmykJpeg.read(reader, region) : reader.read(index, region));
        if (cutOff.get()) {
          throw new EOFException();
        }
      }
    } finally {
      reader.dispose();
    }
  }

  private static void forward(ImageReader reader, Size size, Sink sink, AtomicBoolean cutOff)
      throws IOException {
    ForwardingRaster rows = new ForwardingRaster(reader.getImageTypes(0).next(), size, sink);
    ImageReadParam destination = reader.getDefaultReadParam();
    destination.setDestination(rows.asImage());
    reader.read(0, destination);
    if (cutOff.get()) {
      throw new EOFException();
    }
    rows.finish();
  }
}
