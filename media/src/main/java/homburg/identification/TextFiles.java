package homburg.identification;

import static java.nio.charset.StandardCharsets.UTF_8;

import homburg.identification.Identification.Kind;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells plain text from XML, Word XML, HTML, e-mail and captions. */
final class TextFiles {
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int PROLOGUE_CHARS = 1 << 14;
  private static final Pattern WEBVTT = Pattern.compile("WEBVTT(\\s|$)");
  private static final Pattern SUBRIP =
      Pattern.compile("(\\d++\\s++)?\\d++:\\d++:\\d++([,.:]\\d++)? *+-++> *+\\d++:\\d++:\\d");

  private static final Pattern MAIL_HEADER = Pattern.compile("(?s)([!-9;-~]++:|[ \\t]).*");

  /** The elements with which a part of a web page starts, and which XML formats seldom do. */
  private static final Pattern HTML_ELEMENT =
      Pattern.compile("(?i)p|div|span|h[1-6]|ul|ol|blockquote|head|body|br|center|font");

  private static final Pattern HTML_TAG =
      Pattern.compile("(?i)</[a-z][a-z0-9]*+>|<(p|br|hr|img)[\\s/>]");
  private static final Pattern ROOT =
      Pattern.compile(
          "(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!(?i:DOCTYPE)[^\\[>]*+(?:\\[.*?]\\s*)?>)*+"
              + "<([\\p{L}_][\\p{L}\\d_.:-]*+)((?:\\s[^>]*+)?/?)>");

  private TextFiles() {}

  static void describe(
      FileBytes bytes,
      String fileName,
      List<FormatDetector> detectors,
      IdentificationBuilder builder)
      throws IOException {
    byte[] sample = bytes.upTo(0, SAMPLE_BYTES);
    boolean whole = sample.length == bytes.size();
    Charset charset = TextEncoding.of(sample);
    boolean utf8 = charset.equals(UTF_8) && TextEncoding.isUtf8(sample, whole);
    String start = new String(sample, 0, Math.min(sample.length, PROLOGUE_CHARS), charset);
    builder.add("encoding", charset.name());
    if (start.startsWith("\uFEFF")) {
      builder.add("byteOrderMark", "true");
      start = start.substring(1);
    }
    if (charset.equals(UTF_8) && !utf8) {
      builder.problem("The text is in UTF-8, but some of its bytes are not.");
    }
    start = start.stripLeading();
    if (WEBVTT.matcher(start).lookingAt()) {
      builder.type("WEBVTT", "text/vtt", Kind.TEXT);
    } else if (SUBRIP.matcher(start).lookingAt()) {
      builder.type(utf8 ? "UTF8" : "TEXT", MediaTypes.SUBRIP, Kind.TEXT);
    } else if (isMail(start, fileName)) {
      builder.type(
          "", start.startsWith("From ") ? "application/mbox" : "message/rfc822", Kind.DOCUMENT);
    } else if (isHtmlFragment(start, fileName)) {
      builder.type("", "text/html", Kind.TEXT);
    } else if (!start.startsWith("<")
        || !describeMarkup(start, end(bytes, charset), fileName, detectors, builder)) {
      String named = MediaTypes.refined("text/plain", fileName);
      boolean plain = named.matches("text/(?!html|vtt|xml|rtf).*|application/(.*\\+)?json");
      builder.type(utf8 ? "UTF8" : "TEXT", plain ? named : "text/plain", Kind.TEXT);
    }
  }

  /**
   * A memo has a sender and a subject too, so it takes a header that only mail has, or its name.
   */
  private static boolean isMail(String start, String fileName) {
    List<String> lines =
        start
            .lines()
            .skip(start.startsWith("From ") ? 1 : 0)
            .takeWhile(line -> !line.isEmpty())
            .toList();
    // The last line may be cut off.
    boolean headers =
        lines.size() > 1
            && lines.subList(0, lines.size() - 1).stream().allMatch(MAIL_HEADER.asMatchPredicate());
    boolean hasSender =
        lines.stream().anyMatch(line -> line.matches("(?i)(From|Received|Return-Path):.*"));
    return headers
        && hasSender
        && (fileName.matches("(?i).*\\.(eml|mbox)")
            || lines.stream()
                .anyMatch(
                    line -> line.matches("(?i)(Message-ID|Received|Return-Path|MIME-Version):.*")));
  }

  /** Without an html element, it takes tags and the name of a page, or a typical first element. */
  private static boolean isHtmlFragment(String start, String fileName) throws IOException {
    if (start.startsWith("<?xml") || !HTML_TAG.matcher(start).find()) {
      return false;
    }
    String named = MediaTypes.byName(fileName);
    if (named.equals("text/html")) {
      return true;
    }
    Matcher root = ROOT.matcher(start);
    return !named.matches(".*(xml|markdown)")
        && root.lookingAt()
        && HTML_ELEMENT.matcher(root.group(1)).matches()
        && !root.group(2).contains("xmlns");
  }

  /** Without a declaration, a text is markup only if it closes the element that it opens. */
  private static boolean describeMarkup(
      String start,
      String end,
      String fileName,
      List<FormatDetector> detectors,
      IdentificationBuilder builder)
      throws IOException {
    Matcher root = ROOT.matcher(start);
    boolean declared = start.startsWith("<?xml");
    boolean rooted = root.lookingAt();
    String name = rooted ? root.group(1) : "";
    String attributes = rooted ? root.group(2) : "";
    if (name.equalsIgnoreCase("html") || start.regionMatches(true, 0, "<!doctype html", 0, 14)) {
      builder.type("", declared ? "application/xhtml+xml" : "text/html", Kind.TEXT);
      return true;
    }
    boolean closed =
        rooted
            && (end.contains("</" + name)
                || (attributes.endsWith("/") && start.substring(root.end()).isBlank()));
    if (!declared && !closed) {
      return false;
    }
    String local = name.substring(name.indexOf(':') + 1);
    Optional<FormatDetector.Format> detected =
        detectors.stream().flatMap(detector -> detector.ofXml(local).stream()).findFirst();
    if ((local.equals("wordDocument") && attributes.contains("/word/2003/wordml"))
        || (local.equals("package") && start.contains("progid=\"Word.Document\""))) {
      builder.type("WORDXML", "application/vnd.ms-wordml", Kind.DOCUMENT);
    } else if (detected.isPresent()) {
      builder.type(detected.get().name(), detected.get().mediaType(), Kind.TEXT);
    } else if (local.equals("svg")) {
      builder.type("", "image/svg+xml", Kind.IMAGE);
    } else {
      String named = MediaTypes.refined("application/xml", fileName);
      builder.type(
          "XML",
          named.matches("application/(?!xhtml).*\\+xml") ? named : "application/xml",
          Kind.TEXT);
    }
    builder.add("rootElement", name);
    return true;
  }

  private static String end(FileBytes bytes, Charset charset) throws IOException {
    return new String(bytes.upTo(Math.max(0, bytes.size() - 1024) / 4 * 4, 1028), charset);
  }
}
