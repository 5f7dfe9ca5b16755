package homburg.disseminators.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads SubRip (SRT) captions, which have no standard, as leniently as players do. */
final class SubRip {
  private static final String TIME = "(\\d{1,3}):(\\d{1,2}):(\\d{1,2})(?:[,.:](\\d{1,3})\\d*+)?";
  private static final Pattern TIMES = Pattern.compile(TIME + "\\s*+-++>\\s*+" + TIME);
  private static final Pattern NUMBER = Pattern.compile("\\d++");

  /** Colours, positions and strikes, which WebVTT states in other ways. */
  private static final Pattern STYLE =
      Pattern.compile("(?i)</?font\\b[^<>]*+>|</?s>|\\{\\\\[^{}]*+}|\\uFEFF");

  private static final Pattern EMPHASIS = Pattern.compile("(?i)</?[biu]>");
  private static final Pattern ESCAPED_EMPHASIS = Pattern.compile("(?i)&lt;(/?[biu])&gt;");

  private SubRip() {}

  /** Writes what is said, without times or tags. */
  static void writeText(BufferedReader in, Writer out) throws IOException {
    write(in, out, false);
  }

  static void writeWebVtt(BufferedReader in, Writer out) throws IOException {
    out.write("WEBVTT\n");
    write(in, out, true);
  }

  private static void write(BufferedReader in, Writer out, boolean asWebVtt) throws IOException {
    boolean inCue = false;
    String line = next(in);
    while (line != null) {
      String following = next(in);
      Matcher times = TIMES.matcher(line);
      // A number is a cue's own only before the times. Anywhere else it is what is said.
      boolean isCueNumber =
          following != null
              && NUMBER.matcher(line).matches()
              && TIMES.matcher(following).lookingAt();
      if (times.lookingAt()) {
        inCue = true;
        if (asWebVtt) {
          out.write("\n" + time(times, 1) + " --> " + time(times, 5) + "\n");
        }
      } else if (inCue && !isCueNumber && !line.isEmpty()) {
        out.write((asWebVtt ? escaped(line) : EMPHASIS.matcher(line).replaceAll("")) + "\n");
      }
      line = following;
    }
  }

  private static @Nullable String next(BufferedReader in) throws IOException {
    String line = in.readLine();
    return line == null ? null : STYLE.matcher(line).replaceAll("").strip();
  }

  private static String time(Matcher times, int firstGroup) {
    String millis = times.group(firstGroup + 3);
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        Integer.parseInt(times.group(firstGroup)),
        Integer.parseInt(times.group(firstGroup + 1)),
        Integer.parseInt(times.group(firstGroup + 2)),
        millis == null ? 0 : Integer.parseInt(millis));
  }

  private static String escaped(String line) {
    return ESCAPED_EMPHASIS
        .matcher(line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
        .replaceAll(tag -> "<" + tag.group(1).toLowerCase(Locale.ROOT) + ">");
  }
}
