package homburg.mods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.bounds.WorkBudget;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Prefixes;
import homburg.testing.ImportingRepository;
import homburg.testing.ModsRecords;
import java.io.IOException;
import java.util.List;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModsRulesTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private static List<String> said(String record) throws IOException {
    List<MappedValue> values =
        ModsRules.of(REPO.admin())
            .apply(
                ModsRecord.read(REPO.file("r.xml", record)), new WorkBudget(Limits.STANDARD, "it"));
    return values.stream().map(ModsRulesTest::text).distinct().toList();
  }

  private static String text(MappedValue value) {
    Node node = value.value();
    String language =
        node.isLiteral() && !node.getLiteralLanguage().isEmpty()
            ? "@" + node.getLiteralLanguage()
            : "";
    return Prefixes.name(value.property())
        + " "
        + (node.isBlank()
            ? value.parts().stream().map(ModsRulesTest::text).toList()
            : Values.string(node) + language);
  }

  private static final String FULL =
      ModsRecords.of(
          """
          <titleInfo type="translated" lang="fre"><nonSort>L'</nonSort><title>été</title></titleInfo>
          <titleInfo><nonSort>The </nonSort><title>long
              summer</title><subTitle>a diary</subTitle></titleInfo>
          <name><namePart type="given">Kari</namePart><namePart type="family">Moe</namePart><namePart type="date">1880-1950</namePart>
            <role><roleTerm type="code">edt</roleTerm><roleTerm type="text">Editor</roleTerm></role></name>
          <name><namePart>Zola, Ann, 1842-</namePart><namePart type="date">1842-1930</namePart><role><roleTerm>Author.</roleTerm></role></name>
          <name type="corporate"><namePart>Navy</namePart><namePart>Survey Office</namePart></name>
          <name><namePart/><role><roleTerm>Printer</roleTerm></role></name>
          <originInfo><dateCreated point="start">1870</dateCreated><dateCreated point="end">1913</dateCreated>
            <place><placeTerm type="code">no</placeTerm><placeTerm type="text">Bergen</placeTerm></place><publisher>Brand</publisher></originInfo>
          <originInfo eventType="digitization"><publisher>The library</publisher><dateIssued>2014</dateIssued></originInfo>
          <subject authority="lcsh"><topic>Whaling</topic><geographic>Norway</geographic></subject>
          <subject><topic>belugas</topic><topic>ice</topic></subject>
          <genre>diaries</genre><physicalDescription><extent unit="pages">12</extent></physicalDescription>
          <language><languageTerm type="text">Norwegian</languageTerm><languageTerm type="code">nor</languageTerm></language>
          <note displayLabel="Source">A gift</note><note type="admin">The donor's address</note>
          <identifier type="local">ms-12</identifier><identifier invalid="yes">ms-21</identifier>
          <location><holdingSimple><copyInformation><shelfLocator>Box 3</shelfLocator></copyInformation></holdingSimple></location>
          <relatedItem type="host"><titleInfo><title>Moe papers</title></titleInfo><subject><topic>not ours</topic></subject></relatedItem>
          <accessCondition type="use and reproduction" xlink:type="simple" xlink:href="https://creativecommons.org/licenses/by/4.0/">CC BY</accessCondition>
          """);

  @Test
  void aRecordGivesItsStatementsInOrderInAnyNamespace() throws IOException {
    assertThat(said(FULL))
        .containsExactly(
            "dc:title The long summer: a diary",
            "dcterms:alternative L'été@fr",
            "dc:creator Zola, Ann, 1842-",
            "dc:creator Navy. Survey Office",
            "dc:contributor Moe, Kari, 1880-1950",
            "bf:contribution [bf:agent Moe, Kari, 1880-1950, bf:role Editor]",
            "bf:contribution [bf:agent Zola, Ann, 1842-, bf:role Author.]",
            "dcterms:created 1870/1913",
            "dc:publisher Brand",
            "bf:place Bergen",
            "dc:subject Whaling--Norway",
            "dc:subject belugas",
            "dc:subject ice",
            "dcterms:spatial Norway",
            "bf:genreForm diaries",
            "dcterms:extent 12 pages",
            "dc:language nor",
            "bf:note Source: A gift",
            "dc:identifier ms-12",
            "bf:shelfMark Box 3",
            "dcterms:isPartOf Moe papers",
            "dc:rights CC BY",
            "dcterms:license https://creativecommons.org/licenses/by/4.0/")
        .isEqualTo(said(FULL.replace("xmlns='http://www.loc.gov/mods/v3'", "")));
  }

  @Test
  void aRecordThatIsMadeFromThoseStatementsSaysTheSame() throws IOException {
    REPO.create("round", "model:SB", "");
    REPO.putDatastream("round", "MODS", "text/xml", FULL);
    assertThat(said(ModsWriter.write(REPO.get("round").description())))
        .containsAll(said(FULL))
        .filteredOn(statement -> statement.startsWith("dc:c"))
        .hasSize(3);
  }

  private static void install(String rules) {
    ModsRules.install(
        REPO.repository(),
        ImportingRepository.ADMIN,
        "@prefix m: <info:fedora/homburg:def/mods#> . " + rules);
  }

  @Test
  void aSiteHasItsOwnRules() throws IOException {
    install(
        "<> m:rule [ m:property dc:coverage ; m:select 'subject/geographic' ; m:value 'concat(.,"
            + " \"!\")' ] .");
    assertThat(said(FULL)).containsExactly("dc:coverage Norway!");
    assertThat(REPO.visitor().find(ModsRules.PID)).isEmpty();
    REPO.setState(ModsRules.PID.value(), State.DELETED);
    assertThat(said(FULL)).contains("dcterms:spatial Norway");
    install("<> m:rule [ m:property dc:type ; m:select 'genre' ] .");
    assertThat(said(FULL)).containsExactly("dc:type diaries");
    REPO.purge(ModsRules.PID.value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "m:property hb:hasRights ; m:select 'note' > not Homburg's own",
        "m:property dc:title > lacks its m:select",
        "m:property dc:title ; m:select 'note[' > is no XPath",
        "m:property dc:title ; m:select 'document(.)' > is no XPath"
      })
  void malformedRulesAreRefused(String rule, String cause) {
    assertThatThrownBy(() -> install("<> m:rule [ " + rule + " ] .")).hasMessageContaining(cause);
  }

  @Test
  void aRuleThatWouldRunForYearsIsStopped() throws IOException {
    String endless = "//*[count(//*[count(//*[count(//*[count(//*[count(//*[count(//*)])])])])])]";
    ModsRules rules =
        ModsRules.read(
            REPO.file(
                "slow.ttl",
                "@prefix m: <info:fedora/homburg:def/mods#> . <> m:rule [ m:property dc:title ;"
                    + " m:select '"
                    + endless
                    + "' ] ."));
    ModsRecord record = ModsRecord.read(REPO.file("r.xml", FULL));
    assertThatThrownBy(
            () ->
                rules.apply(
                    record, new WorkBudget(Limits.STANDARD.with(Limit.QUERY_SECONDS, 1), "it")))
        .hasMessageContaining("query-seconds");
  }
}
