package homburg.disseminators.hls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A fragmented MP4 with at most one fragment, as ffmpeg has written it into memory. */
final class Mp4Fragment {
  private static final int BOX_HEADER = 8;

  /** The version and the flags, with which the content of most boxes begins. */
  private static final int FULL_HEADER = BOX_HEADER + 4;

  private final ByteBuffer bytes;
  private final int fragment;

  Mp4Fragment(byte[] file) {
    bytes = ByteBuffer.wrap(file);
    fragment = boxes("moof", 0, file.length).stream().findFirst().orElse(file.length);
  }

  /** The boxes that describe the tracks, which a player reads before any fragment. */
  byte[] header() {
    return Arrays.copyOf(bytes.array(), fragment);
  }

  /** Counts the frames of a track, by its number from 1. */
  long frames(int track) {
    long frames = 0;
    for (int traf : trackFragments(track)) {
      for (int run : children("trun", traf)) {
        frames += bytes.getInt(run + FULL_HEADER);
      }
    }
    return frames;
  }

  /**
   * Returns the fragment alone, moved to its place in a stream.
   *
   * @param number from 1
   * @param starts for each track, its time in its own units
   */
  byte[] movedTo(int number, List<Long> starts) {
    for (int header : children("mfhd", fragment)) {
      bytes.putInt(header + FULL_HEADER, number);
    }
    for (int track = 1; track <= starts.size(); track++) {
      for (int traf : trackFragments(track)) {
        // ffmpeg always writes version 1 of this box, which has 64 bits.
        bytes.putLong(children("tfdt", traf).get(0) + FULL_HEADER, starts.get(track - 1));
      }
    }
    return Arrays.copyOfRange(bytes.array(), fragment, bytes.limit());
  }

  private List<Integer> trackFragments(int track) {
    return children("traf", fragment).stream()
        .filter(traf -> bytes.getInt(children("tfhd", traf).get(0) + FULL_HEADER) == track)
        .toList();
  }

  private List<Integer> children(String type, int parent) {
    return parent == bytes.limit()
        ? List.of()
        : boxes(type, parent + BOX_HEADER, parent + bytes.getInt(parent));
  }

  private List<Integer> boxes(String type, int from, int to) {
    List<Integer> found = new ArrayList<>();
    for (int at = from; at + BOX_HEADER <= to; at += Math.max(BOX_HEADER, bytes.getInt(at))) {
      if (new String(bytes.array(), at + 4, 4, ISO_8859_1).equals(type)) {
        found.add(at);
      }
    }
    return found;
  }
}
