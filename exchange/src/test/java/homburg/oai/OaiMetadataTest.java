package homburg.oai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.objects.Pid;
import homburg.testing.ImportingRepository;
import homburg.testing.ModsRecords;
import homburg.testing.XmlTexts;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("engines")
class OaiMetadataTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private static List<String> oai(String verb, String prefix, String pid, String xpath)
      throws Exception {
    Map<String, List<String>> parameters = new HashMap<>(Map.of("verb", List.of(verb)));
    parameters.compute("metadataPrefix", (name, none) -> prefix.isEmpty() ? null : List.of(prefix));
    parameters.compute(
        "identifier", (name, none) -> pid.isEmpty() ? null : List.of(Pid.NAMESPACE + pid));
    String answer =
        new OaiProvider(REPO.repository(), REPO.search(), REPO.presentations(), REPO.clock())
            .answer(
                parameters,
                new OaiProvider.Identity(ImportingRepository.BASE, "Test", "admin@example.org"));
    return XmlTexts.xpath(answer.getBytes(StandardCharsets.UTF_8), xpath);
  }

  @Test
  void modsIsTheOwnRecordOnlyForThoseWhoMayHaveIt() throws Exception {
    REPO.create(
        "rights:listed", "model:RIGHTS", "hb:grant [ hb:level hb:discover ; hb:to hb:everyone ]");
    REPO.create("m:1", "model:SB", "");
    REPO.putDatastream(
        "m:1",
        "MODS",
        "text/xml",
        ModsRecords.of(
            "<originInfo><dateIssued>1965</dateIssued></originInfo><subject><geographic>Oslo</geographic></subject><extension>more</extension>"));

    assertThat(oai("GetRecord", "mods", "m:1", "//mods/extension")).containsExactly("more");
    assertThat(
            oai("GetRecord", "oai_dc", "m:1", "//*[name() = 'dc:date' or name() = 'dc:coverage']"))
        .containsExactly("1965", "Oslo");
    REPO.setRights("m:1", "listed");
    assertThat(oai("GetRecord", "mods", "m:1", "//mods/extension | //mods//geographic"))
        .containsExactly("Oslo");
  }

  @Test
  void aStylesheetOfAModelIsAFormatForItsObjects() throws Exception {
    String binding =
        "rdfs:subClassOf model:SB ; hb:presents [ hb:disseminator 'BRIEF' ; hb:stylesheet 'X' ;"
            + " hb:input 'NOTE' ; %s ]";
    REPO.create(
        "model:CARD",
        "model:OBJECTTYPEDEFINITION",
        binding.formatted(
            "hb:oaiPrefix 'brief' ; hb:oaiNamespace <urn:brief> ; hb:oaiSchema"
                + " <http://example.org/brief.xsd>"));
    REPO.putDatastream(
        "model:CARD",
        "X",
        "text/xml",
        "<stylesheet version='1.0' xmlns='http://www.w3.org/1999/XSL/Transform'><template"
            + " match='/'><b:brief xmlns:b='urn:brief'><value-of"
            + " select='.'/></b:brief></template></stylesheet>");
    for (String pid : List.of("x:good", "x:broken", "x:bare")) {
      REPO.create(pid, "model:CARD", "");
    }
    REPO.create("x:other", "model:SB", "");
    REPO.putDatastream("x:good", "NOTE", "text/xml", "<note>hello</note>");
    REPO.putDatastream("x:broken", "NOTE", "text/xml", "<note>");

    assertThat(oai("ListMetadataFormats", "", "x:good", "//metadataNamespace"))
        .contains("urn:brief");
    assertThat(oai("ListMetadataFormats", "", "x:other", "//metadataPrefix"))
        .doesNotContain("brief");
    assertThat(oai("ListRecords", "brief", "", "//identifier | //metadata/*"))
        .containsExactly("info:fedora/x:good", "hello");
    assertThat(oai("GetRecord", "brief", "x:bare", "//error/@code"))
        .containsExactly("cannotDisseminateFormat");
    assertThatThrownBy(
            () ->
                REPO.create(
                    "model:HALF",
                    "model:OBJECTTYPEDEFINITION",
                    binding.formatted("hb:oaiPrefix 'half'")))
        .hasMessageContaining("hb:oaiNamespace");
  }
}
