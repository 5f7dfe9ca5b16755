package homburg.disseminators.hls;

/**
 * How a range of a recording is divided into segments. All but the last are equally long, and the
 * last takes what remains.
 *
 * @param start where the range starts in the recording, in seconds
 * @param length of the range, in seconds
 * @param segment the seconds of a segment
 */
record Timeline(double start, double length, double segment) {
  /** A remainder below this goes into the segment before it. */
  private static final double SHORTEST_SECONDS = 0.4;

  int segments() {
    return (int) Math.max(1, Math.ceil((length - SHORTEST_SECONDS) / segment));
  }

  /** When a segment begins, by its number from 0. The one after the last begins at the end. */
  double boundary(int number) {
    return number >= segments() ? length : number * segment;
  }

  double lengthOf(int number) {
    return boundary(number + 1) - boundary(number);
  }
}
