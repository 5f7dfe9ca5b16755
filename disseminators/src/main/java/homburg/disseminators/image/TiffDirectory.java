package homburg.disseminators.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/**
 * The fields of one TIFF directory that is to be written. TwelveMonkeys' writer puts values at odd
 * offsets, which validators refuse.
 */
final class TiffDirectory {
  private static final int BYTE = 1;
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int UNDEFINED = 7;
  private static final int ENTRY_BYTES = 12;

  private final ByteOrder order;
  private final Map<Integer, Field> fields = new TreeMap<>();

  /** A value of up to four bytes stands in the entry, and may be the offset of one in the file. */
  private record Field(int type, int count, ByteBuffer value) {}

  TiffDirectory(ByteOrder order) {
    this.order = order;
  }

  /** Takes fields of the first directory of an EXIF block, with which the file has to start. */
  void adopt(byte[] exif, IntPredicate tags) {
    ByteBuffer block = ByteBuffer.wrap(exif).order(order);
    int directory = block.getInt(4);
    if (directory < 8 || directory > exif.length - 2) {
      return;
    }
    for (int i = 0, at = directory + 2;
        i < block.getChar(directory) && at + ENTRY_BYTES <= exif.length;
        i++, at += ENTRY_BYTES) {
      if (tags.test(block.getChar(at))
          && block.getChar(at + 2) >= BYTE
          && block.getChar(at + 2) <= 13) {
        fields.put(
            (int) block.getChar(at),
            new Field(block.getChar(at + 2), block.getInt(at + 4), block.slice(at + 8, 4)));
      }
    }
  }

  boolean has(int tag) {
    return fields.containsKey(tag);
  }

  void shorts(int tag, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    fields.put(tag, new Field(SHORT, values.length, bytes.flip()));
  }

  void longs(int tag, long... values) {
    fields.put(tag, new Field(LONG, values.length, words(values)));
  }

  /** Keeps four decimals. */
  void rationals(int tag, double... values) {
    long[] fractions =
        Arrays.stream(values)
            .mapToObj(
                value ->
                    value == Math.rint(value)
                        ? LongStream.of((long) value, 1)
                        : LongStream.of(Math.round(value * 10_000), 10_000))
            .flatMapToLong(fraction -> fraction)
            .toArray();
    fields.put(tag, new Field(RATIONAL, values.length, words(fractions)));
  }

  void text(int tag, String text) {
    byte[] bytes = (text + "\0").getBytes(StandardCharsets.UTF_8);
    fields.put(tag, new Field(ASCII, bytes.length, ByteBuffer.wrap(bytes)));
  }

  /** XMP is typed as bytes, and all other blocks as undefined. */
  void block(int tag, byte[] bytes, boolean asBytes) {
    fields.put(tag, new Field(asBytes ? BYTE : UNDEFINED, bytes.length, ByteBuffer.wrap(bytes)));
  }

  private ByteBuffer words(long[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    Arrays.stream(values).forEach(value -> bytes.putInt((int) value));
    return bytes.flip();
  }

  /** The place within the encoded directory of the offset of the next, which is left 0. */
  int link() {
    return 2 + ENTRY_BYTES * fields.size();
  }

  /** Returns the entries and then their long values, for an even position in the file. */
  ByteBuffer encode(long position) {
    int values = link() + 4;
    int size =
        values
            + fields.values().stream()
                .mapToInt(field -> field.value().limit() > 4 ? even(field.value().limit()) : 0)
                .sum();
    ByteBuffer out = ByteBuffer.allocate(size).order(order).putShort((short) fields.size());
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      int length = field.value().limit();
      out.putShort(entry.getKey().shortValue())
          .putShort((short) field.type())
          .putInt(field.count());
      if (length <= 4) {
        out.put(out.position(), field.value(), 0, length).position(out.position() + 4);
      } else {
        out.putInt((int) (position + values)).put(values, field.value(), 0, length);
        values += even(length);
      }
    }
    return out.clear();
  }

  private static int even(int length) {
    return length + length % 2;
  }
}
