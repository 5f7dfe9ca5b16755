package homburg.disseminators.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationFreeText;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.util.Matrix;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PdfTextTest {
  @TempDir Path folder;

  private final PDDocument document = new PDDocument();
  private final PDFont latin = new PDType1Font(FontName.HELVETICA);

  @AfterEach
  void close() throws IOException {
    document.close();
  }

  @ParameterizedTest
  @CsvSource({"0, 90", "0, 180", "0, 270", "0, 45", "90, 0", "90, 90", "270, 90", "180, 1"})
  void readsLinesAtAnyAngleOnAPageThatIsTurnedAnyWay(int pageDegrees, int textDegrees)
      throws IOException {
    PDPage page = newPage();
    page.setRotation(pageDegrees);
    try (PDPageContentStream content = new PDPageContentStream(document, page)) {
      show(content, latin, Matrix.getTranslateInstance(100, 700), "Upright heading");
      content.transform(Matrix.getRotateInstance(Math.toRadians(textDegrees), 300, 300));
      show(content, latin, new Matrix(), "A table of car-");
      show(content, latin, Matrix.getTranslateInstance(0, -14), "goes");
      show(content, latin, Matrix.getTranslateInstance(60, -14), "landed");
    }

    assertThat(text()).isEqualTo("Upright heading\nA table of cargoes landed\n");
  }

  @Test
  void readsARightToLeftLineWithANumberInWhateverOrderItIsDrawn() throws IOException {
    PDFont hebrew = fontFor("אבגד");
    try (PDPageContentStream content = new PDPageContentStream(document, newPage())) {
      show(content, latin, Matrix.getTranslateInstance(130, 700), "(1952)");
      show(content, hebrew, Matrix.getTranslateInstance(100, 700), "DC");
      show(content, hebrew, Matrix.getTranslateInstance(180, 700), "BA");
    }

    assertThat(text()).isEqualTo("אב (1952) גד\n");
  }

  @Test
  void leavesAThaiToneMarkWithItsLetter() throws IOException {
    PDFont thai = fontFor("ห่ง");
    try (PDPageContentStream content = new PDPageContentStream(document, newPage())) {
      show(content, thai, Matrix.getTranslateInstance(100, 700), "AB");
      show(content, thai, Matrix.getTranslateInstance(108.1f, 700), "C");
    }

    assertThat(text()).isEqualTo("ห่ง\n");
  }

  @Test
  void givesFormValuesAndNotesButNothingThatIsHiddenOrAPassword() throws IOException {
    PDAnnotation note = new PDAnnotationFreeText();
    note.setContents("In the\rmargin");
    PDAnnotation hidden = new PDAnnotationFreeText();
    hidden.setContents("Hidden");
    hidden.setHidden(true);
    newPage().setAnnotations(List.of(field("Ishmael", 0), field("secret", 1 << 13), note, hidden));

    assertThat(text()).isEqualTo("Ishmael\nIn the\nmargin\n");
  }

  @Test
  void reportsAPageWhoseGlyphsStandForNoKnownCharacters() throws IOException {
    try (PDPageContentStream content = new PDPageContentStream(document, newPage())) {
      show(content, latin, new Matrix(), "Legible");
    }
    try (PDPageContentStream content = new PDPageContentStream(document, newPage())) {
      show(content, fontFor("\0\0"), new Matrix(), "AB");
    }

    assertThat(text()).isEqualTo("Legible\n[The text of page 2 cannot be mapped to Unicode.]\n");
    assertThat(Texts.hasWords(Files.writeString(folder.resolve("text"), text()))).isTrue();
    document.removePage(0);
    assertThat(Texts.hasWords(Files.writeString(folder.resolve("text"), text()))).isFalse();
  }

  private PDPage newPage() {
    PDPage page = new PDPage();
    document.addPage(page);
    return page;
  }

  private static PDAnnotation field(String value, int flags) {
    COSDictionary field = new COSDictionary();
    field.setString(COSName.V, value);
    field.setInt(COSName.FF, flags);
    PDAnnotation widget = new PDAnnotationWidget();
    widget.getCOSObject().setItem(COSName.PARENT, field);
    return widget;
  }

  /** A font in which A, B, C and so on stand for these characters. */
  private PDFont fontFor(String characters) throws IOException {
    StringBuilder map = new StringBuilder("1 begincodespacerange <00> <FF> endcodespacerange\n");
    for (int i = 0; i < characters.length(); i++) {
      map.append(
          "1 beginbfchar <%02X> <%04X> endbfchar\n".formatted('A' + i, (int) characters.charAt(i)));
    }
    COSStream toUnicode = document.getDocument().createCOSStream();
    try (OutputStream out = toUnicode.createOutputStream()) {
      out.write(map.toString().getBytes(US_ASCII));
    }
    PDFont font = new PDType1Font(FontName.HELVETICA);
    font.getCOSObject().setItem(COSName.TO_UNICODE, toUnicode);
    return font;
  }

  private static void show(PDPageContentStream content, PDFont font, Matrix place, String text)
      throws IOException {
    content.beginText();
    content.setFont(font, 12);
    content.setTextMatrix(place);
    content.showText(text);
    content.endText();
  }

  private String text() throws IOException {
    Path file = folder.resolve("document.pdf");
    document.save(file.toFile());
    StringWriter out = new StringWriter();
    PdfText.write(file, out);
    return out.toString();
  }
}
