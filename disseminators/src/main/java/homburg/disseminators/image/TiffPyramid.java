package homburg.disseminators.image;

import homburg.annotations.Internal;
import homburg.identification.TiffPage;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A page of a TIFF that is tiled and has smaller copies, so that no pyramid has to be built. */
@Internal
public final class TiffPyramid extends Pyramid {
  /** The smallest level is decoded whole for a thumbnail. */
  private static final int LARGEST_TOP = 4_200_000;

  /** Between two levels. Up to this, a tile decodes at most some twenty times its own pixels. */
  private static final double LARGEST_STEP = 4.5;

  private static final int LARGEST_TILE_SIDE = 2048;

  private final FileChannel file;
  private final List<TiffPage.Level> levels;
  private final int orientation;

  /** Opens a page, from 1, that {@link #isOne} accepts. */
  public TiffPyramid(Path path, int page) throws IOException {
    TiffPage found = TiffPage.allOf(path).get(page - 1);
    levels = usable(found);
    orientation = found.orientation();
    file = FileChannel.open(path);
  }

  /** Whether a page has all that is needed. */
  public static boolean isOne(TiffPage page) {
    List<TiffPage.Level> levels = usable(page);
    if (levels.size() < 2
        || !levels.get(0).equals(page.levels().get(0))
        || levels.get(0).tags().pixelShape() != 1) {
      return false;
    }
    return TiffSource.sizeOf(levels.get(levels.size() - 1)).pixels() <= LARGEST_TOP
        && IntStream.range(1, levels.size())
            .allMatch(i -> levels.get(i - 1).width() <= LARGEST_STEP * levels.get(i).width());
  }

  private static List<TiffPage.Level> usable(TiffPage page) {
    return TiffSource.copies(page)
        .filter(
            level ->
                level.tags().tiled()
                    && level.blockHeight() <= LARGEST_TILE_SIDE
                    && TiffBlocks.reads(level))
        .sorted(Comparator.comparingInt(TiffPage.Level::width).reversed())
        .toList();
  }

  @Override
  List<Size> levels() {
    return levels.stream().map(TiffSource::sizeOf).toList();
  }

  @Override
  int orientation() {
    return orientation;
  }

  @Override
  void read(int number, Rectangle part, PixelSource.Sink sink) throws IOException {
    TiffPage.Level level = levels.get(number);
    TiffBlocks blocks = new TiffBlocks(file, level);
    // Many programs give the profile only with the full size.
    sink.begin(new Size(part.width, part.height), TiffColors.profile(levels.get(0).tags()));
    int rows = level.blockHeight();
    for (int top = part.y / rows * rows; top < part.y + part.height; top += rows) {
      sink.accept(blocks.part(part.intersection(new Rectangle(0, top, level.width(), rows))));
    }
  }

  @Override
  Optional<byte[]> encoded(int level, Rectangle part, boolean png) {
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
