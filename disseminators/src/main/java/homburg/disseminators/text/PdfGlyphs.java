package homburg.disseminators.text;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;

/** Prepares the glyphs of a PDF, in the order of their drawing, for PDFBox to find lines in. */
final class PdfGlyphs {
  /** The words of a skewed scan's line differ in their angles by less than this. */
  private static final double SAME_DEGREES = 5;

  /** Keeps turned text away from the upright lines, since PDFBox joins what is at one height. */
  private static final float TURNED_OFFSET = 20_000;

  private static final Pattern FOLLOWING_MARK =
      Pattern.compile("[\\p{Mn}&&[\\u0900-\\u109F\\u1780-\\u17FF]]");

  private double degrees;

  /** Turns a glyph about the origin until its line runs from left to right. */
  TextPosition upright(TextPosition glyph) {
    Matrix place = glyph.getTextMatrix();
    double own = Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX()));
    double square = 90 * Math.rint(own / 90);
    if (Math.abs(own - square) < SAME_DEGREES) {
      degrees = square == -180 ? 180 : square;
    } else if (Math.abs(own - degrees) >= SAME_DEGREES) {
      degrees = own;
    }
    if (degrees == 0 && glyph.getRotation() == 0) {
      return glyph;
    }
    Matrix turn =
        Matrix.getRotateInstance(Math.toRadians(-degrees), 0, degrees == 0 ? 0 : TURNED_OFFSET);
    return copy(
        glyph,
        place.multiply(turn),
        turn.transformPoint(glyph.getEndX(), glyph.getEndY()),
        glyph.getUnicode());
  }

  /**
   * Joins a glyph to the one before, if it ends the list and is a mark of an Indic or South-East
   * Asian script. Such a mark is drawn where the next letter starts, and PDFBox gives it to that.
   */
  static void attachMark(List<TextPosition> glyphs, TextPosition glyph) {
    int last = glyphs.size() - 1;
    if (last > 0
        && glyph.equals(glyphs.get(last))
        && FOLLOWING_MARK.matcher(glyphs.get(last).getUnicode()).matches()) {
      String mark = glyphs.remove(last).getUnicode();
      TextPosition base = glyphs.get(last - 1);
      Point2D.Float end = new Point2D.Float(base.getEndX(), base.getEndY());
      glyphs.set(last - 1, copy(base, base.getTextMatrix(), end, base.getUnicode() + mark));
    }
  }

  private static TextPosition copy(
      TextPosition glyph, Matrix place, Point2D.Float end, String text) {
    return new TextPosition(
        0,
        glyph.getPageWidth(),
        glyph.getPageHeight(),
        place,
        end.x,
        end.y,
        glyph.getHeightDir(),
        end.x - place.getTranslateX(),
        glyph.getWidthOfSpace(),
        text,
        glyph.getCharacterCodes(),
        glyph.getFont(),
        glyph.getFontSize(),
        (int) glyph.getFontSizeInPt());
  }
}
