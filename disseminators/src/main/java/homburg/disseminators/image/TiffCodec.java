package homburg.disseminators.image;

import com.github.luben.zstd.ZstdInputStream;
import com.twelvemonkeys.imageio.color.YCbCrConverter;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import homburg.identification.TiffPage;
import homburg.identification.TiffTags;
import java.awt.Rectangle;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/** Undoes the compression of a strip or tile. It is safe for use by many threads. */
final class TiffCodec {
  static final int PLAIN = 1;
  static final int JPEG = 7;
  private static final int LZW = 5;
  private static final int PACK_BITS = 32_773;
  static final Set<Integer> KNOWN =
      Set.of(PLAIN, LZW, JPEG, 8, 32_946, PACK_BITS, TiffPage.ZSTANDARD);

  private final int compression;
  private final byte[] jpegTables;
  private final boolean isYcbcr;

  TiffCodec(TiffTags tags) {
    compression = compression(tags);
    jpegTables = tags.bytes(TIFF.TAG_JPEG_TABLES);
    isYcbcr = TiffColors.photometric(tags) == TiffColors.Y_CB_CR;
  }

  static int compression(TiffTags tags) {
    return (int) tags.number(TIFF.TAG_COMPRESSION, PLAIN);
  }

  /** Fills {@code block}, or throws if the data is damaged or ends before that. */
  void expand(byte[] stored, byte[] block, int rowBytes) throws IOException {
    InputStream packed = new ByteArrayInputStream(stored);
    switch (compression) {
      case LZW -> Lzw.expand(stored, block);
      case JPEG -> decodeJpeg(stored, block, rowBytes);
      case PACK_BITS -> fill(block, new DecoderStream(packed, new PackBitsDecoder()));
      case TiffPage.ZSTANDARD -> fill(block, new ZstdInputStream(packed));
      default -> fill(block, new InflaterInputStream(packed));
    }
  }

  private static void fill(byte[] block, InputStream expanded) throws IOException {
    try (DataInputStream in = new DataInputStream(expanded)) {
      in.readFully(block);
    }
  }

  /** Takes the samples as they are, since only the TIFF's tags say which colours they are. */
  private void decodeJpeg(byte[] stored, byte[] block, int rowBytes) throws IOException {
    byte[] whole = stored;
    if (jpegTables.length > 4) {
      // The tables lose their end mark, and the tile its start mark.
      whole = Arrays.copyOf(jpegTables, jpegTables.length + stored.length - 4);
      System.arraycopy(stored, 2, whole, jpegTables.length - 2, stored.length - 2);
    }
    ImageReader reader = ImageIoSource.jdkReader("jpeg");
    try (ImageInputStream in = new ByteArrayImageInputStream(whole)) {
      reader.setInput(in, true, true);
      AtomicBoolean cutOff = ImageIoSource.watchForEarlyEnd(reader);
      int rows = block.length / rowBytes;
      if (reader.getWidth(0) > rowBytes || reader.getHeight(0) < rows) {
        throw new IOException("a JPEG tile has another size than its tags say");
      }
      ImageReadParam region = reader.getDefaultReadParam();
      region.setSourceRegion(new Rectangle(reader.getWidth(0), rows));
      byte[] samples = ((DataBufferByte) reader.readRaster(0, region).getDataBuffer()).getData();
      if (cutOff.get() || samples.length != block.length) {
        throw new IOException("a JPEG tile is damaged");
      }
      System.arraycopy(samples, 0, block, 0, block.length);
      for (int at = 0; isYcbcr && at < block.length; at += 3) {
        YCbCrConverter.convertJPEGYCbCr2RGB(block, block, at);
      }
    } finally {
      reader.dispose();
    }
  }
}
