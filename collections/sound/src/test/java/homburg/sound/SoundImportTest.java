package homburg.sound;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.imports.ImportReport;
import homburg.objects.Pid;
import homburg.testing.ImportInputs;
import homburg.testing.ImportingRepository;
import homburg.testing.RecorderFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("engines")
class SoundImportTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  @BeforeAll
  static void importTheTables() throws IOException {
    SoundTables.importInto(REPO);
  }

  private static ImportReport load(String folder) {
    return REPO.tryImport("sound", REPO.file(folder), "parent=lib");
  }

  @Test
  void theTablesBecomeLinkedObjectsUnderTheirTerms() {
    String owl = "uuid:" + SoundTables.OWL;

    assertThat(REPO.values(owl, "ac:tag")).containsExactly("owl", "dawn chorus");
    assertThat(REPO.values(owl, "xmp:CreateDate")).containsExactly("2021-06-02T04:30:00+02:00");
    assertThat(REPO.values(REPO.values(owl, "dcterms:creator").get(0), "dc:title"))
        .containsExactly("Test Recordist");
    assertThat(REPO.values(owl, "hb:hasWAVFile")).containsExactly("lib:media_files:1");
    assertThat(REPO.values("lib:media_files:1", "mo:sample_rate"))
        .as("the bytes know better")
        .containsExactly("8000");
    assertThat(REPO.values("lib:media_files:1", "snd:device")).containsExactly("lib:devices:1");
    assertThat(REPO.values("lib:media_files:2", "mo:sample_rate")).containsExactly("384000");
    assertThat(REPO.values("lib:media:2", "ac:derivedFrom")).containsExactly(owl);
    assertThat(REPO.values("lib:devices:1", "snd:firmwareVersion")).containsExactly("2.10");
    assertThat(REPO.values("lib:locations:3", "dwc:footprintWKT"))
        .containsExactly("POINT (5.5 44.75)");
    assertThat(REPO.values("lib:locations:3", "snd:samplingRemarks"))
        .containsExactly("{\"wind\": \"a|b\"}");
    assertThat(REPO.values("lib:sampling_events:1", "dwc:eventDate"))
        .containsExactly("2021-06-01T18:00:00+02:00/2021-06-07T09:00:00+02:00");
    assertThat(REPO.values("lib:sampling_events:2", "dwc:basisOfRecord"))
        .containsExactly("MachineObservation");
    assertThat(REPO.visitor().find(new Pid("lib:media:5"))).isEmpty();
  }

  @Test
  void aMissingFileIsOneError() throws IOException {
    ImportInputs.folder(
        REPO.file("lost"),
        "media.csv",
        "id,title,storage_url,rating\n80,Owl,owl.wav,5\n81,Lark,,9\n82,,wren.wav,1\n",
        "media_files.csv",
        "id,associated_media,storage_url\n81,81,lark.wav\n");

    assertThat(errors(load("lost")))
        .satisfiesExactlyInAnyOrder(
            error -> assertThat(error).contains("media.csv, row 2", "'owl.wav' is not beside"),
            error -> assertThat(error).contains("media.csv, row 3", "rating"),
            error -> assertThat(error).contains("media.csv, row 4", "'wren.wav' is not beside"),
            error -> assertThat(error).contains("files.csv, row 2", "'lark.wav' is not beside"));
    assertThat(REPO.admin().listed(new Pid("lib:media:80"))).isEmpty();
  }

  @Test
  void aSecondImportMakesNoVersion() {
    String all = "SELECT ?s ?when { ?s hb:modified ?when } ORDER BY ?s";
    List<String> before = REPO.select(all);

    assertThat(load("db").errors()).isEmpty();

    assertThat(REPO.select(all)).hasSizeGreaterThan(20).isEqualTo(before);
  }

  @Test
  void oneTableAsASpreadsheetSavesItBringsItsFiles() throws IOException {
    RecorderFiles.tone(REPO.file("flat/été.wav"), 8000, 500);
    Files.write(
        REPO.file("flat/sons.csv"),
        "ID;Title;Storage URL;Freq Low;recorded_at;tags\r\nf:1;Grillon d’été;été.wav;4000,5;23/07/2020;a | b\r\n"
            .getBytes("windows-1252"));

    REPO.imported("sound", REPO.file("flat/sons.csv"));

    assertThat(REPO.values("f:1", "dc:title")).containsExactly("Grillon d’été");
    assertThat(REPO.values("f:1", "xmp:CreateDate")).containsExactly("2020-07-23");
    assertThat(REPO.values(REPO.values("f:1", "hb:hasWAVFile").get(0), "ac:freqLow"))
        .containsExactly("4000.5");
  }

  @Test
  void everyBadRowIsNamedAndNothingIsStored() throws IOException {
    ImportInputs.folder(
        REPO.file("bad"),
        "media.csv",
        """
        id,title,type,rating,recording_range,sampling_event_id
        70,Good,Sound,1,,
        71,Loud,Sound,7,,
        72,Backwards,Sound,,"[2021-06-02,2021-06-01]",
        73,Lost,Sound,,,99
        """);

    assertThat(errors(load("bad")))
        .satisfiesExactlyInAnyOrder(
            error -> assertThat(error).contains("row 3", "rating"),
            error -> assertThat(error).contains("row 4", "recording_range"),
            error -> assertThat(error).contains("row 5", "sampling_event_id"));
    assertThat(REPO.admin().listed(new Pid("lib:media:70"))).isEmpty();
  }

  @Test
  void anotherLibrarysTableLoadsWithItsBareTermsAndItsOwnValues() throws IOException {
    String table =
        """
        title,accessURI,CreateDate,scientificName,duration,type,rating,eventID,country,locality,quality
        Tawny,https://example.org/a.mp3,1996-10-00,Strix aluco,0:53,song,4.5,night-3,Norway,Moss,A
        ,,unknown,Bubo bubo,1:02:03.5,Sound,4,,Norway,Moss,
        """;
    ImportReport report = REPO.imported("sound", REPO.file("xc.csv", table));

    assertThat(warningsOf(report))
        .contains("'0:53' is read as 53", "'1996-10-00' is read as 1996-10");
    assertThat(
            REPO.select(
                "SELECT ?d ?s ?t ?r ?e { ?m a model:SOUND_RECORDING ; dwc:scientificName 'Strix"
                    + " aluco' ; xmp:CreateDate ?d ; hb:hasFile/ac:mediaDuration ?s ; hbcol:type ?t"
                    + " ; hbcol:rating ?r ; hbcol:eventID ?e }"))
        .containsExactly("1996-10 53 song 4.5 night-3");
    assertThat(
            REPO.select(
                "SELECT ?s ?d { ?m dc:title 'Bubo bubo' ; ac:mediaDuration ?s ; hbcol:CreateDate ?d"
                    + " }"))
        .containsExactly("3723.5 unknown");
  }
}
