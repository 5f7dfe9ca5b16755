package homburg.ffmpeg;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds out whether the timestamps of an MPEG program or transport stream jump, as they do where
 * recordings were joined or a disc has a new title. Its first and last timestamps then do not give
 * its length, and a seek by time lands anywhere.
 */
final class ClockJumps {
  private static final int PLACES = 64;
  private static final int BYTES_AT_A_PLACE = 1 << 17;
  private static final int HEADER_BYTES = 40;
  private static final double TICKS_A_SECOND = 90_000;

  /** Frames are stored out of order, but not by as much as this. */
  private static final double BACK_SECONDS = 1;

  private ClockJumps() {}

  /** Looks at the timestamps in some places that are spread over the file. */
  static boolean areIn(Path file) throws IOException {
    Map<Integer, List<Double>> byStream = new TreeMap<>();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      long step = Math.max(BYTES_AT_A_PLACE / 8, in.length() / PLACES);
      byte[] bytes = new byte[(int) Math.min(step, BYTES_AT_A_PLACE)];
      for (long position = 0; position < in.length(); position += step) {
        in.seek(position);
        firstTimestamps(bytes, in.read(bytes))
            .forEach(
                (id, time) -> byStream.computeIfAbsent(id, key -> new ArrayList<>()).add(time));
      }
    }
    // A transport stream may hold several programmes with clocks of their own, under equal ids.
    return byStream.values().stream()
        .max(Comparator.comparingInt(List::size))
        .filter(ClockJumps::jumps)
        .isPresent();
  }

  private static boolean jumps(List<Double> times) {
    double[] steps =
        IntStream.range(1, times.size())
            .mapToDouble(i -> times.get(i) - times.get(i - 1))
            .sorted()
            .toArray();
    return steps.length > 0
        && (steps[0] < -BACK_SECONDS
            || steps[steps.length - 1] > 30 + 30 * steps[steps.length / 2]);
  }

  /** The seconds of the first packet of each stream of sound or video that has a timestamp. */
  private static Map<Integer, Double> firstTimestamps(byte[] bytes, int length) {
    Map<Integer, Double> found = new HashMap<>();
    for (int at = 0; at < length - HEADER_BYTES; at++) {
      int id = bytes[at + 3] & 0xFF;
      if (bytes[at] == 0 && bytes[at + 1] == 0 && bytes[at + 2] == 1 && id >= 0xC0 && id <= 0xEF) {
        timestamp(bytes, at + 6).ifPresent(time -> found.putIfAbsent(id, time));
      }
    }
    return found;
  }

  /** Reads what follows a packet's length, in the syntax of MPEG-2 or of MPEG-1. */
  private static OptionalDouble timestamp(byte[] bytes, int header) {
    int at = header;
    if ((bytes[at] & 0xC0) == 0x80) {
      if ((bytes[at + 1] & 0x80) == 0) {
        return OptionalDouble.empty();
      }
      at += 3;
    } else {
      while (bytes[at] == -1 && at < header + 16) {
        at++;
      }
      at += (bytes[at] & 0xC0) == 0x40 ? 2 : 0;
    }
    boolean marked = (bytes[at] & 0xE1) == 0x21 && (bytes[at + 2] & bytes[at + 4] & 1) == 1;
    ByteBuffer time = ByteBuffer.wrap(bytes);
    long ticks =
        (bytes[at] & 0x0EL) << 29 | (time.getChar(at + 1) >> 1) << 15 | time.getChar(at + 3) >> 1;
    return marked ? OptionalDouble.of(ticks / TICKS_A_SECOND) : OptionalDouble.empty();
  }
}
