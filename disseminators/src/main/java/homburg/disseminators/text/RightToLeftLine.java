package homburg.disseminators.text;

import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.text.TextPosition;

/**
 * Reads a PDF's line that has Arabic or Hebrew in it. Programs draw its runs in any order, so the
 * glyphs are taken as they stand on the page, and the bidirectional reordering is undone.
 */
final class RightToLeftLine {
  /** The least gap between two words, as a part of the width of a space. */
  private static final float WORD_GAP = 0.5f;

  /** Each stands beside its mirror image. */
  private static final String MIRRORED = "()[]{}<>«»‹›";

  private static final Pattern PRESENTATION_FORMS =
      Pattern.compile("[\\uFB00-\\uFDFF\\uFE70-\\uFEFC]+");

  private RightToLeftLine() {}

  static boolean occursIn(CharSequence text) {
    return text.codePoints().anyMatch(RightToLeftLine::isRightToLeft);
  }

  static String read(List<TextPosition> glyphs) {
    String[] texts = fromTheLeft(glyphs).toArray(String[]::new);
    // One character stands for each glyph, so that the letters of a ligature keep their order.
    StringBuilder visual = new StringBuilder();
    int balance = 0;
    for (String text : texts) {
      boolean isReversed = occursIn(text);
      visual.append(isReversed ? 'א' : text.charAt(0));
      balance += isReversed ? 1 : Character.isLetter(text.codePointAt(0)) ? -1 : 0;
    }
    Bidi bidi =
        new Bidi(
            visual.toString(),
            balance >= 0 ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    byte[] levels = new byte[texts.length];
    for (int i = 0; i < texts.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(i);
      int bracket = texts[i].length() == 1 ? MIRRORED.indexOf(texts[i]) : -1;
      if (bracket >= 0 && levels[i] % 2 != 0) {
        texts[i] = String.valueOf(MIRRORED.charAt(bracket ^ 1));
      }
    }
    Bidi.reorderVisually(levels, 0, texts, 0, texts.length);
    return PRESENTATION_FORMS
        .matcher(String.join("", texts).strip())
        .replaceAll(forms -> Normalizer.normalize(forms.group(), Normalizer.Form.NFKC));
  }

  /** The texts of the glyphs from left to right, with a space for each gap. */
  private static List<String> fromTheLeft(List<TextPosition> glyphs) {
    List<TextPosition> sorted = new ArrayList<>(glyphs);
    sorted.sort(Comparator.comparingDouble(glyph -> glyph.getX() + glyph.getWidth() / 2));
    List<String> texts = new ArrayList<>();
    float end = Float.NEGATIVE_INFINITY;
    boolean afterSpace = true;
    for (TextPosition glyph : sorted) {
      String text = glyph.getUnicode();
      float gap = WORD_GAP * Math.min(glyph.getWidthOfSpace(), glyph.getYScale() / 3);
      if (!text.isEmpty()) {
        if (!afterSpace && !text.isBlank() && glyph.getX() - end > gap) {
          texts.add(" ");
        }
        texts.add(text);
        afterSpace = text.isBlank();
      }
      end = Math.max(end, glyph.getX() + glyph.getWidth());
    }
    return texts;
  }

  private static boolean isRightToLeft(int character) {
    byte direction = Character.getDirectionality(character);
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }
}
