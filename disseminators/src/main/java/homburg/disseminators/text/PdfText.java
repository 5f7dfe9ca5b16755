package homburg.disseminators.text;

import homburg.identification.PdfFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.text.PDFTextStripper;

/** The text layer of a PDF, page by page. Pages without words add nothing. */
final class PdfText extends PDFTextStripper {
  private final StringWriter page = new StringWriter();
  private final Writer out;

  private PdfText(Writer out) {
    this.out = out;
    setLineSeparator("\n");
    setPageEnd("\n");
  }

  static void write(Path file, Writer out) throws IOException {
    try (PDDocument document = PdfFiles.open(file)) {
      PdfText text = new PdfText(out);
      text.writeText(document, text.page);
    }
  }

  @Override
  protected void endPage(PDPage finished) throws IOException {
    String words = page.toString().replace("\0", "").replace("\uFEFF", "");
    page.getBuffer().setLength(0);
    if (!words.isBlank()) {
      out.write(words);
    }
  }
}
