package homburg.disseminators.image;

import homburg.identification.TiffPage;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes through ImageIO in bands. The strips or tiles of a TIFF are decoded on several threads.
 * Other formats can only be read from their start, so their bands are as large as memory allows.
 *
 * @param levels the picture at full size, then any smaller copies
 */
record ImageIoSource(
    Path file,
    ImageReaderSpi plugin,
    List<TiffPage.Level> levels,
    int orientation,
    Optional<byte[]> profile)
    implements Source {

  private static final int BAND_PIXELS = 1 << 20;
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());
  private static final List<String> PREFERRED = List.of("com.twelvemonkeys.", "com.sun.", "");

  /** The plug-ins that know this file, the most capable first. */
  static List<ImageReaderSpi> pluginsFor(Path file) throws IOException {
    List<ImageReaderSpi> plugins = new ArrayList<>();
    try (ImageInputStream in = open(file)) {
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
  public Size size() {
    return sizeOf(levels.get(0));
  }

  @Override
  public long memory(Size wanted) {
    TiffPage.Level level = levelFor(wanted);
    // Up to eight bytes a pixel, in each thread's band and the one that is being shrunk.
    long pixels =
        Math.min(sizeOf(level).pixels(), (THREADS + 1L) * level.width() * naturalRows(level));
    return Math.min(2 * Capacity.BAND_BYTES, 8 * pixels);
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    TiffPage.Level level = levelFor(wanted);
    if (!level.complete()) {
      throw new EOFException();
    }
    try (Decoder first = new Decoder(level)) {
      Size size =
          new Size(first.reader.getWidth(level.index()), first.reader.getHeight(level.index()));
      if (!sizeOf(level).covers(size)) {
        throw new IOException("its headers disagree on its size");
      }
      sink.begin(size, profile);
      long affordable = Math.max(1, Capacity.BAND_BYTES / first.bytesPerPixel() / size.width());
      int rows = (int) Math.min(naturalRows(level), affordable);
      if (rows < size.height() && (long) rows * THREADS <= affordable) {
        decodeInParallel(level, size, rows, sink);
      } else {
        for (int top = 0; top < size.height(); top += rows) {
          sink.accept(first.read(size, top, rows));
        }
      }
    }
  }

  private void decodeInParallel(TiffPage.Level level, Size size, int rows, Sink sink)
      throws IOException {
    List<Decoder> decoders = new ArrayList<>();
    Deque<CompletableFuture<BufferedImage>> pending = new ArrayDeque<>();
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      int bands = (size.height() + rows - 1) / rows;
      for (int band = 0; band < bands + THREADS; band++) {
        // Waiting for the oldest band frees the decoder that the next one is given to.
        BufferedImage done = band < THREADS ? null : pending.remove().join();
        if (band < bands) {
          if (band < THREADS) {
            decoders.add(new Decoder(level));
          }
          Decoder decoder = decoders.get(band % THREADS);
          int top = band * rows;
          pending.add(CompletableFuture.supplyAsync(() -> decoder.read(size, top, rows), threads));
        }
        if (done != null) {
          sink.accept(done);
        }
      }
    } finally {
      threads.shutdown();
      pending.forEach(band -> band.handle((image, failure) -> true).join());
      for (Decoder decoder : decoders) {
        decoder.close();
      }
    }
  }

  /** The smallest copy that is large enough and shows the same picture, as a label does not. */
  private TiffPage.Level levelFor(Size wanted) {
    Size full = size();
    return levels.stream()
        .filter(level -> level.complete() && sizeOf(level).covers(wanted))
        .filter(
            level ->
                Math.abs((double) level.width() * full.height() / full.width() - level.height())
                    < 2)
        .min(Comparator.comparingInt(TiffPage.Level::width))
        .orElse(levels.get(0));
  }

  private static int naturalRows(TiffPage.Level level) {
    return Math.max(1, BAND_PIXELS / level.width() / level.blockHeight()) * level.blockHeight();
  }

  private static Size sizeOf(TiffPage.Level level) {
    return new Size(level.width(), level.height());
  }

  private static ImageInputStream open(Path file) throws IOException {
    ImageInputStream in = ImageIO.createImageInputStream(file.toFile());
    if (in == null) {
      throw new FileSystemException(file.toString());
    }
    return in;
  }

  /** A reader with a stream of its own, for one thread at a time. */
  private final class Decoder implements Closeable {
    private final ImageReader reader = plugin.createReaderInstance();
    private final ImageInputStream in = open(file);
    private final int index;
    private boolean cutOff;

    Decoder(TiffPage.Level level) throws IOException {
      index = level.index();
      reader.setInput(in, false, true);
      // Where the data of a JPEG ends early, its reader only warns, and fills the rest with grey.
      reader.addIIOReadWarningListener(
          (source, warning) -> cutOff |= warning.contains("premature end"));
    }

    int bytesPerPixel() throws IOException {
      ImageTypeSpecifier type = reader.getImageTypes(index).next();
      return Math.max(1, (type.getColorModel().getPixelSize() + 7) / 8);
    }

    BufferedImage read(Size size, int top, int rows) {
      ImageReadParam region = reader.getDefaultReadParam();
      if (rows < size.height()) {
        region.setSourceRegion(
            new Rectangle(0, top, size.width(), Math.min(rows, size.height() - top)));
      }
      try {
        BufferedImage band = reader.read(index, region);
        if (cutOff) {
          throw new EOFException();
        }
        return band;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      reader.dispose();
      in.close();
    }
  }
}
