package homburg.disseminators.image;

import homburg.core.Workers;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.WritableRaster;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;

/**
 * Writes the file of a {@link TilePyramid} from rows as they are decoded. It holds one row of tiles
 * for each level, and other threads encode the tiles that are full.
 */
final class PyramidWriter implements Downscaler.Rows, Closeable {
  private static final int TILE = TilePyramid.TILE;
  private static final long LARGEST_LOSSLESS = 2_000_000;
  private static final int MOST_WAITING = 32;

  private final List<Level> levels = new ArrayList<>();
  private final int orientation;
  private final DataOutputStream out;
  private final Workers encoders = new Workers("pyramid");
  private final Deque<Encoding> waiting = new ArrayDeque<>();
  private final Deque<byte[]> spare = new ArrayDeque<>();
  private final long[] starts;
  private final int[] lengths;
  private long written;
  private int samples;
  private Consumer<WritableRaster> toSrgb = tile -> {};

  private record Encoding(int number, DataBufferByte pixels, CompletableFuture<byte[]> file) {}

  /** The row of tiles that is being filled, and a row that waits for the one below it. */
  private static final class Level {
    final Size size;
    final int firstTile;
    final byte[][] tiles;
    final byte[] upper;
    final byte[] halved;
    int rows;

    Level(Size size, int firstTile) {
      this.size = size;
      this.firstTile = firstTile;
      tiles = new byte[TilePyramid.tiles(size.width())][];
      upper = new byte[4 * size.width()];
      halved = new byte[2 * size.width() + 4];
    }
  }

  /** The size is as stored. */
  PyramidWriter(Size full, int orientation, Path target) throws IOException {
    this.orientation = orientation;
    List<Size> sizes = TilePyramid.levels(full);
    for (int level = 0; level < sizes.size(); level++) {
      levels.add(new Level(sizes.get(level), TilePyramid.firstTile(sizes, level)));
    }
    starts = new long[TilePyramid.firstTile(sizes, sizes.size())];
    lengths = new int[starts.length];
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(target), 1 << 18));
  }

  /** Roughly the heap that writing takes, in bytes. */
  static long memory(Size full) {
    return 4L
        * TILE
        * (2L * full.width() + (long) TILE * (MOST_WAITING + TilePyramid.levels(full).size()));
  }

  @Override
  public boolean defersProfile(Consumer<WritableRaster> conversion) {
    toSrgb = conversion;
    return true;
  }

  @Override
  public void accept(byte[] row, int start, int samplesOfPixel) {
    samples = samplesOfPixel;
    add(0, row, start);
  }

  private void add(int number, byte[] row, int start) {
    Level level = levels.get(number);
    int width = level.size.width();
    int y = level.rows++;
    for (int column = 0; column < level.tiles.length; column++) {
      if (y % TILE == 0) {
        level.tiles[column] = spare.isEmpty() ? new byte[TILE * TILE * samples] : spare.remove();
      }
      int length = Math.min(TILE, width - column * TILE) * samples;
      System.arraycopy(
          row, start + column * TILE * samples, level.tiles[column], y % TILE * length, length);
    }
    boolean last = level.rows == level.size.height();
    if (last || level.rows % TILE == 0) {
      encodeTiles(level, y / TILE, y % TILE + 1);
    }
    if (number + 1 < levels.size()) {
      if (y % 2 == 0) {
        System.arraycopy(row, start, level.upper, 0, width * samples);
      }
      if (y % 2 == 1 || last) {
        halve(level.upper, row, start, width, level.halved);
        add(number + 1, level.halved, 0);
      }
    }
  }

  /** Averages each square of four pixels. A last column counts twice. */
  private void halve(byte[] upper, byte[] lower, int start, int width, byte[] into) {
    for (int x = 0, to = 0; x < width; x += 2, to += samples) {
      int left = x * samples;
      int right = x + 1 < width ? left + samples : left;
      if (samples == 3) {
        for (int color = 0; color < 3; color++) {
          into[to + color] =
              (byte)
                  (((upper[left + color] & 0xFF)
                          + (upper[right + color] & 0xFF)
                          + (lower[start + left + color] & 0xFF)
                          + (lower[start + right + color] & 0xFF)
                          + 2)
                      >> 2);
        }
      } else {
        int cover =
            (upper[left + 3] & 0xFF)
                + (upper[right + 3] & 0xFF)
                + (lower[start + left + 3] & 0xFF)
                + (lower[start + right + 3] & 0xFF);
        for (int color = 0; color < 3; color++) {
          int sum =
              covered(upper, left, color)
                  + covered(upper, right, color)
                  + covered(lower, start + left, color)
                  + covered(lower, start + right, color);
          into[to + color] = (byte) (cover == 0 ? 255 : (sum + cover / 2) / cover);
        }
        into[to + 3] = (byte) ((cover + 2) >> 2);
      }
    }
  }

  private static int covered(byte[] row, int pixel, int color) {
    return (row[pixel + color] & 0xFF) * (row[pixel + 3] & 0xFF);
  }

  private void encodeTiles(Level level, int row, int height) {
    boolean lossless = levels.get(0).size.pixels() <= LARGEST_LOSSLESS || samples == 4;
    Consumer<WritableRaster> conversion = toSrgb;
    for (int column = 0; column < level.tiles.length; column++) {
      byte[] pixels = level.tiles[column];
      Size size = new Size(Math.min(TILE, level.size.width() - column * TILE), height);
      BufferedImage tile =
          Bands.of(Bands.model(samples, 8), pixels, ByteOrder.BIG_ENDIAN, size, samples);
      CompletableFuture<byte[]> file =
          encoders.start(
              () -> {
                conversion.accept(tile.getRaster());
                return lossless ? ImageEncoders.png(tile) : ImageEncoders.jpeg(tile);
              });
      waiting.add(
          new Encoding(
              level.firstTile + row * level.tiles.length + column,
              new DataBufferByte(pixels, pixels.length),
              file));
      while (waiting.size() > MOST_WAITING) {
        Uncheck.run(this::writeOldest);
      }
    }
  }

  private void writeOldest() throws IOException {
    Encoding oldest = waiting.remove();
    byte[] file = Workers.await(oldest.file());
    out.write(file);
    starts[oldest.number()] = written;
    lengths[oldest.number()] = file.length;
    written += file.length;
    spare.add(oldest.pixels().getData());
  }

  /** Ends the file, once every row has come. */
  void finish() throws IOException {
    while (!waiting.isEmpty()) {
      writeOldest();
    }
    for (int tile = 0; tile < starts.length; tile++) {
      out.writeLong(starts[tile]);
      out.writeInt(lengths[tile]);
    }
    out.writeInt(levels.get(0).size.width());
    out.writeInt(levels.get(0).size.height());
    out.writeInt(orientation);
  }

  @Override
  public void close() throws IOException {
    encoders.close();
    out.close();
  }
}
