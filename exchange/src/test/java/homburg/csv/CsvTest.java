package homburg.csv;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.HomburgException.Reason;
import homburg.imports.ImportReport;
import homburg.testing.ImportInputs;
import homburg.testing.ImportedContent;
import homburg.testing.ImportingRepository;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("engines")
class CsvTest {
  @RegisterExtension static final ImportingRepository REPOSITORY = new ImportingRepository();

  private static final String CLEAN =
      """
      pid,model,title,creator,creator,date,dwc:decimalLatitude,file
      c:one,,Smörgåsbord på ön,"Zola, É.|Austen",Basho,1957-09-06,55.5,scans/café.png
      c:two,SB,“Naïve” – café,,,1918-04-23,-0.25,
      """;

  private static final AtomicInteger SEEN = new AtomicInteger();

  private final ImportedContent admin = ImportedContent.byAdmin(REPOSITORY);
  private final ImportedContent visitor = ImportedContent.byVisitor(REPOSITORY);

  @BeforeAll
  static void importTheCleanTable() throws IOException {
    Path folder =
        ImportInputs.folder(
            REPOSITORY.file("tables"),
            "clean.csv",
            CLEAN,
            "scans/café.png",
            "png",
            "unrelated.txt",
            "not sent");
    REPOSITORY.imported("csv", folder.resolve("clean.csv"));
  }

  private static ImportReport load(String text, String... options) throws IOException {
    return REPOSITORY.imported("csv", REPOSITORY.file("tables/table.csv", text), options);
  }

  private static void load(byte[] bytes, String name) throws IOException {
    REPOSITORY.imported("csv", Files.write(REPOSITORY.file("tables/" + name), bytes));
  }

  private static List<String> errorsOf(String text) throws IOException {
    return errors(REPOSITORY.tryImport("csv", REPOSITORY.file("tables/table.csv", text)));
  }

  private static int version(String pid) {
    return REPOSITORY.get(pid).version();
  }

  @Test
  void eachRowIsAnObjectWithItsValuesInOrderAndItsFile() {
    assertThat(admin.models("c:one")).containsExactly("model:IMAGE");
    assertThat(REPOSITORY.values("c:one", "dc:creator"))
        .containsExactly("Zola, É.", "Austen", "Basho");
    assertThat(REPOSITORY.values(REPOSITORY.values("c:one", "hb:hasFile").get(0), "ebu:filename"))
        .containsExactly("café.png");
  }

  static Stream<byte[]> asPeopleSaveIt() {
    String semicolons =
        CLEAN
            .replace(",", ";")
            .replace("Zola;", "Zola,")
            .replace("55.5", "55,5")
            .replace("-0.25", "-0,25");
    return Stream.concat(
        Stream.of(
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                semicolons,
                "sep=;\n" + semicolons,
                CLEAN.replace(",", "\t").replace("Zola\t", "Zola,"),
                CLEAN
                    .replace("pid,model,title", " PID , Model ,DC: Title")
                    .replace("dwc:decimalLatitude", "DWC:DECIMAL LATITUDE"),
                CLEAN.replace("\n", "\n,,,\n\n"),
                "Title\nPhotographs, 1957\n\n" + CLEAN,
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replace("1957-09-06", "06/09/1957").replace("1918-04-23", "23/04/1918"),
                CLEAN.replace("1957-09-06", "9/6/1957").replace("1918-04-23", "4/23/1918 0:00"),
                CLEAN.replace("1957-09-06", "6.9.1957").replace("1918-04-23", "23 April 1918"),
                CLEAN.replace("1957-09-06", "19570906").replace("1918-04-23", "\"Apr 23, 1918\""),
                CLEAN.replace("scans/café", "Scans\\cafe\u0301"))
            .map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            CLEAN.getBytes(StandardCharsets.UTF_16),
            ("\uFEFF" + semicolons).getBytes(StandardCharsets.UTF_16LE),
            semicolons.getBytes(Charset.forName("windows-1252"))));
  }

  /**
   * Once over the stored objects, and once under new pids, so that nothing is taken over from
   * those.
   */
  @ParameterizedTest(name = "{index}")
  @MethodSource("asPeopleSaveIt")
  void aTableAsPeopleSaveItGivesWhatTheCleanOneGives(byte[] table) throws IOException {
    load(table, "saved.csv");
    assertThat(List.of(version("c:one"), version("c:two"))).containsOnly(1);

    char letter = (char) ('d' + SEEN.getAndIncrement());
    load(
        new String(table, StandardCharsets.ISO_8859_1)
            .replaceAll("c(?=\0?:\0?[ot]\0?[nw])", "" + letter)
            .getBytes(StandardCharsets.ISO_8859_1),
        "saved.csv");
    assertSameAsClean(letter + ":");
  }

  private void assertSameAsClean(String prefix) {
    for (String row : List.of("one", "two")) {
      for (String property :
          List.of("hb:isObjectType", "dc:title", "dc:creator", "dc:date", "dwc:decimalLatitude")) {
        assertThat(REPOSITORY.values(prefix + row, property))
            .isEqualTo(REPOSITORY.values("c:" + row, property));
      }
    }
  }

  @Test
  void aWorkbookGivesWhatTheCleanTableGives() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "Test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("Objects");
      sheet.value(0, 0, "A title");
      List<CSVRecord> rows =
          CSVFormat.DEFAULT.parse(new StringReader(CLEAN.replace("\nc:", "\nxl:"))).getRecords();
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          String cell = rows.get(row).get(column);
          if (row > 0 && column == 5) {
            sheet.value(row + 2, column, LocalDate.parse(cell));
            sheet.style(row + 2, column).format("dd/mm/yy").set();
          } else if (row > 0 && column == 6) {
            sheet.value(row + 2, column, Double.parseDouble(cell));
          } else if (!cell.isEmpty()) {
            sheet.value(row + 2, column, cell.replace("Basho", "Bas_x0068_o_x000D_"));
          }
        }
      }
    }
    load(bytes.toByteArray(), "book.xlsx");
    assertSameAsClean("xl:");
  }

  @Test
  void allProblemsComeAtOnceWithTheirRowsAndColumnsAndNothingChanges() throws IOException {
    assertThat(
            errorsOf(
                """
                pid,Title,Parent,date,file,titel
                bad:good,Fine,,1957,,
                a b,Bad pid,,,,x

                bad:3,,bad:nowhere,03/04/2001,,
                bad:4,No file,,,absent.tif,
                bad:good,Twice,,1/2/03,../clean.csv,,stray
                """))
        .satisfiesExactlyInAnyOrder(
            error ->
                assertThat(error).startsWith("table.csv, row 3, column pid: 'a b' is not a pid"),
            error ->
                assertThat(error)
                    .startsWith(
                        "table.csv, row 5, column date: The date '03/04/2001' is ambiguous: it may"
                            + " be 2001-04-03 or 2001-03-04"),
            error -> assertThat(error).startsWith("table.csv, row 5, column Title: dc:title must"),
            error ->
                assertThat(error)
                    .startsWith(
                        "table.csv, row 5, column Parent: hb:isPartOf points to bad:nowhere"),
            error ->
                assertThat(error)
                    .startsWith("table.csv, row 6, column file: The file 'absent.tif'"),
            error ->
                assertThat(error)
                    .startsWith(
                        "table.csv, row 7, column pid: The pid bad:good is also given in table.csv,"
                            + " row 2"),
            error ->
                assertThat(error)
                    .startsWith("table.csv, row 7, column date: The date '1/2/03' has no century"),
            error ->
                assertThat(error)
                    .startsWith(
                        "table.csv, row 7, column file: The path '../clean.csv' leads outside"),
            error ->
                assertThat(error)
                    .startsWith("table.csv, row 7, column 7: 'stray' stands under no heading"));
    refused(Reason.NOT_FOUND, () -> admin.object("bad:good"));

    load("pid,title,date\nday:first,x,03/04/2001\n", "dates=dmy");
    assertThat(REPOSITORY.values("day:first", "dc:date")).containsExactly("2001-04-03");
    assertThat(errorsOf("title\n\"never closed\nmore\n"))
        .singleElement()
        .asString()
        .contains("Row 2 opens a quote");
  }

  @Test
  void rowsMayNeedLaterOnesAcrossChangesAndAreTypedByTheirModel() throws IOException {
    REPOSITORY.create(
        "model:BOX",
        "model:OBJECTTYPEDEFINITION",
        "sh:property [ sh:path ex:weight ; sh:datatype xsd:decimal ], [ sh:path ex:lid ;"
            + " sh:class model:SB ; sh:minCount 1 ]");
    String filler =
        IntStream.range(0, 450)
            .mapToObj(i -> ";;Item " + i + ";far:shelf;;\n")
            .collect(Collectors.joining());
    String table =
        "pid;model;title;parent;http://example.org/weight;http://example.org/lid\n"
            + "far:box;box;Box;far:shelf;1 234,5;far:lid\n"
            + filler
            + "far:lid;;Lid;far:box;;\nfar:shelf;;Shelf;;;\n";
    assertThat(load(table, "rights=public").created()).isEqualTo(453);
    assertThat(
            visitor.select(
                "SELECT ?w { ?box <http://example.org/lid> <info:fedora/far:lid> ;"
                    + " <http://example.org/weight> ?w FILTER (?w > 1000) }"))
        .containsExactly("1234.5");
    assertThat(admin.models("far:shelf")).containsExactly("model:COLLECTION");
    assertThat(admin.memberTitles("far:shelf").stream().skip(1))
        .isEqualTo(IntStream.range(0, 450).mapToObj(i -> "Item " + i).toList());
    assertThat(load(table))
        .extracting(ImportReport::created, ImportReport::updated, ImportReport::unchanged)
        .containsExactly(0, 0, 453);
  }

  @Test
  void anExportRunsNoFormulaAndOnlyWhatIsEditedInItGetsANewVersion() throws IOException {
    REPOSITORY.create(
        "e:top",
        "model:COLLECTION",
        "dc:rights 'Ask first' ; dc:source [ dc:title 'kept' ], <https://example.org/a> ;"
            + " dcterms:issued '1990-04-03'^^xsd:date");
    REPOSITORY.create(
        "e:odd",
        "model:SB",
        "hb:isPartOf <info:fedora/e:top> ; hb:order 2.50 ; dc:subject '=1+1', 'a|b', ' padded"
            + " ', 'Hej'@sv, 'end\\\\' ; dc:date '3/4/1990' ; dc:description 'two\\r"
            + "\\n"
            + "lines' ; dc:creator '\\'@home' ; dc:coverage '-5' ; dc:type '+SUM(A1)' ;"
            + " ex:count 7");
    REPOSITORY.depositAs(
        "e:edited", REPOSITORY.file("e.txt", "words"), "parent=e:top", "creator=B", "creator=A");
    Path table = Files.write(REPOSITORY.file("all.csv"), REPOSITORY.export("csv", "e:top"));
    String text = Files.readString(table);
    assertThat(
            CSVFormat.DEFAULT.parse(new StringReader(text)).stream()
                .flatMap(CSVRecord::stream)
                .filter(cell -> cell.matches("(?s)[=+@-].*")))
        .containsExactly("-5");
    assertThat(REPOSITORY.imported("csv", table))
        .extracting(ImportReport::created, ImportReport::updated, ImportReport::unchanged)
        .containsExactly(0, 0, 3);

    // A spreadsheet also respells the date, and drops the zero.
    Files.writeString(
        table,
        text.replace("B | A", "A | B | C")
            .replace("1990-04-03", "4/3/1990")
            .replace("2.50", "2.5"));
    assertThat(REPOSITORY.imported("csv", table))
        .extracting(ImportReport::created, ImportReport::updated, ImportReport::unchanged)
        .containsExactly(0, 1, 2);
    assertThat(Stream.of("e:top", "e:odd", "e:edited").map(CsvTest::version))
        .containsExactly(1, 1, 2);
    assertThat(REPOSITORY.values("e:edited", "dc:creator")).containsExactly("A", "B", "C");
    assertThat(admin.present("e:edited", "TEXT_PRESENTATION").text()).isEqualTo("words");
  }

  @Test
  void aDayCountAndAnUnknownNameInCapitalsAreKeptWithAWarning() throws IOException {
    assertThat(warningsOf(load("pid,title,date,bf:NOTE\nw:1,One,21089,x\n")))
        .contains("row 2, column date: '21089' is kept", "column bf:NOTE: This is no property");
    assertThat(REPOSITORY.values("w:1", "dc:date")).containsExactly("21089");
  }

  @Test
  void onlyAListedPropertyIsReadAsDatesWhereItsColumnAlsoHasText() throws IOException {
    load(
        """
        pid,title,dwc:eventDate,dwc:madeUpDate,dcterms:dateAccepted,dwc:dateIdentified
        dates:1,One,6.9.1957,6.9.1957,6.9.1957,6.9.1957
        dates:2,Two,spring,spring,spring,spring
        """);

    assertThat(Stream.of("dwc:eventDate", "dwc:madeUpDate", "dcterms:dateAccepted"))
        .allSatisfy(
            property ->
                assertThat(admin.values("dates:1", property)).containsExactly("1957-09-06"));
    assertThat(admin.values("dates:1", "dwc:dateIdentified")).containsExactly("6.9.1957");
  }
}
