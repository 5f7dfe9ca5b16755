package homburg.sound;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.imports.ImportReport;
import homburg.testing.ImportInputs;
import homburg.testing.ImportingRepository;
import homburg.testing.XmlTexts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("engines")
class DwcaReaderTest {
  @RegisterExtension static final ImportingRepository SOURCE = new ImportingRepository();
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  @Test
  void ourOwnArchiveComesBackElsewhereAndLeavesItsOriginalsAlone() throws Exception {
    SoundTables.importInto(SOURCE);
    SOURCE.patch(
        "lib",
        "INSERT DATA { <> dcterms:license <https://creativecommons.org/licenses/by-nc/4.0/> }");
    byte[] archive = SOURCE.export("dwca", "lib");
    assertThat(
            XmlTexts.xpath(
                ImportInputs.unzip(archive).get("eml.xml"),
                "//intellectualRights/para/ulink/@url | //ulink/citetitle"))
        .containsExactly("https://creativecommons.org/licenses/by-nc/4.0/", "CC-BY-NC 4.0");

    assertThat(errors(REPO.tryImport("sound", archive, "rights=public"))).isEmpty();

    String owl = "uuid:" + SoundTables.OWL;
    for (String property :
        List.of(
            "dc:title",
            "ac:tag",
            "xmp:CreateDate",
            "xmp:Rating",
            "dwc:eventID",
            "hb:isObjectType")) {
      assertThat(REPO.values(owl, property)).as(property).isEqualTo(SOURCE.values(owl, property));
    }
    assertThat(REPO.values("lib:media:2", "ac:derivedFrom")).containsExactly(owl);
    assertThat(REPO.values("lib:sampling_events:2", "dwc:parentEventID"))
        .containsExactly("lib:sampling_events:1");
    assertThat(
            REPO.values(
                REPO.values("lib:sampling_events:1", "dwc:locationID").get(0), "dwc:footprintWKT"))
        .containsExactly("POINT (5.5 44.75)");
    assertThat(REPO.values(REPO.values("lib:media:4", "hb:hasFile").get(0), "ac:freqHigh"))
        .containsExactly("110000.5");
    assertThat(SOURCE.tryImport("sound", archive))
        .extracting(ImportReport::created, ImportReport::updated)
        .containsExactly(0, 0);
  }

  private static final String META =
      """
      <archive xmlns="http://rs.tdwg.org/dwc/text/">
      <core rowType="http://rs.tdwg.org/dwc/terms/Occurrence" fieldsTerminatedBy="\\t" fieldsEnclosedBy="" encoding="ISO-8859-1">
      <files><location>o.txt</location></files><id index="0"/><field index="1" term="http://rs.tdwg.org/dwc/terms/scientificName"/>
      <field index="2" term="http://rs.tdwg.org/dwc/terms/decimalLatitude"/><field index="3" term="http://rs.tdwg.org/dwc/terms/eventDate"/>
      <field term="http://rs.tdwg.org/dwc/terms/country" default="Norway"/></core>
      <extension rowType="http://rs.gbif.org/terms/1.0/Multimedia" ignoreHeaderLines="1"><files><location>m.csv</location></files>
      <coreid index="0"/><field index="1" term="http://purl.org/dc/terms/identifier"/><field index="2" term="http://purl.org/dc/terms/format"/>
      <field index="3" term="http://example.org/terms/quality"/></extension></archive>\
      """;

  @Test
  void anOccurrenceDescribesItsMediaAndGivesThemAnEventAndAPlace() throws IOException {
    byte[] archive =
        ImportInputs.zip(
            StandardCharsets.UTF_8,
            "meta.xml",
            META,
            "o.txt",
            "1\tBubo \"bubo\"\t61.5\t1996-10-00\n2\tPica pica\t\t\n",
            "m.csv",
            "a,b,c,d\n1,https://example.org/get/7,audio/mpeg,\"A, good\"\n");
    ImportReport report = REPO.tryImport("sound", archive);

    assertThat(errors(report)).isEmpty();
    assertThat(warningsOf(report)).contains("A row of the core that has no media is left out.");
    assertThat(
            REPO.select(
                "SELECT ?t ?q ?d ?c ?l { ?m a model:SOUND_RECORDING ; dc:title ?t ; hbcol:quality"
                    + " ?q ; hb:hasFile/ebu:hasMimeType 'audio/mpeg' ; dwc:eventID [ dwc:eventDate"
                    + " ?d ; dwc:locationID [ dwc:country ?c ; dwc:decimalLatitude ?l ] ] }"))
        .containsExactly("Bubo \"bubo\" A, good 1996-10 Norway 61.5");
    assertThat(REPO.tryImport("sound", archive))
        .extracting(ImportReport::created, ImportReport::updated)
        .containsExactly(0, 0);
  }

  @Test
  void anArchiveThatLacksATableIsRefused() throws IOException {
    assertThat(
            errors(
                REPO.tryImport(
                    "sound",
                    ImportInputs.zip(StandardCharsets.UTF_8, "meta.xml", META, "o.txt", "1\n"))))
        .singleElement()
        .asString()
        .contains("m.csv, which is not in the archive");
  }
}
