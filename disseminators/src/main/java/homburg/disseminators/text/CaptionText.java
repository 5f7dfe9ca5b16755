package homburg.disseminators.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;

/** What is said in a WebVTT file: the lines of its cues, without times, notes or tags. */
final class CaptionText {
  private static final Pattern TAG = Pattern.compile("<[^>]*>");

  private CaptionText() {}

  static void write(BufferedReader in, Writer out) throws IOException {
    boolean inCue = false;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.contains("-->")) {
        inCue = true;
      } else if (line.isBlank()) {
        inCue = false;
      } else if (inCue) {
        out.write(
            TAG.matcher(line)
                .replaceAll("")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&nbsp;", "\u00A0")
                .replace("&lrm;", "\u200E")
                .replace("&rlm;", "\u200F")
                .replace("&amp;", "&"));
        out.write('\n');
      }
    }
  }
}
