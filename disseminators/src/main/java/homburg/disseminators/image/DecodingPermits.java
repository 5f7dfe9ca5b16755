package homburg.disseminators.image;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.apache.commons.io.function.IORunnable;

/**
 * Limits how many pictures are decoded at once, by processors and by heap. The permits are static,
 * because all repositories in a JVM share those.
 */
final class DecodingPermits {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** The most that a decoder should hold of a picture at once. */
  static final long BAND_BYTES = Math.min(HEAP / 6, 1L << 30);

  private static final long DECODING_HEAP = HEAP / 2;
  private static final Semaphore PROCESSORS =
      new Semaphore(Math.max(2, Runtime.getRuntime().availableProcessors()), true);
  private static final Semaphore MEGABYTES = new Semaphore(megabytes(DECODING_HEAP), true);

  private DecodingPermits() {}

  static void withProcessor(IORunnable work) throws IOException {
    holding(PROCESSORS, 1, work);
  }

  /** Runs work once the heap has room for a result of that size and the decoder's own bytes. */
  static void withRoomFor(Size result, long decoderBytes, IORunnable work) throws IOException {
    long resultBytes = 4 * result.pixels();
    if (resultBytes > Math.min(DECODING_HEAP, Integer.MAX_VALUE - 8)) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          "A picture of %d x %d pixels is more than the server's memory allows. Give a smaller maxWidth or maxHeight."
              .formatted(result.width(), result.height()));
    }
    withRoomFor(resultBytes + decoderBytes, work);
  }

  /** Runs work once the heap has room for so many bytes. */
  static void withRoomFor(long bytes, IORunnable work) throws IOException {
    holding(MEGABYTES, megabytes(Math.min(DECODING_HEAP, bytes)), work);
  }

  private static void holding(Semaphore semaphore, int permits, IORunnable work)
      throws IOException {
    try {
      semaphore.acquire(permits);
    } catch (InterruptedException e) {
      throw Workers.interrupted(e);
    }
    try {
      work.run();
    } finally {
      semaphore.release(permits);
    }
  }

  private static int megabytes(long bytes) {
    return (int) Math.min(Integer.MAX_VALUE, (bytes >> 20) + 1);
  }
}
