package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.identification.TiffPage;
import homburg.identification.TiffTags;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;

/**
 * Reads any part of a TIFF straight from its strips or tiles, if its samples are interleaved whole
 * numbers. ImageIO's readers decode all that lies above a band to reach it. Thread-safe.
 */
final class TiffBlocks {
  private static final int USUAL_BAND_BYTES = 1 << 18;
  private static final long MAX_BAND_BYTES = DecodingPermits.BAND_BYTES / 2;
  private static final long MAX_BLOCK_BYTES = DecodingPermits.BAND_BYTES / 6;

  private final FileChannel file;
  private final TiffPage.Level level;
  private final ByteOrder order;
  private final double[] offsets;
  private final double[] lengths;
  private final TiffCodec codec;
  private final boolean plain;
  private final boolean differenced;
  private final int photometric;
  private final int bits;
  private final int samples;
  private final int pixelBytes;
  private final int blockWidth;
  private final ColorModel model;

  TiffBlocks(FileChannel file, TiffPage.Level level) throws IOException {
    TiffTags tags = level.tags();
    this.file = file;
    this.level = level;
    order = read(0, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    offsets = tags.blockOffsets();
    lengths = tags.blockLengths();
    codec = new TiffCodec(tags);
    plain = TiffCodec.compression(tags) == TiffCodec.PLAIN;
    differenced = !plain && tags.number(TIFF.TAG_PREDICTOR, 1) == 2;
    photometric = TiffColors.photometric(tags);
    bits = (int) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    samples = (int) tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    pixelBytes = pixelBytes(tags);
    blockWidth = (int) tags.number(TIFF.TAG_TILE_WIDTH, level.width());
    model = TiffColors.model(tags);
  }

  static boolean reads(TiffPage.Level level) {
    TiffTags tags = level.tags();
    double blockWidth = tags.number(TIFF.TAG_TILE_WIDTH, level.width());
    return TiffCodec.KNOWN.contains(TiffCodec.compression(tags))
        && readsSamples(tags)
        && (tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 1
            || tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1) == 1)
        && tags.number(TIFF.TAG_FILL_ORDER, 1) == 1
        && tags.number(TIFF.TAG_PREDICTOR, 1) <= 2
        && blockWidth >= 1
        && (isSeekable(tags)
            || blockWidth * level.blockHeight() * pixelBytes(tags) <= MAX_BLOCK_BYTES)
        && bandBytes(level) <= MAX_BAND_BYTES;
  }

  private static boolean readsSamples(TiffTags tags) {
    int samples = (int) tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    int bits = (int) tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    int colors = TiffColors.colors(tags);
    int photometric = TiffColors.photometric(tags);
    boolean jpeg = TiffCodec.compression(tags) == TiffCodec.JPEG;
    boolean fits =
        switch (photometric) {
          case TiffColors.WHITE_IS_ZERO -> samples == 1;
          case TiffColors.PALETTE -> samples == 1 && bits <= 8;
          case TiffColors.Y_CB_CR -> samples == 3 && jpeg;
          default -> colors > 0 && samples >= colors && samples <= colors + 1;
        };
    return fits
        && (bits == 8
            || (!jpeg && (bits == 16 || (samples == 1 && List.of(1, 2, 4).contains(bits)))))
        && (tags.number(TIFF.TAG_SAMPLE_FORMAT, 1) == 1
            || (photometric == TiffColors.CIE_LAB && tags.number(TIFF.TAG_SAMPLE_FORMAT, 1) == 2));
  }

  static int bandRows(TiffPage.Level level) {
    int unit = isSeekable(level.tags()) ? 1 : level.blockHeight();
    return Math.max(1, USUAL_BAND_BYTES / pixelBytes(level.tags()) / level.width() / unit) * unit;
  }

  static long bandBytes(TiffPage.Level level) {
    return (long) bandRows(level) * level.width() * pixelBytes(level.tags());
  }

  /** The band that starts at a multiple of {@link #bandRows}. */
  BufferedImage band(int top) {
    return part(
        new Rectangle(0, top, level.width(), Math.min(level.height() - top, bandRows(level))));
  }

  /** Any part. Each block that it touches is decoded. */
  BufferedImage part(Rectangle part) {
    int across = (level.width() + blockWidth - 1) / blockWidth;
    int rowBytes = part.width * pixelBytes;
    byte[] band = new byte[part.height * rowBytes];
    for (int y = part.y; y < part.y + part.height; ) {
      int skipped = y % level.blockHeight();
      int rows = Math.min(part.y + part.height - y, level.blockHeight() - skipped);
      for (int column = part.x / blockWidth; column * blockWidth < part.x + part.width; column++) {
        byte[] block = block(y / level.blockHeight() * across + column, skipped, rows);
        int left = Math.max(part.x, column * blockWidth);
        int right = Math.min(part.x + part.width, (column + 1) * blockWidth);
        for (int row = 0; row < rows; row++) {
          System.arraycopy(
              block,
              ((row + (plain ? 0 : skipped)) * blockWidth + left % blockWidth) * pixelBytes,
              band,
              (y - part.y + row) * rowBytes + (left - part.x) * pixelBytes,
              (right - left) * pixelBytes);
        }
      }
      y += rows;
    }
    makeUnsignedFromBlack(band);
    return Bands.of(model, band, order, new Size(part.width, part.height), samples);
  }

  private void makeUnsignedFromBlack(byte[] band) {
    if (photometric == TiffColors.WHITE_IS_ZERO) {
      int ones = (1 << Math.min(8, bits)) - 1;
      for (int at = 0; at < band.length; at++) {
        band[at] = (byte) (band[at] ^ ones);
      }
    } else if (photometric == TiffColors.CIE_LAB) {
      int sampleBytes = bits / 8;
      int sign = order == ByteOrder.BIG_ENDIAN ? 0 : sampleBytes - 1;
      for (int at = sign; at < band.length; at += pixelBytes) {
        band[at + sampleBytes] ^= Byte.MIN_VALUE;
        band[at + 2 * sampleBytes] ^= Byte.MIN_VALUE;
      }
    }
  }

  /**
   * Rows of one strip or tile, in whole bytes. Only in a plain one are any left out before them.
   */
  private byte[] block(int index, int skipped, int rows) {
    int rowBytes = (int) (((long) blockWidth * samples * bits + 7) / 8);
    try {
      byte[] block;
      if (plain) {
        block = read((long) offsets[index] + (long) skipped * rowBytes, rows * rowBytes);
      } else {
        block = new byte[(skipped + rows) * rowBytes];
        codec.expand(
            read((long) offsets[index], (int) Math.min(lengths[index], 2.0 * MAX_BLOCK_BYTES)),
            block,
            rowBytes);
      }
      for (int at = 0; differenced && at < block.length; at += rowBytes) {
        accumulate(block, at, at + rowBytes);
      }
      return bits < 8 ? unpacked(block, rowBytes) : block;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] unpacked(byte[] block, int rowBytes) {
    int rows = block.length / rowBytes;
    byte[] bytes = new byte[rows * blockWidth];
    for (int row = 0; row < rows; row++) {
      for (int x = 0; x < blockWidth; x++) {
        int bit = x * bits;
        bytes[row * blockWidth + x] =
            (byte) (block[row * rowBytes + bit / 8] >> (8 - bits - bit % 8) & ((1 << bits) - 1));
      }
    }
    return bytes;
  }

  /** Undoes the predictor, which stores each sample as its difference from the one to its left. */
  private void accumulate(byte[] block, int from, int to) {
    if (pixelBytes == samples) {
      for (int first = from; first < from + samples; first++) {
        int sum = 0;
        for (int at = first; at < to; at += samples) {
          sum += block[at];
          block[at] = (byte) sum;
        }
      }
    } else {
      ByteBuffer words = ByteBuffer.wrap(block).order(order);
      for (int at = from + pixelBytes; at < to; at += 2) {
        words.putShort(at, (short) (words.getShort(at) + words.getShort(at - pixelBytes)));
      }
    }
  }

  private byte[] read(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }

  private static boolean isSeekable(TiffTags tags) {
    return TiffCodec.compression(tags) == TiffCodec.PLAIN && !tags.tiled();
  }

  private static int pixelBytes(TiffTags tags) {
    return (int)
        (tags.number(TIFF.TAG_SAMPLES_PER_PIXEL, 1)
            * Math.ceil(tags.number(TIFF.TAG_BITS_PER_SAMPLE, 1) / 8));
  }
}
