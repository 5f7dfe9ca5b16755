package homburg.oai;

import static homburg.testing.TestRepository.ADMIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.changes.Edit;
import homburg.disseminators.builtin.IndexRepresentation;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.syntax.RdfFormat;
import homburg.syntax.RdfReader;
import homburg.testing.ImportingRepository;
import homburg.testing.RealSamples;
import homburg.testing.XmlTexts;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("engines")
class OaiProviderTest {
  @RegisterExtension static final ImportingRepository REPOSITORY = new ImportingRepository();

  /** As much of oai_dc as the protocol's schema needs in order to validate a reply. */
  private static final String DUBLIN_CORE =
      """
      <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.openarchives.org/OAI/2.0/oai_dc/">
      <element name="dc"><complexType><sequence>
      <any namespace="http://purl.org/dc/elements/1.1/" processContents="skip" minOccurs="0" maxOccurs="unbounded"/>
      </sequence></complexType></element></schema>\
      """;

  private static final String LIST = "verb=ListIdentifiers&metadataPrefix=oai_dc";

  private int days;

  private record Reply(byte[] xml) {
    List<String> xpath(String expression) throws Exception {
      return XmlTexts.xpath(xml, expression);
    }
  }

  private static Reply oai(String query) {
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    for (String parameter : query.isEmpty() ? new String[0] : query.split("&", -1)) {
      String[] pair = parameter.split("=", 2);
      parameters
          .computeIfAbsent(pair[0], name -> new ArrayList<>())
          .add(URLDecoder.decode(pair[1], UTF_8));
    }
    OaiProvider provider =
        new OaiProvider(
            REPOSITORY.repository(),
            REPOSITORY.search(),
            REPOSITORY.presentations(),
            REPOSITORY.clock());
    OaiProvider.Identity identity =
        new OaiProvider.Identity(ImportingRepository.BASE, "Test", "admin@example.org");
    byte[] xml = provider.answer(parameters, identity).getBytes(UTF_8);
    RealSamples.assertValid("oai-pmh.xsd", xml, DUBLIN_CORE, IndexRepresentation.schema());
    return new Reply(xml);
  }

  private static List<String> headers(String query) throws Exception {
    return oai(query).xpath("//header/@status | //header/identifier").stream()
        .map(text -> text.replace("info:fedora/", ""))
        .toList();
  }

  private static String in(String parent) {
    return "hb:isPartOf <info:fedora/" + parent + ">";
  }

  /** Moves the clock a day on, and returns the argument for what changes from then. */
  private String fromTomorrow() {
    REPOSITORY.travel(Duration.ofDays(++days));
    return "&from=" + REPOSITORY.clock().instant().minusSeconds(60).truncatedTo(ChronoUnit.SECONDS);
  }

  @Test
  @Order(1)
  void anEmptyRepositoryHasNoSetsAndNoRecords() throws Exception {
    assertThat(oai("verb=Identify").xpath("//baseURL | //protocolVersion"))
        .containsExactly(ImportingRepository.BASE + "oai", "2.0");
    assertThat(oai("verb=ListMetadataFormats").xpath("//metadataPrefix"))
        .containsExactly("oai_dc", "homburg_index", "mods");
    assertThat(oai("verb=ListSets").xpath("//error/@code")).containsExactly("noSetHierarchy");
    assertThat(oai(LIST).xpath("//error/@code")).containsExactly("noRecordsMatch");
  }

  @ParameterizedTest
  @CsvSource({
    "'', badVerb",
    "verb=Identify&verb=Identify, badVerb",
    "verb=Identify&set=a, badArgument",
    "verb=ListRecords, badArgument",
    "verb=GetRecord&metadataPrefix=oai_dc, badArgument",
    LIST + "&metadataPrefix=oai_dc, badArgument",
    LIST + "&from=2020-02-30, badArgument",
    LIST + "&from=2020-01-02&until=2020-01-01, badArgument",
    LIST + "&from=2020-01-01&until=2020-01-02T00:00:00Z, badArgument",
    LIST + "&set=%3C%00, badArgument",
    LIST + "&resumptionToken=a, badArgument",
    "verb=ListRecords&resumptionToken=e30, badResumptionToken",
    "verb=ListSets&resumptionToken=%22, badResumptionToken",
    "verb=ListRecords&metadataPrefix=marc, cannotDisseminateFormat",
    "verb=GetRecord&metadataPrefix=oai_dc&identifier=invalid%22id%25, idDoesNotExist",
    "verb=ListMetadataFormats&identifier=info:fedora/model:SB, idDoesNotExist",
    LIST + "&until=1999-01-01, noRecordsMatch"
  })
  void eachFaultHasItsCode(String query, String code) throws Exception {
    assertThat(oai(query).xpath("//error/@code")).containsExactly(code);
  }

  @Test
  void collectionsAreSetsAndRecordsComeInBothFormats() throws Exception {
    REPOSITORY.create("s_x:top:1", "model:COLLECTION", "");
    REPOSITORY.create("s:inner", "model:COLLECTION", in("s_x:top:1"));
    REPOSITORY.depositAs(
        "s:text", REPOSITORY.file("t.txt", "An albatross"), "parent=s:inner", "title=<&>");
    REPOSITORY.create(
        "s:rights", "model:RIGHTS", "hb:grant [ hb:to hb:everyone ; hb:level hb:discover ]");
    REPOSITORY.put(
        "s:listed",
        "<> a model:SB ; dc:title 'x' ; hb:hasRights <info:fedora/s:rights> ;"
            + " <http://www.openarchives.org/OAI/2.0/itemID> 'oai:old.example.org:7' ; "
            + in("s:inner")
            + " .");
    String top = "s!5Fx_top!3A1";

    assertThat(oai("verb=ListSets").xpath("//setSpec")).contains(top, "s_inner");
    assertThat(headers(LIST + "&set=" + top))
        .containsExactly("s:inner", "oai:old.example.org:7", "s:text");
    assertThat(
            oai("verb=GetRecord&metadataPrefix=oai_dc&identifier=info:fedora/s:text")
                .xpath("//setSpec | //*[name() = 'dc:title']"))
        .containsExactly("s_inner", top, "<&>");
    assertThat(
            oai("verb=ListRecords&metadataPrefix=homburg_index&set=s_inner")
                .xpath("//index/@pid | //text"))
        .containsExactly("s:text", "An albatross");
    assertThat(
            oai("verb=GetRecord&metadataPrefix=homburg_index&identifier=oai:old.example.org:7")
                .xpath("//error/@code"))
        .containsExactly("cannotDisseminateFormat");
    assertThat(oai(LIST + "&set=s_inner").xpath("//header")).hasSize(2);
  }

  @Test
  void aListNeitherRepeatsNorSkipsWhileObjectsChange() throws Exception {
    REPOSITORY.create("l:all", "model:COLLECTION", "");
    List<String> pids = IntStream.range(100, 350).mapToObj(number -> "l:" + number).toList();
    RdfReader turtle = new RdfReader(REPOSITORY.limits());
    String description =
        "<> a model:SB ; dc:title 'x' ; hb:hasRights rights:public ; " + in("l:all") + " .";
    REPOSITORY.commit(
        pids.stream()
            .map(Pid::new)
            .map(pid -> new Edit.Describe(pid, turtle.read(description, RdfFormat.TURTLE, pid)))
            .toArray(Edit[]::new));

    List<String> seen = new ArrayList<>();
    String query = LIST + "&set=l_all&from=2000-01-01";
    List<String> cursors = new ArrayList<>();
    while (!query.endsWith("=")) {
      Reply page = oai(query);
      seen.addAll(page.xpath("//identifier"));
      cursors.addAll(page.xpath("//@cursor"));
      query = "verb=ListIdentifiers&resumptionToken=" + page.xpath("//resumptionToken").get(0);
      REPOSITORY.patch("l:100", "INSERT DATA { <> dc:subject " + seen.size() + " }");
      REPOSITORY.patch("l:349", "INSERT DATA { <> dc:subject " + seen.size() + " }");
      REPOSITORY.setState("l:" + (seen.size() + 50), State.DELETED);
      REPOSITORY.stop();
      REPOSITORY.start();
    }

    assertThat(seen).isEqualTo(pids.stream().map(pid -> "info:fedora/" + pid).toList());
    assertThat(cursors).containsExactly("0", "100", "200");
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void harvestersLearnOfWithdrawalsAndEmbargoesButNeverOfWhatWasAlwaysHidden() throws Exception {
    String everyone = "hb:grant [ hb:to hb:everyone ; hb:level hb:download %s ]";
    REPOSITORY.create("w:open", "model:RIGHTS", everyone.formatted(""));
    REPOSITORY.create(
        "w:embargo",
        "model:RIGHTS",
        everyone.formatted(
            "; hb:from '"
                + Instant.now().plus(Duration.ofHours(60)).truncatedTo(ChronoUnit.SECONDS)
                + "'^^xsd:dateTime"));
    for (String pidAndRights :
        List.of(
            "deleted rights:public",
            "draft rights:public",
            "private rights:public",
            "never rights:private",
            "under w:open",
            "later w:embargo",
            "left w:embargo")) {
      REPOSITORY.put(
          "w:" + pidAndRights.split(" ", 2)[0],
          "<> a model:SB ; dc:title 'x' ; hb:hasRights <info:fedora/"
              + pidAndRights.split(" ", 2)[1]
              + "> .");
    }

    String first = fromTomorrow();
    REPOSITORY.setState("w:deleted", State.DELETED);
    REPOSITORY.setState("w:never", State.DELETED);
    REPOSITORY.setState("w:draft", State.DRAFT);
    REPOSITORY.setRights("w:private", "private");
    REPOSITORY.setRights("w:left", "private");
    assertThat(headers(LIST + first))
        .containsExactly("deleted", "w:deleted", "deleted", "w:draft", "deleted", "w:private");
    assertThat(
            oai("verb=GetRecord&metadataPrefix=oai_dc&identifier=info:fedora/w:private")
                .xpath("//metadata | //@status"))
        .containsExactly("deleted");
    assertThat(
            oai("verb=ListMetadataFormats&identifier=info:fedora/w:private").xpath("//error/@code"))
        .containsExactly("noMetadataFormats");

    String second = fromTomorrow();
    REPOSITORY.create("w:open", "model:RIGHTS", "");
    REPOSITORY.setRights("w:private", "public");
    fromTomorrow();
    REPOSITORY.repository().maintenance().reindex(ADMIN, count -> {});
    assertThat(headers(LIST + second))
        .containsExactly("w:later", "w:private", "deleted", "w:under");
    assertThat(headers(LIST)).doesNotContain("w:never", "w:left");
  }
}
