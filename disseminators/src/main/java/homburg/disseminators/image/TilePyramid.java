package homburg.disseminators.image;

import homburg.annotations.Internal;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.apache.commons.io.IOUtils;

/**
 * A picture as tiles at its full size and at each half of that, in one file. The file is the tiles
 * in any order, then the start and length of each, level by level and row by row, then the width,
 * the height and the orientation.
 *
 * <p>Tiles are PNG for a small picture and one with transparency, and otherwise JPEG, which is a
 * tenth of the size and can be served as it is.
 */
@Internal
public final class TilePyramid extends Pyramid {
  public static final int TILE = 512;
  private static final int ENTRY_BYTES = Long.BYTES + Integer.BYTES;
  private static final int END_BYTES = 3 * Integer.BYTES;

  private final FileChannel file;
  private final List<Size> levels;
  private final int orientation;
  private final long index;

  public TilePyramid(Path path) throws IOException {
    file = FileChannel.open(path);
    try {
      ByteBuffer end = read(file.size() - END_BYTES, END_BYTES);
      levels = levels(new Size(end.getInt(), end.getInt()));
      orientation = end.getInt();
      index = file.size() - END_BYTES - (long) ENTRY_BYTES * firstTile(levels, levels.size());
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  /** The size of each level, from the full one down to the first that fits into one tile. */
  public static List<Size> levels(Size full) {
    List<Size> levels = new ArrayList<>(List.of(full));
    for (Size last = full; Math.max(last.width(), last.height()) > TILE; levels.add(last)) {
      last = new Size((last.width() + 1) / 2, (last.height() + 1) / 2);
    }
    return levels;
  }

  @Override
  List<Size> levels() {
    return levels;
  }

  @Override
  int orientation() {
    return orientation;
  }

  static int tiles(int pixels) {
    return (pixels + TILE - 1) / TILE;
  }

  private static Rectangle bounds(Size level, int column, int row) {
    return new Rectangle(column * TILE, row * TILE, TILE, TILE)
        .intersection(new Rectangle(level.width(), level.height()));
  }

  static int firstTile(List<Size> levels, int level) {
    return levels.stream()
        .limit(level)
        .mapToInt(size -> tiles(size.width()) * tiles(size.height()))
        .sum();
  }

  @Override
  Optional<byte[]> encoded(int level, Rectangle part, boolean png) throws IOException {
    if (!part.equals(bounds(levels.get(level), part.x / TILE, part.y / TILE))) {
      return Optional.empty();
    }
    return Optional.of(tile(level, part.x / TILE, part.y / TILE))
        .filter(stored -> png == (stored[1] == 'P'));
  }

  @Override
  void read(int level, Rectangle part, PixelSource.Sink sink) throws IOException {
    sink.begin(new Size(part.width, part.height), Optional.empty());
    for (int row = part.y / TILE; row < tiles(part.y + part.height); row++) {
      sink.accept(band(level, part, row));
    }
  }

  /** What one row of tiles holds of a part of a level. */
  private BufferedImage band(int level, Rectangle part, int row) throws IOException {
    Rectangle strip = part.intersection(new Rectangle(part.x, row * TILE, part.width, TILE));
    BufferedImage band = null;
    for (int column = part.x / TILE; column < tiles(part.x + part.width); column++) {
      BufferedImage tile =
          ImageIO.read(
              new MemoryCacheImageInputStream(new ByteArrayInputStream(tile(level, column, row))));
      if (band == null) {
        band =
            new BufferedImage(
                strip.width,
                strip.height,
                tile.getColorModel().hasAlpha()
                    ? BufferedImage.TYPE_4BYTE_ABGR
                    : BufferedImage.TYPE_3BYTE_BGR);
      }
      Rectangle shared = strip.intersection(bounds(levels.get(level), column, row));
      band.getRaster()
          .setRect(
              shared.x - strip.x,
              0,
              tile.getSubimage(shared.x % TILE, shared.y % TILE, shared.width, shared.height)
                  .getRaster());
    }
    return Objects.requireNonNull(band);
  }

  private byte[] tile(int level, int column, int row) throws IOException {
    long number = firstTile(levels, level) + (long) row * tiles(levels.get(level).width()) + column;
    ByteBuffer entry = read(index + ENTRY_BYTES * number, ENTRY_BYTES);
    return read(entry.getLong(), entry.getInt()).array();
  }

  private ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    IOUtils.readFully(file.position(position), bytes);
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
