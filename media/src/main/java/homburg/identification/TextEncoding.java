package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import homburg.annotations.Internal;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the encoding of a text: by its byte-order mark, as UTF-8 if it reads as that, by an XML or
 * HTML declaration, and last by which code page makes the most plausible text of it.
 */
@Internal
public final class TextEncoding {
  static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int BLOCK_BYTES = 4096;
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?is)\\s*+(?:<\\?xml[^>]*?encoding|<.*?<meta[^>]*?charset)\\s*=\\s*[\"']?(\\w[\\w.:-]*)");

  private TextEncoding() {}

  /**
   * Opens a text in whatever encoding, after its byte-order mark. A file that starts in ASCII is
   * first searched for its other characters, however late they come.
   */
  public static BufferedReader open(Path file) throws IOException {
    Charset charset = of(evidence(file));
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    try {
      do {
        reader.mark(1);
      } while (reader.read() == '\uFEFF');
      reader.reset();
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** Whether the start of a file is text in any encoding. */
  static boolean isText(byte[] head) {
    String text = new String(head, unicodeForm(head).orElse(ISO_8859_1));
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    int odd = 0;
    for (int i = 0; i < end; i++) {
      char c = text.charAt(i);
      if (c == 0 || c == '\uFFFD' || (c >= '\uE000' && c <= '\uF8FF')) {
        odd += 4;
      } else if (c < ' ' && "\t\n\r\f\b\013\032\033".indexOf(c) < 0) {
        odd++;
      }
    }
    return end > 0 && end * 2 > text.length() && odd <= Math.max(end / 50, end >= 32 ? 4 : 0);
  }

  static Charset of(byte[] sample) throws IOException {
    Optional<Charset> marked = unicodeForm(sample);
    if (marked.isPresent()) {
      return marked.get();
    }
    String utf8 = new String(sample, UTF_8);
    if (utf8.indexOf('\uFFFD') < 0) {
      return utf8.contains("\033$B") ? Charset.forName("ISO-2022-JP") : UTF_8;
    }
    long broken = utf8.chars().filter(c -> c == '\uFFFD').count();
    long whole = utf8.chars().filter(c -> c > 0x7F).count() - broken;
    if (whole > 2 * broken || isUtf8(sample, true)) {
      return UTF_8;
    }
    Matcher declared = DECLARED.matcher(utf8).region(0, Math.min(utf8.length(), 1024));
    if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
      Charset charset = Charset.forName(declared.group(1));
      if (!charset.name().matches("UTF.*|US-ASCII")) {
        return charset.equals(ISO_8859_1) ? WESTERN : charset;
      }
    }
    return CodePages.guess(sample);
  }

  /** Whether bytes are valid UTF-8. A sample that is not the whole may end inside a character. */
  static boolean isUtf8(byte[] sample, boolean whole) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), whole)
        .isError();
  }

  /** The encoding that a byte-order mark states, or that the zeros of unmarked UTF-16 give away. */
  private static Optional<Charset> unicodeForm(byte[] sample) {
    String mark = new String(sample, 0, Math.min(4, sample.length), ISO_8859_1);
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      Charset charset = Charset.forName(name);
      if (mark.startsWith(new String("\uFEFF".getBytes(charset), ISO_8859_1))) {
        return Optional.of(charset);
      }
    }
    int length = Math.min(sample.length, BLOCK_BYTES);
    int[] zeros = new int[2];
    int[] spaces = new int[2];
    for (int i = 0; i < length; i++) {
      if (sample[i] == 0) {
        zeros[i % 2]++;
        int other = i ^ 1;
        spaces[i % 2] += other < length && (sample[other] == ' ' || sample[other] == '\n') ? 1 : 0;
      }
    }
    for (int side = 0; side < 2; side++) {
      if (zeros[side] > 8 * zeros[1 - side]
          && (zeros[side] * 3 > length || spaces[side] > Math.max(1, length / 50))) {
        return Optional.of(side == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
      }
    }
    return Optional.empty();
  }

  /** The start of a file, then those of its lines that are not ASCII. */
  private static byte[] evidence(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(BLOCK_BYTES);
      if (unicodeForm(head).isPresent()) {
        return head;
      }
      ByteArrayOutputStream evidence = new ByteArrayOutputStream();
      evidence.write(head);
      boolean lastKept = true;
      for (byte[] block = in.readNBytes(BLOCK_BYTES);
          block.length > 0 && evidence.size() < SAMPLE_BYTES;
          block = in.readNBytes(BLOCK_BYTES)) {
        int first = 0;
        while (first < block.length && block[first] >= 0) {
          first++;
        }
        // A little of what comes before is kept, as letters are judged by their neighbours.
        int from = lastKept ? 0 : Math.max(0, first - 64);
        lastKept = first < block.length;
        if (lastKept) {
          evidence.write(block, from, block.length - from);
        }
      }
      return evidence.toByteArray();
    }
  }

  /** The encoding in which {@link #open} reads a file. */
  public static Charset of(Path file) throws IOException {
    return of(evidence(file));
  }
}
