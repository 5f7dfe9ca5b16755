package homburg.identification;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.tika.detect.EncodingResult;
import org.apache.tika.ml.chardetect.MojibusterEncodingDetector;
import org.jspecify.annotations.Nullable;

/** Guesses the code page of bytes that are not Unicode and state none. */
final class CodePages {
  /** Enough to judge by, of the bytes beyond ASCII and their neighbours. */
  private static final int EXCERPT_BYTES = 4096;

  private static final int NEIGHBOURS = 2;

  /** The usual code pages, each with the bits that count against it for being less usual. */
  private static final Map<Charset, Integer> USUAL = usual();

  private static @Nullable MojibusterEncodingDetector statistics;

  private CodePages() {}

  private static Map<Charset, Integer> usual() {
    Map<Charset, Integer> usual = new LinkedHashMap<>(Map.of(TextEncoding.WESTERN, 0));
    for (String name :
        List.of(
            "windows-1250",
            "windows-1251",
            "windows-1255",
            "x-windows-949",
            "GB18030",
            "windows-31j",
            "Big5")) {
      usual.put(Charset.forName(name), 6);
    }
    for (String name :
        List.of(
            "windows-1254",
            "windows-1253",
            "windows-1257",
            "windows-1256",
            "x-windows-874",
            "ISO-8859-2",
            "EUC-JP",
            "KOI8-R",
            "windows-1258",
            "x-MacRoman",
            "IBM850")) {
      usual.put(Charset.forName(name), 8);
    }
    return usual;
  }

  /**
   * Takes the code page that gives the most plausible text. Tika's statistics go astray on a few
   * bytes, so their guess counts for more the more there are.
   */
  static Charset guess(byte[] sample) throws IOException {
    byte[] excerpt = excerpt(sample);
    Map<Charset, Double> bits = new LinkedHashMap<>();
    USUAL.forEach(
        (charset, against) ->
            bits.put(charset, against + Plausibility.bits(new String(excerpt, charset), charset)));
    long evidence = IntStream.range(0, excerpt.length).filter(i -> excerpt[i] < 0).count();
    for (EncodingResult result : statistics().detect(sample).stream().limit(1).toList()) {
      String text = new String(excerpt, result.getDecodeAs());
      Charset guessed =
          USUAL.keySet().stream()
              .filter(charset -> new String(excerpt, charset).equals(text))
              .findFirst()
              .orElse(result.getDecodeAs());
      if (!guessed.name().matches("UTF.*|US-ASCII") && guessed.canEncode()) {
        bits.put(
            guessed,
            bits.getOrDefault(guessed, 10 + Plausibility.bits(text, guessed)) - 0.5 * evidence);
      }
    }
    return Collections.min(bits.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** It ends after a byte of ASCII where it can, so that no character is cut in two. */
  private static byte[] excerpt(byte[] sample) {
    ByteArrayOutputStream excerpt = new ByteArrayOutputStream();
    for (int i = 0;
        i < sample.length
            && excerpt.size()
                < EXCERPT_BYTES + (sample[Math.max(0, i - 1)] < 0 ? EXCERPT_BYTES : 0);
        i++) {
      boolean isNear = false;
      for (int near = Math.max(0, i - NEIGHBOURS);
          near <= Math.min(sample.length - 1, i + NEIGHBOURS);
          near++) {
        isNear |= sample[near] < 0;
      }
      if (isNear) {
        excerpt.write(sample[i]);
      }
    }
    return excerpt.toByteArray();
  }

  private static synchronized MojibusterEncodingDetector statistics() throws IOException {
    if (statistics == null) {
      statistics = new MojibusterEncodingDetector();
    }
    return statistics;
  }
}
