package homburg.imports;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Paths within an input, which always have forward slashes. */
public final class Names {
  /**
   * As people sort: page2 before page10, whatever the case or the accents, and folder by folder.
   */
  public static final Comparator<String> NATURAL =
      Comparator.comparing(Names::sortKey).thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("0*([0-9]+)");
  private static final Pattern MARKS = Pattern.compile("\\p{InCombiningDiacriticalMarks}");
  private static final Pattern DEBRIS =
      Pattern.compile("(?is)(.*/)?(\\.[^/]*|__MACOSX|Thumbs\\.db|desktop\\.ini|~\\$[^/]*)(/.*)?");

  private Names() {}

  private static String sortKey(String name) {
    String plain =
        MARKS
            .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
            .replaceAll("")
            .toLowerCase(Locale.ROOT)
            .replace('/', '\0');
    return DIGITS
        .matcher(plain)
        .replaceAll(number -> "0" + (char) (0x100 + number.group(1).length()) + number.group(1));
  }

  /** Items in the natural order of their names, with each name's key made once. */
  public static <T> List<T> sorted(Collection<T> items, Function<T, String> name) {
    return items.stream()
        .map(item -> Map.entry(sortKey(name.apply(item)) + "\0\0" + name.apply(item), item))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** A relative path in its one spelling, or empty if it could lead outside its root. */
  public static Optional<String> inside(String path) {
    String plain = Normalizer.normalize(path, Normalizer.Form.NFC).replace('\\', '/');
    List<String> segments =
        Arrays.stream(plain.split("/"))
            .filter(segment -> !segment.isEmpty() && !segment.equals("."))
            .toList();
    return plain.matches("(?s)(/|[A-Za-z]:/).*") || segments.contains("..")
        ? Optional.empty()
        : Optional.of(String.join("/", segments));
  }

  /** Hidden files, and what operating systems and office programs leave behind. */
  public static boolean isDebris(String path) {
    return DEBRIS.matcher(path).matches();
  }

  /** Empty for what lies at the top. */
  public static String folderOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  public static String lastOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public static String join(String folder, String path) {
    return folder.isEmpty() ? path : folder + "/" + path;
  }
}
