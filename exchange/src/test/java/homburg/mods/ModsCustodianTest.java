package homburg.mods;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.access.Caller;
import homburg.changes.Receipt;
import homburg.objects.Datastream;
import homburg.testing.ImportingRepository;
import homburg.testing.ModsRecords;
import homburg.testing.TestSearcher;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("engines")
class ModsCustodianTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private static Receipt put(String pid, String record) {
    return REPO.putDatastream(pid, "MODS", "text/xml", record);
  }

  private static String presented(String pid) {
    return REPO.present(pid, "MODS").text();
  }

  @Test
  void aRecordThatIsPutReplacesWhatTheLastOneGaveAndNothingElse() {
    REPO.create("a", "model:SB", "dc:subject 'by hand'");
    put("a", ModsRecords.titled("Tides", "belugas", "ice"));
    assertThat(REPO.values("a", "dc:title")).containsExactly("Tides");
    assertThat(REPO.values("a", "dcterms:alternative")).containsExactly("a");
    assertThat(new TestSearcher(REPO, Caller.PUBLIC).pids("belugas")).containsExactly("a");

    put("a", ModsRecords.titled("High tides", "narwhals", "ice"));
    assertThat(REPO.values("a", "dc:title")).containsExactly("High tides");
    assertThat(REPO.values("a", "dc:subject")).containsExactly("narwhals", "ice", "by hand");
    assertThat(REPO.get("a").version()).isEqualTo(3);

    put("a", ModsRecords.of("<genre>maps</genre>"));
    assertThat(REPO.values("a", "dc:title")).containsExactly("High tides");
  }

  @Test
  void theOwnRecordIsPresentedUntilTheDescriptionIsEdited() throws IOException {
    String record = ModsRecords.titled("Charts <!-- as typed -->", "reefs");
    REPO.depositAs("b", REPO.file("scan001.txt", "text"));
    put("b", record);
    assertThat(REPO.values("b", "dcterms:alternative")).isEmpty();
    REPO.setRights("b", "public");
    assertThat(presented("b")).isEqualTo(record);

    REPO.put("b", "<> a model:TEXT ; dc:title 'Sea <charts> & more'@en ; hbcol:Box 'B 1' .");
    assertThat(REPO.values("b", "dc:subject")).isEmpty();
    assertThat(presented("b"))
        .contains(
            "version=\"3.8\"",
            "<title xml:lang=\"en\">Sea &lt;charts&gt; &amp; more</title>",
            "<note displayLabel=\"Box\">B 1</note>");
    assertThat(REPO.bytes("b", "MODS")).asString().isEqualTo(record);
  }

  @Test
  void aBrokenRecordIsKeptWithAWarningAndTheStatementsStay() {
    REPO.create("c", "model:SB", "");
    put("c", ModsRecords.titled("Sound", "first"));
    assertThat(put("c", "<mods><oops></mods>").warnings())
        .singleElement()
        .asString()
        .contains("not well-formed");
    assertThat(presented("c")).contains("<topic>first</topic>");
    assertThat(put("c", ModsRecords.titled("Sound", "second")).warnings()).isEmpty();
    assertThat(REPO.values("c", "dc:subject")).containsExactly("second");
  }

  @Test
  void otherDatastreamsSayNothing() {
    REPO.create("d", "model:SB", "");
    assertThat(REPO.putDatastream("d", "descMetadata", "text/plain", "<a> <b> <c> .").warnings())
        .isEmpty();
    REPO.putDatastream(
        "d", Datastream.FOR_STAFF + "MODS", ModsRecord.MEDIA_TYPE, ModsRecords.titled("Secret"));
    assertThat(REPO.values("d", "dc:title")).containsExactly("d");
    assertThat(presented("d")).doesNotContain("Secret");
  }
}
