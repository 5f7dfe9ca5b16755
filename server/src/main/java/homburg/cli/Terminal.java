package homburg.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writing to a terminal. */
final class Terminal {
  private Terminal() {}

  /** Text without the control characters by which it could steer the terminal. */
  static String safe(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  /** Prints rows in aligned columns. */
  static void table(PrintWriter out, List<List<String>> rows) {
    List<List<String>> cells =
        rows.stream()
            .map(row -> row.stream().map(cell -> safe(cell).replace('\n', ' ')).toList())
            .toList();
    int[] widths = new int[rows.get(0).size()];
    cells.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], width(row.get(i)))));
    for (List<String> row : cells) {
      out.println(
          IntStream.range(0, widths.length)
              .mapToObj(i -> row.get(i) + " ".repeat(widths[i] - width(row.get(i))))
              .collect(Collectors.joining("  "))
              .stripTrailing());
    }
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Says how many objects are done, about once a second. */
  static LongConsumer progress(PrintWriter err, String verb) {
    AtomicLong next = new AtomicLong(System.nanoTime());
    return count -> {
      if (count > 0 && System.nanoTime() - next.get() >= 0) {
        next.set(System.nanoTime() + TimeUnit.SECONDS.toNanos(1));
        err.println(verb + " " + count + " objects…");
      }
    };
  }
}
