package homburg.disseminators.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.disk.Sha256;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Writes the frames that it is given as the pages of an uncompressed TIFF, row by row, and digests
 * their samples. ImageIO's writers need the whole picture at once, and cannot carry EXIF.
 */
final class TiffWriter implements PixelSource.Sink, Closeable {
  private static final long MOST_BYTES = (1L << 32) - (64 << 20);
  private static final int STRIP_BYTES = 1 << 16;

  private final FileChannel file;
  private final TiffMetadata metadata;
  private final boolean opaque;
  private final MessageDigest digest = Sha256.start();
  private @Nullable SampleLayout layout;
  private Optional<byte[]> profile = Optional.empty();
  private Size size = new Size(0, 0);
  private int pages;
  private int rows;
  private long pageStart;

  /** Where the offset of the next directory goes. */
  private long link = 4;

  /** With {@code opaque}, an alpha channel is left out. */
  TiffWriter(Path target, TiffMetadata metadata, boolean opaque) throws IOException {
    this.metadata = metadata;
    this.opaque = opaque;
    Files.write(target, metadata.start());
    file = FileChannel.open(target, StandardOpenOption.WRITE);
  }

  static void update(MessageDigest digest, int[] samples) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * samples.length);
    for (int sample : samples) {
      bytes.putChar((char) sample);
    }
    digest.update(bytes.flip());
  }

  @Override
  public void begin(Size decoded, Optional<byte[]> embedded) {
    if (rows != size.height()) {
      throw new UncheckedIOException(new EOFException());
    }
    size = decoded;
    profile = embedded;
    rows = 0;
    pageStart = Uncheck.get(this::evenEnd);
  }

  @Override
  public void accept(BufferedImage band) {
    SampleLayout samples = SampleLayout.of(band.getColorModel(), opaque);
    layout = samples;
    if (pageStart + size.pixels() * samples.samples() * samples.bits() / 8 > MOST_BYTES) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, "Its samples are more than the 4 GiB that a TIFF holds.");
    }
    try {
      for (int y = 0; y < band.getHeight(); y++) {
        int[] row = samples.row(band, y);
        update(digest, row);
        byte[] packed = samples.pack(row, metadata.order());
        write(ByteBuffer.wrap(packed), pageStart + (long) rows++ * packed.length);
      }
      if (rows == size.height()) {
        endPage(samples);
      }
    } catch (IOException e) {
      throw Disk.failure(e);
    }
  }

  private void endPage(SampleLayout samples) throws IOException {
    TiffDirectory directory = metadata.directory();
    directory.longs(TIFF.TAG_IMAGE_WIDTH, size.width());
    directory.longs(TIFF.TAG_IMAGE_HEIGHT, size.height());
    directory.shorts(TIFF.TAG_COMPRESSION, TiffCodec.PLAIN);
    describe(samples, directory);
    long rowBytes = ((long) size.width() * samples.samples() * samples.bits() + 7) / 8;
    long stripRows = Math.min(size.height(), Math.max(1, STRIP_BYTES / rowBytes));
    long[] tops =
        LongStream.iterate(0, top -> top < size.height(), top -> top + stripRows).toArray();
    directory.longs(TIFF.TAG_ROWS_PER_STRIP, stripRows);
    directory.longs(
        TIFF.TAG_STRIP_OFFSETS,
        Arrays.stream(tops).map(top -> pageStart + top * rowBytes).toArray());
    directory.longs(
        TIFF.TAG_STRIP_BYTE_COUNTS,
        Arrays.stream(tops)
            .map(top -> Math.min(stripRows, size.height() - top) * rowBytes)
            .toArray());
    long position = evenEnd();
    write(directory.encode(position), position);
    write(ByteBuffer.allocate(4).order(metadata.order()).putInt(0, (int) position), link);
    link = position + directory.link();
    pages++;
  }

  private void describe(SampleLayout samples, TiffDirectory directory) {
    directory.shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples.photometric());
    directory.shorts(TIFF.TAG_SAMPLES_PER_PIXEL, samples.samples());
    directory.shorts(
        TIFF.TAG_BITS_PER_SAMPLE,
        IntStream.generate(samples::bits).limit(samples.samples()).toArray());
    directory.shorts(TIFF.TAG_PLANAR_CONFIGURATION, 1);
    if (samples.hasAlpha()) {
      directory.shorts(TIFF.TAG_EXTRA_SAMPLES, samples.model().isAlphaPremultiplied() ? 1 : 2);
    }
    if (samples.photometric() == TiffColors.PALETTE
        && samples.model() instanceof IndexColorModel palette) {
      int entries = 1 << samples.bits();
      directory.shorts(
          TIFF.TAG_COLOR_MAP,
          IntStream.range(0, 3 * entries)
              .map(
                  at ->
                      at % entries < palette.getMapSize()
                          ? 257 * (palette.getRGB(at % entries) >> (16 - at / entries * 8) & 0xFF)
                          : 0)
              .toArray());
    }
    if (samples.model().getColorSpace() instanceof LabColorSpace lab && lab.isD50()) {
      directory.rationals(TiffColors.TAG_WHITE_POINT, 0.3457, 0.3585);
    }
    profile.ifPresent(bytes -> directory.block(TIFF.TAG_ICC_PROFILE, bytes, false));
  }

  private long evenEnd() throws IOException {
    return file.size() + file.size() % 2;
  }

  private void write(ByteBuffer bytes, long position) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes, position + bytes.position());
    }
  }

  /** What was written, if the last page is whole. */
  Written finish() throws EOFException {
    if (layout == null || rows != size.height()) {
      throw new EOFException();
    }
    return new Written(layout, pages, Sha256.hex(digest));
  }

  /** The digest is of all samples, each as two bytes. */
  record Written(SampleLayout layout, int pages, String digest) {}

  @Override
  public void close() throws IOException {
    file.close();
  }
}
