package homburg.disseminators.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.core.Limit;
import homburg.core.Limits;
import homburg.testing.TestMedia;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files have no telling names, so they are also identified by their content. */
class OfficeTextTest {
  private static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  @TempDir Path folder;

  private String text(Path file, Limits limits) throws IOException {
    new Texts(limits).extract(file, TestMedia.identify(file).mediaType(), folder.resolve("text"));
    return Files.readString(folder.resolve("text"));
  }

  private String text(Path file) throws IOException {
    return text(file, Limits.STANDARD);
  }

  /** The first part is stored, as OpenDocument and EPUB ask for their media type. */
  private Path zip(String... namesAndContents) throws IOException {
    Path file = folder.resolve("packed");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < namesAndContents.length; i += 2) {
        byte[] content = namesAndContents[i + 1].getBytes(StandardCharsets.UTF_8);
        ZipEntry entry = new ZipEntry(namesAndContents[i]);
        if (i == 0) {
          CRC32 check = new CRC32();
          check.update(content);
          entry.setMethod(ZipEntry.STORED);
          entry.setSize(content.length);
          entry.setCrc(check.getValue());
        }
        zip.putNextEntry(entry);
        zip.write(content);
      }
    }
    return file;
  }

  private Path openDocument(String kind, String doctype, String body) throws IOException {
    String space = "urn:oasis:names:tc:opendocument:xmlns:";
    return zip(
        "mimetype",
        "application/vnd.oasis.opendocument." + kind,
        "content.xml",
        "%s<o:document-content xmlns:o='%soffice:1.0' xmlns:t='%2$stext:1.0' xmlns:b='%2$stable:1.0'><o:body><o:%s>%s</o:%3$s></o:body></o:document-content>"
            .formatted(doctype, space, kind, body));
  }

  private static String relationship(String type, String target) {
    return "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='r1' Type='%s/%s' Target='%s'/></Relationships>"
        .formatted(RELATIONSHIPS, type, target);
  }

  private Path officePackage(
      String family,
      String main,
      String mainType,
      String mainXml,
      String part,
      String partType,
      String partXml)
      throws IOException {
    String type = "application/vnd.openxmlformats-officedocument." + family + ".";
    String top = main.substring(0, main.indexOf('/'));
    return zip(
        "[Content_Types].xml",
        ("<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'><Default"
             + " Extension='rels'"
             + " ContentType='application/vnd.openxmlformats-package.relationships+xml'/><Override"
             + " PartName='/%s' ContentType='%s.main+xml'/><Override PartName='/%s/%s'"
             + " ContentType='%s+xml'/></Types>")
            .formatted(main, type + mainType, top, part, type + partType),
        "_rels/.rels",
        relationship("officeDocument", main),
        main,
        mainXml,
        main.replace("/", "/_rels/") + ".rels",
        relationship(partType, part),
        top + "/" + part,
        partXml);
  }

  @Test
  void readsOpenDocumentTextsAndSpreadsheets() throws IOException {
    assertThat(
            text(
                openDocument(
                    "text", "", "<t:h>Færge</t:h><t:p>to the <t:span>is</t:span>land</t:p>")))
        .isEqualTo("Færge\nto the island");
    String row =
        "<b:table><b:table-row><b:table-cell><t:p>salt</t:p></b:table-cell><b:table-cell><t:p>cod</t:p></b:table-cell></b:table-row></b:table>";
    assertThat(text(openDocument("spreadsheet", "", row)).split("\\s"))
        .containsExactly("salt", "cod");
  }

  @Test
  void readsTheBinaryFilesOfExcelAndPowerPoint() throws IOException {
    try (HSSFWorkbook book = new HSSFWorkbook();
        HSLFSlideShow show = new HSLFSlideShow()) {
      var row = book.createSheet("Cargo").createRow(0);
      row.createCell(0).setCellValue("herring");
      row.createCell(1).setCellValue(1.5);
      book.write(folder.resolve("book").toFile());
      show.createSlide().createTextBox().setText("Harbour dues");
      show.write(folder.resolve("show").toFile());
    }

    assertThat(text(folder.resolve("book"))).isEqualTo("Cargo\nherring 1.5");
    assertThat(text(folder.resolve("show"))).isEqualTo("Harbour dues");
  }

  @Test
  void readsTheirPackedFiles() throws IOException {
    String sheets =
        " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main' xmlns:r='"
            + RELATIONSHIPS
            + "'>";
    String slides =
        " xmlns='http://schemas.openxmlformats.org/presentationml/2006/main'"
            + " xmlns:a='http://schemas.openxmlformats.org/drawingml/2006/main' xmlns:r='"
            + RELATIONSHIPS
            + "'>";

    assertThat(
            text(
                officePackage(
                    "spreadsheetml",
                    "xl/workbook.xml",
                    "sheet",
                    "<workbook"
                        + sheets
                        + "<sheets><sheet name='Cargo' sheetId='1' r:id='r1'/></sheets></workbook>",
                    "worksheets/sheet1.xml",
                    "worksheet",
                    "<worksheet"
                        + sheets
                        + "<sheetData><row r='1'><c r='A1'"
                        + " t='inlineStr'><is><t>tar</t></is></c></row></sheetData></worksheet>")))
        .isEqualTo("Cargo\ntar");
    assertThat(
            text(
                officePackage(
                    "presentationml",
                    "ppt/presentation.xml",
                    "presentation",
                    "<presentation"
                        + slides
                        + "<sldIdLst><sldId id='256' r:id='r1'/></sldIdLst></presentation>",
                    "slides/slide1.xml",
                    "slide",
                    "<sld"
                        + slides
                        + "<cSld><spTree><sp><txBody><a:p><a:r><a:t>Tides</a:t></a:r></a:p></txBody></sp></spTree></cSld></sld>")))
        .isEqualTo("Tides");
  }

  @Test
  void readsRtfAndEpub() throws IOException {
    assertThat(
            text(
                Files.writeString(
                    folder.resolve("a"),
                    "{\\rtf1\\ansi\\ansicpg1252 Caf\\'e9 {\\b noir}\\par Next}")))
        .isEqualTo("Café noir\nNext");
    assertThat(
            text(
                Files.writeString(
                    folder.resolve("a"),
                    "{\\rtf1{\\mmathPr}{\\info{\\author Nobody}}{\\b Bold} end}")))
        .isEqualTo("Bold end");
    assertThat(
            text(
                zip(
                    "mimetype", "application/epub+zip",
                    "META-INF/container.xml",
                        "<container><rootfiles><rootfile"
                            + " full-path='a.opf'/></rootfiles></container>",
                    "a.opf",
                        "<package><manifest><item id='b' href='b.xhtml'"
                            + " media-type='application/xhtml+xml'/></manifest><spine><itemref"
                            + " idref='b'/></spine></package>",
                    "b.xhtml",
                        "<html xmlns='http://www.w3.org/1999/xhtml'><head><style>p"
                            + " {}</style></head><body><p>Chapter one</p></body></html>")))
        .isEqualTo("Chapter one");
  }

  @Test
  void readsTheHeadersTheBodyAndTheAttachmentsOfAnEmail() throws IOException {
    Base64.Encoder base64 = Base64.getMimeEncoder();
    String mail =
        """
        From: a@example.org
        Subject: =?UTF-8?Q?Luftschiff_=C3=BCber?=
         Berlin
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=cut

        --cut
        Content-Type: text/plain; charset=ISO-8859-1
        Content-Transfer-Encoding: base64

        %s
        --cut
        Content-Type: application/pdf
        Content-Transfer-Encoding: base64

        %s
        --cut--
        """
            .formatted(
                base64.encodeToString(
                    "A zeppelin, très grand".getBytes(StandardCharsets.ISO_8859_1)),
                base64.encodeToString(
                    Files.readAllBytes(TestMedia.pdf(folder.resolve("pdf"), "Timetable"))));
    Path file = Files.writeString(folder.resolve("mail"), mail);

    assertThat(TestMedia.identify(file).mediaType()).isEqualTo("message/rfc822");
    assertThat(text(file))
        .isEqualTo(
            "From: a@example.org\n"
                + "Subject: Luftschiff über Berlin\n"
                + "A zeppelin, très grand\n"
                + "Timetable");
    assertThat(
            TestMedia.identify(
                    Files.writeString(file, "From: the captain\nSubject: rum\n\nNone left."))
                .mediaType())
        .isEqualTo("text/plain");
  }

  @Test
  void anEmailGivesTheSameTextHoweverAnEditorHasSavedIt() throws IOException {
    String mail = "From: a@example.org\nMessage-ID: <a>\n\nThe café is open.\n";
    for (byte[] saved :
        List.of(
            ("\uFEFF" + mail).getBytes(StandardCharsets.UTF_8),
            mail.getBytes(StandardCharsets.UTF_16),
            mail.replace('\n', '\r').getBytes(StandardCharsets.UTF_8))) {
      assertThat(text(Files.write(folder.resolve("mail"), saved)))
          .isEqualTo("From: a@example.org\nThe café is open.");
    }
  }

  @Test
  void readsEachMessageOfAMailboxInTheEncodingThatItDeclares() throws IOException {
    String message =
        "From a@example.org Wed May 28 17:18:19 2014\n"
            + "Message-ID: <a>\n"
            + "From: a@example.org\n"
            + "Content-Type: text/%s; charset=%s\n\n"
            + "%s\n\n";
    Path file =
        Files.write(
            folder.resolve("box"),
            message.formatted("plain", "Shift_JIS", "あいうえお").getBytes("Shift_JIS"));
    Files.write(
        file,
        message.formatted("html", "KOI8-R", "<p>да</p>").getBytes("KOI8-R"),
        StandardOpenOption.APPEND);

    assertThat(text(file)).isEqualTo("From: a@example.org\nあいうえお\nFrom: a@example.org\nда");
  }

  @Test
  void readsNoOtherFileThatADocumentNames() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "private");
    Path file =
        openDocument(
            "text",
            "<!DOCTYPE o [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>",
            "<t:p>open &other;</t:p>");

    assertThat(text(file)).isEqualTo("open");
  }

  @Test
  void refusesWhatIsDamagedOrBeyondTheLimit() throws IOException {
    Limits small = Limits.STANDARD.with(Limit.EXPANDED_BYTES, 1000);

    assertThatThrownBy(
            () -> text(openDocument("text", "", "<t:p>" + "a ".repeat(900) + "</t:p>"), small))
        .hasMessageContaining("expanded-bytes");
    assertThatThrownBy(
            () ->
                text(
                    Files.writeString(folder.resolve("a"), "{\\rtf1 " + "a ".repeat(900) + "}"),
                    small))
        .hasMessageContaining("expanded-bytes");
    assertThatThrownBy(() -> text(openDocument("text", "", "<t:p>open")))
        .hasMessageContaining("cannot be decoded");
    assertThat(folder.resolve("text")).doesNotExist();
  }
}
