package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.identification.TiffPage;
import homburg.identification.TiffTags;
import java.awt.image.BufferedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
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
import java.util.stream.Stream;
import javax.imageio.spi.ImageReaderSpi;

/**
 * Decodes the usual kind of TIFF master a few strips or tiles at a time, on several threads.
 *
 * @param level the page, or the copy in its pyramid that is decoded
 */
record TiffSource(
    Path file, Size size, int orientation, TiffPage.Level level, Optional<byte[]> profile)
    implements PixelSource {
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

  /** The ways to decode a page for a box, best first. */
  static List<PixelSource> choices(Path file, TiffPage page, Size box) throws IOException {
    Size size = sizeOf(page.levels().get(0));
    TiffPage.Level level = levelFor(page, size.inside(box.turned(page.orientation())));
    if (!level.complete()) {
      throw new EOFException();
    }
    Optional<byte[]> profile = TiffColors.profile(page.levels().get(0).tags());
    List<PixelSource> sources = new ArrayList<>();
    if (TiffBlocks.reads(level)) {
      sources.add(new TiffSource(file, size, page.orientation(), level, profile));
    }
    if (level.index() < 0 || isMisread(level.tags())) {
      return sources;
    }
    for (ImageReaderSpi plugin : ImageIoSource.pluginsFor(file)) {
      sources.add(
          new ImageIoSource(
              file,
              plugin,
              size,
              level.index(),
              sizeOf(level),
              page.orientation(),
              profile.filter(bytes -> TiffColors.photometric(level.tags()) != TiffColors.CMYK),
              false));
    }
    return sources;
  }

  /** ImageIO's readers give wrong colours for Lab of more than 8 bits. */
  private static boolean isMisread(TiffTags tags) {
    return TiffColors.photometric(tags) == TiffColors.CIE_LAB
        && tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1) > 8;
  }

  /** How many bands are decoded while one is handed over. */
  private int ahead() {
    return (int)
        Math.max(
            1, Math.min(THREADS, DecodingPermits.BAND_BYTES / TiffBlocks.bandBytes(level) / 3));
  }

  @Override
  public long memory(Size wanted) {
    // Each thread holds a band, and a block both as stored and unpacked.
    return (3L * ahead() + 1) * TiffBlocks.bandBytes(level);
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try (FileChannel channel = FileChannel.open(file)) {
      TiffBlocks blocks = new TiffBlocks(channel, level);
      sink.begin(sizeOf(level), profile);
      Deque<CompletableFuture<BufferedImage>> pending = new ArrayDeque<>();
      for (int top = 0; top < level.height(); top += TiffBlocks.bandRows(level)) {
        int bandTop = top;
        pending.add(CompletableFuture.supplyAsync(() -> blocks.band(bandTop), threads));
        if (pending.size() > ahead()) {
          sink.accept(pending.remove().join());
        }
      }
      while (!pending.isEmpty()) {
        sink.accept(pending.remove().join());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  /** The smallest copy that is large enough. */
  private static TiffPage.Level levelFor(TiffPage page, Size wanted) {
    return copies(page)
        .filter(
            level ->
                sizeOf(level).covers(wanted) && (level.index() >= 0 || TiffBlocks.reads(level)))
        .min(Comparator.comparingInt(TiffPage.Level::width))
        .orElse(page.levels().get(0));
  }

  /** The levels that are whole and show the same picture, as a label does not. */
  static Stream<TiffPage.Level> copies(TiffPage page) {
    TiffPage.Level full = page.levels().get(0);
    return page.levels().stream()
        .filter(TiffPage.Level::complete)
        .filter(
            level ->
                Math.abs((double) level.width() * full.height() / full.width() - level.height())
                    < 2);
  }

  static Size sizeOf(TiffPage.Level level) {
    return new Size(level.width(), level.height());
  }
}
