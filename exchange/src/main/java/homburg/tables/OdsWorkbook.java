package homburg.tables;

import homburg.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** An OpenDocument spreadsheet. It is read as a stream, which no library for the format does. */
record OdsWorkbook(Path file, Limits limits) implements Workbook {
  static final String CONTENT = "content.xml";

  @Override
  public List<Sheet> sheets() {
    Set<Sheet> sheets = new LinkedHashSet<>();
    read(
        (sheet, row) -> {
          if (!row.isEmpty()) {
            sheets.add(sheet);
          }
          return true;
        });
    return List.copyOf(sheets);
  }

  @Override
  public void read(Sheet wanted, Predicate<Row> wantsMore) {
    read(
        (sheet, row) ->
            sheet.index() < wanted.index() || (sheet.equals(wanted) && wantsMore.test(row)));
  }

  private void read(BiPredicate<Sheet, Row> wantsMore) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (ZipFile zip = ZipFile.builder().setPath(file).get();
        InputStream in = zip.getInputStream(zip.getEntry(CONTENT))) {
      new OdsContent(factory.createXMLStreamReader(in), limits).read(wantsMore);
    } catch (IOException | XMLStreamException | NumberFormatException e) {
      throw Workbook.unreadable(e);
    }
  }
}
