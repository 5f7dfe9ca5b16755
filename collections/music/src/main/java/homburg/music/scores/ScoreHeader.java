package homburg.music.scores;

import homburg.core.HomburgException;
import homburg.identification.FormatDetector;
import homburg.syntax.SafeXml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** The title and composer that a score states. Only what stands before its music is parsed. */
final class ScoreHeader {
  /** What notation programs write where nobody has typed anything. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)\\[?(title|untitled.*|composer( /"
              + " arranger)?|music21.*|.*\\.(xml|musicxml|mxl|mid))]?");

  private static final Pattern END = Pattern.compile("<part-list[\\s>]|<music[\\s>]");
  private static final Pattern ROOT = Pattern.compile("<(score-partwise|score-timewise|mei)[\\s>]");

  private ScoreHeader() {}

  /** A score that cannot be read states nothing. Its analysis says why. */
  static FormatDetector.Work of(Path file) throws IOException {
    try {
      String text = ScoreFile.text(file);
      Matcher root = ROOT.matcher(text);
      Matcher end = END.matcher(text);
      String start =
          root.find() && end.find()
              ? text.substring(0, end.start()) + "</" + root.group(1) + ">"
              : text;
      Element score = SafeXml.root(start, "The score");
      return score.getLocalName().equals("mei") ? ofMei(score) : ofMusicXml(score);
    } catch (HomburgException | StackOverflowError e) {
      return new FormatDetector.Work("", "");
    }
  }

  private static FormatDetector.Work ofMusicXml(Element score) {
    String title =
        Stream.of("work-title", "movement-title")
            .map(name -> first(SafeXml.descendants(score, name).stream()))
            .filter(part -> !part.isEmpty())
            .distinct()
            .collect(Collectors.joining(": "));
    Stream<Element> composers =
        SafeXml.descendants(score, "creator").stream()
            .filter(creator -> creator.getAttribute("type").equalsIgnoreCase("composer"));
    return new FormatDetector.Work(
        title.isEmpty() ? first(credits(score, "title")) : title,
        first(Stream.concat(composers, credits(score, "composer"))));
  }

  private static Stream<Element> credits(Element score, String type) {
    return XmlElements.children(score, "credit").stream()
        .filter(credit -> XmlElements.text(credit, "credit-type").equals(type))
        .flatMap(credit -> XmlElements.children(credit, "credit-words").stream());
  }

  private static FormatDetector.Work ofMei(Element mei) {
    List<Element> titles = SafeXml.descendants(mei, "title");
    // A part of a title is mostly "an electronic transcription".
    SafeXml.descendants(mei, "titlePart").stream()
        .filter(part -> !part.getAttribute("type").equals("main"))
        .forEach(part -> part.getParentNode().removeChild(part));
    Stream<Element> composers =
        SafeXml.descendants(mei, "*").stream()
            .filter(
                element ->
                    element.getLocalName().equals("composer")
                        || (element.getLocalName().equals("persName")
                            && element.getAttribute("role").matches("(?i)composer|creator|cmp")));
    return new FormatDetector.Work(first(titles.stream()), first(composers));
  }

  private static String first(Stream<Element> elements) {
    return elements
        .map(element -> element.getTextContent().replaceAll("\\s+", " ").strip())
        .filter(text -> !text.isEmpty() && !PLACEHOLDER.matcher(text).matches())
        .findFirst()
        .orElse("");
  }
}
