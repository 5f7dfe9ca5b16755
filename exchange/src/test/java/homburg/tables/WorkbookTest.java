package homburg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.core.Limits;
import homburg.testing.ImportInputs;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
  @TempDir Path folder;

  private static Table open(Path file, String sheet) throws IOException {
    return Table.of(file, null, sheet, Limits.STANDARD, rows -> 0);
  }

  private static List<String> rows(Table table) throws IOException {
    List<String> rows = new ArrayList<>();
    table.forEach(row -> rows.add(row.number() + ":" + String.join("|", row.cells())));
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1998.1 > 0.00 > 1998.10",
        "46.725562 > 0.00 > 46.725562",
        "7 > 000 > 007",
        "7.5 > 00.00 > 07.50",
        "1234.5 > #,##0.00 > 1234.50",
        "1203 > \"MS \"000\\-00 > MS 012-03",
        "5 > 0\" cm\" > 5",
        "0.25 > 0% > 25%",
        "1998.1 > General > 1998.1",
        "21069 > mmm yyyy > 1957-09"
      })
  void aNumberIsAsItsCellShowsItAndLosesNoDigit(BigDecimal number, String format, String shown) {
    assertThat(new CellFormat(200, format).show(number, false)).isEqualTo(shown);
  }

  @Test
  void otherSheetsAreNamedAndCanBeChosen() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "Test", "1.0")) {
      book.newWorksheet("Blank");
      for (String name : List.of("Prints", "Maps")) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "of " + name);
      }
    }
    assertThat(open(file, null).notes())
        .singleElement()
        .asString()
        .contains("'Prints' is read, and not 'Maps'");
    assertThat(rows(open(file, "maps")))
        .isEqualTo(rows(open(file, "2")))
        .containsExactly("1:of Maps");
    assertThatThrownBy(() -> open(file, "Films")).hasMessageContaining("'Prints', 'Maps'");
  }

  private Path ods(String tables) throws IOException {
    String content =
        """
        <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0"
            xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
        <s:style s:name="off"><s:table-properties t:display="false"/></s:style>%s</o:document-content>\
        """
            .formatted(tables);
    return Files.write(
        folder.resolve("book.ods"),
        ImportInputs.zip(
            StandardCharsets.UTF_8,
            "mimetype",
            "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml",
            content));
  }

  @Test
  void anOpenDocumentSheetIsReadAsItsCellsShow() throws IOException {
    Path file =
        ods(
            """
            <t:table t:name="Lists" t:style-name="off"><t:table-row><t:table-cell><p>hidden</p></t:table-cell></t:table-row></t:table>
            <t:table t:name="Items"><t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="1024"/></t:table-row>
            <t:table-row><t:table-cell><o:annotation><p>a comment</p></o:annotation><p>a<s c="2"/><span>b</span></p><p>c</p></t:table-cell>
            <t:covered-table-cell/><t:table-cell o:value="1998.1" t:number-columns-repeated="2"><p>1998,10</p></t:table-cell>
            <t:table-cell o:value="46.7249999999999999986"><p>46.7</p></t:table-cell><t:table-cell o:date-value="1957-09-06"><p>09/06/57</p></t:table-cell>
            <t:table-cell o:date-value="1957-01-01"><p>1957</p></t:table-cell><t:table-cell t:number-columns-repeated="16000"/></t:table-row>
            <t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row></t:table>\
            """
                .replace(
                    "<s c=",
                    "<x:s xmlns:x=\"urn:oasis:names:tc:opendocument:xmlns:text:1.0\" x:c="));
    assertThat(rows(open(file, null)))
        .containsExactly("3:a  b\nc||1998.10|1998.10|46.725|1957-09-06|1957");
    assertThat(rows(open(file, "Lists"))).containsExactly("1:hidden");
  }

  @Test
  void cellsThatAreRepeatedBeyondTheLimitAreRefused() throws IOException {
    Path file =
        ods(
            "<t:table t:name='A'><t:table-row t:number-rows-repeated='1000000'><t:table-cell"
                + " t:number-columns-repeated='1000'><p>x</p></t:table-cell></t:table-row></t:table>");
    assertThatThrownBy(() -> open(file, null)).hasMessageContaining("expanded-bytes");
  }
}
