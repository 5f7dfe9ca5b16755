package homburg.disseminators.text;

import homburg.identification.PdfFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * The text of a PDF, page by page: its text layer, and then its form values and notes. Pages
 * without words add nothing. A page on which most glyphs stand for no known character says so.
 */
final class PdfText extends PDFTextStripper {
  private static final String UNMAPPED = "[The text of page # cannot be mapped to Unicode.]";
  private static final Pattern NOT_TEXT = Pattern.compile("[\\p{Cc}\\uFEFF&&[^\\n\\t]]");

  private final Writer out;
  private final StringWriter page = new StringWriter();
  private final StringBuilder line = new StringBuilder();
  private final List<TextPosition> lineGlyphs = new ArrayList<>();
  private final PdfGlyphs glyphs = new PdfGlyphs();
  private int mapped;
  private int unmapped;

  private PdfText(Writer out) {
    this.out = out;
  }

  static void write(Path file, Writer out) throws IOException {
    try (PDDocument document = PdfFiles.open(file)) {
      new PdfText(out).writeText(document, Writer.nullWriter());
    }
  }

  /** Whether a line of the text is the report of an unmapped page. */
  static boolean isReport(String line) {
    return line.replaceFirst("\\d++", "#").equals(UNMAPPED);
  }

  /** PDFBox would pass over a page that has only annotations. */
  @Override
  protected void processPages(PDPageTree pages) throws IOException {
    int number = 0;
    for (PDPage next : pages) {
      number++;
      mapped = 0;
      unmapped = 0;
      page.getBuffer().setLength(0);
      if (next.hasContents()) {
        processPage(next);
      }
      writeUnlessBlank(LineEnds.joinWords(page.toString()));
      for (String note : PdfAnnotations.texts(next)) {
        writeUnlessBlank(note.replaceAll("\\R", "\n") + "\n");
      }
      if (unmapped > mapped) {
        out.write(UNMAPPED.replace("#", Integer.toString(number)) + "\n");
      }
    }
  }

  private void writeUnlessBlank(String text) throws IOException {
    String words = NOT_TEXT.matcher(text).replaceAll("");
    if (!words.isBlank()) {
      out.write(words);
    }
  }

  @Override
  protected void showGlyph(Matrix place, PDFont font, int code, Vector displacement)
      throws IOException {
    if (isMapped(font, code)) {
      mapped++;
    } else {
      unmapped++;
    }
    super.showGlyph(place, font, code, displacement);
  }

  /** For a simple font without a map, PDFBox takes the code itself, which is often ASCII. */
  private static boolean isMapped(PDFont font, int code) {
    String text = font.toUnicode(code);
    if (text == null) {
      return font instanceof PDSimpleFont && code < 128 && Character.isLetterOrDigit(code);
    }
    return text.codePoints()
        .noneMatch(c -> c == 0 || c == 0xFFFD || Character.getType(c) == Character.PRIVATE_USE);
  }

  @Override
  protected void processTextPosition(TextPosition glyph) {
    TextPosition upright = glyphs.upright(glyph);
    super.processTextPosition(upright);
    for (List<TextPosition> article : charactersByArticle) {
      PdfGlyphs.attachMark(article, upright);
    }
  }

  @Override
  protected void writeString(String text, List<TextPosition> positions) {
    line.append(text);
    lineGlyphs.addAll(positions);
  }

  @Override
  protected void writeWordSeparator() {
    line.append(' ');
  }

  @Override
  protected void writeLineSeparator() {
    if (!lineGlyphs.isEmpty()) {
      page.append(RightToLeftLine.occursIn(line) ? RightToLeftLine.read(lineGlyphs) : line)
          .append('\n');
    }
    line.setLength(0);
    lineGlyphs.clear();
  }

  @Override
  protected void endArticle() {
    writeLineSeparator();
  }
}
