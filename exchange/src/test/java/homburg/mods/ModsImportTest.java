package homburg.mods;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.imports.ImportReport;
import homburg.testing.ImportInputs;
import homburg.testing.ImportingRepository;
import homburg.testing.ModsRecords;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("engines")
class ModsImportTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private static String pid(String title) {
    return REPO.select("SELECT ?s { ?s dc:title '" + title + "' }").get(0);
  }

  @Test
  void aRecordKeepsItsBytesTakesItsFileAndIsKnownAgain() throws IOException {
    String record =
        "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n"
            + ModsRecords.of(
                "<titleInfo><title>Été</title></titleInfo><identifier>ms-0012</identifier>");
    Path folder =
        ImportInputs.folder(
            REPO.file("batch"), "one.txt", "words", "stray.txt", "x", "other.xml", "<a/>");
    byte[] bytes = record.getBytes(StandardCharsets.ISO_8859_1);
    Files.write(folder.resolve("one.xml"), bytes);

    assertThat(warningsOf(REPO.imported("mods", folder))).contains("stray.txt", "other.xml");
    assertThat(REPO.bytes(pid("Été"), "MODS")).isEqualTo(bytes);
    assertThat(REPO.values(pid("Été"), "hb:isObjectType")).containsExactly("model:TEXT");
    assertThat(REPO.imported("mods", folder).unchanged()).isEqualTo(1);
    assertThat(REPO.imported("mods", REPO.file("new.xml", record.replace("Été", "Summer"))))
        .extracting(ImportReport::created, ImportReport::updated)
        .containsExactly(0, 1);
  }

  @Test
  void eachRecordInAnyWrapperIsAnObject() throws IOException {
    String harvest =
        """
        <h xmlns="urn:harvest" xmlns:m="http://www.loc.gov/mods/v3"><m:modsCollection>
        <m:mods><m:titleInfo><m:title>First &amp; last</m:title></m:titleInfo><m:identifier>shared-1</m:identifier><!-- kept --></m:mods>
        <m:mods><m:identifier>shared-1</m:identifier><m:accessCondition type="restriction on access">Restricted</m:accessCondition></m:mods>
        </m:modsCollection></h>\
        """;
    ImportReport report = REPO.imported("mods", REPO.file("harvest.xml", harvest), "rights=public");
    assertThat(warningsOf(report)).contains("row 3: The record has no title");
    assertThat(REPO.present(pid("First & last"), "MODS").text())
        .contains("<m:mods", "xmlns:m=", "<!-- kept -->");
    assertThat(REPO.values(pid("shared-1"), "hb:hasRights")).containsExactly("rights:private");
    assertThat(REPO.imported("mods", REPO.file("harvest.xml")).unchanged()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"<mods><a></mods>, not well-formed XML on line 1", "<dc/>, no MODS record"})
  void whatIsNoRecordIsRefused(String text, String cause) throws IOException {
    assertThat(errors(REPO.tryImport("mods", REPO.file("bad.xml", text))))
        .singleElement()
        .asString()
        .contains(cause);
  }

  @Test
  void aRecordBeyondTheLimitIsRefused() throws IOException {
    Path file = REPO.file("huge.xml", ModsRecords.titled("x".repeat(ModsRecord.LARGEST)));
    assertThat(errors(REPO.tryImport("mods", file))).singleElement().asString().contains("4 MiB");
  }
}
