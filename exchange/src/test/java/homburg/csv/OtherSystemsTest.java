package homburg.csv;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.access.Caller;
import homburg.imports.ImportReport;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.syntax.RdfFormat;
import homburg.testing.ImportInputs;
import homburg.testing.ImportedContent;
import homburg.testing.ImportingRepository;
import homburg.testing.TestSearcher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables as other systems write them. */
@Tag("engines")
class OtherSystemsTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private final ImportedContent admin = ImportedContent.byAdmin(REPO);

  private static ImportReport load(String name, String text, String... options) throws IOException {
    return REPO.imported("csv", REPO.file(name, text), options);
  }

  private static List<String> titled(String title) {
    return REPO.select("SELECT ?s { ?s dc:title ?t FILTER (STR(?t) = \"" + title + "\") }");
  }

  private static String pid(String title) {
    assertThat(titled(title)).as(title).hasSize(1);
    return titled(title).get(0);
  }

  private static List<String> values(String title, String property) {
    return REPO.values(pid(title), property);
  }

  private static String seen(String title) {
    DigitalObject object = REPO.get(pid(title));
    return object.state().label() + " " + object.rights().value().replace("rights:", "");
  }

  @Test
  void anUnknownColumnIsKeptSearchedQueriedAndExportedUnderItsHeading() throws IOException {
    REPO.create("kept", "model:COLLECTION", "");
    ImportReport report =
        load(
            "kept.csv",
            ",title,Box no. (old),location,作者,=odd,titel\n7,Jug,12 b,Hammerfest,王,x,Krug\n",
            "parent=kept");

    assertThat(report.tables().get(0).columns())
        .extracting(
            column -> column.heading() + ">" + column.property() + ">" + column.suggestion())
        .containsExactly(
            "Column 1>keep>",
            "title>dc:title>",
            "Box no. (old)>keep>",
            "location>keep>dcterms:spatial",
            "作者>keep>",
            "=odd>keep>",
            "titel>keep>dc:title");
    assertThat(new TestSearcher(REPO, Caller.PUBLIC).pids("location:hammerfest"))
        .containsExactly(pid("Jug"));
    assertThat(
            REPO.select(
                "SELECT ?b ?a { ?s hbcol:Box_x0020_no_x002E__x0020__x0028_old_x0029_ ?b ; hbcol:作者"
                    + " ?a }"))
        .containsExactly("12 b 王");
    assertThat(RdfFormat.RDF_XML.write(REPO.get(pid("Jug")).description().triples()))
        .contains("12 b");

    String export = new String(REPO.export("csv", "kept"), StandardCharsets.UTF_8);
    assertThat(export).contains("\"Box no. (old)\"", "\"location\"", "\"作者\"", "\"'=odd\"");
    assertThat(load("again.csv", export).unchanged()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "dc.contributor.author > dc:creator",
        "dc.contributor.advisor[en_US] > dc:contributor@en-US",
        "dc.date.issued[] > dcterms:issued",
        "dc.description.abstract[en] > dcterms:abstract@en",
        "dc.date.accessioned > keep",
        "dc.identifier.uri > dc:identifier",
        "dc.relation.ispartof > dcterms:isPartOf",
        "Dublin Core:Creator > dc:creator",
        "Dublin Core:Date Created > dcterms:created",
        "Item Type Metadata:URL > keep",
        "dcterms:subject @fr > dcterms:subject@fr",
        "field_description > dc:description",
        "field_edtf_date_issued > dcterms:issued",
        "field_extent > dcterms:extent",
        "field_member_of > keep",
        "field_weight > order",
        "weight > keep",
        "creator_2 > dc:creator",
        "Coverage-Spatial > dcterms:spatial",
        "date-is-approximate? > keep",
        "source_location > keep",
        "filename > file",
        "parent_id > parent"
      })
  void aHeadingOfAnotherSystemIsUnderstood(String heading, String word) {
    assertThat(ColumnMap.word(new Headings(Set.of(), Dialect.PLAIN).read(0, heading)))
        .isEqualTo(word);
  }

  @Test
  void dSpaceSplitsAtTwoBarsAndAPlusIsNoId() throws IOException {
    load(
        "dspace.csv",
        "id,collection,dc.title[en],dc.contributor.author\n"
            + "+,1/2,Ebb | flow,Brand||Moe\n"
            + "+,1/2,Neap,\n");
    assertThat(values("Ebb | flow", "dc:creator")).containsExactly("Brand", "Moe");
    assertThat(values("Neap", "hbcol:collection")).containsExactly("1/2");
  }

  @Test
  void contentDmWritesTabsWithoutQuotesAndDatesItsRecords() throws IOException {
    load(
        "cdm.txt",
        "Title\tNote\tDate created\tCONTENTdm number\n"
            + "\"Ajax\" at sea\t\"six\t2009-01-02\t1\n"
            + "Hull\t3\" wide\t2009-01-02\t2\n");
    assertThat(
            REPO.select(
                "SELECT ?t ?n { ?s hbcol:Note ?n ; dc:title ?t FILTER NOT EXISTS { ?s"
                    + " dcterms:created ?d } } ORDER BY ?t"))
        .containsExactly("\"Ajax\" at sea \"six", "Hull 3\" wide");
  }

  @Test
  void ownIdsLinkRowsAndIdentifyThemAgain() throws IOException {
    String table =
        "id,parent_id,title,field_weight,field_model\n"
            + "3,1,Leaf two,2,Page\n"
            + "2,1,Leaf one,1,Page\n"
            + "1,,Ledger,,Paged Content\n"
            + "4,9,Stray,,Page\n";
    assertThat(warningsOf(load("metadata.csv", table)))
        .contains("row 5, column parent_id: No row has this id");
    assertThat(admin.memberTitles(pid("Ledger"))).containsExactly("Leaf one", "Leaf two");

    assertThat(load("metadata.csv", table.replace("Leaf two", "Last leaf")))
        .extracting(ImportReport::created, ImportReport::updated)
        .containsExactly(0, 1);
    assertThat(load("metadata (2).csv", table.replace("4,9,Stray", "4,1,Found")).created())
        .isZero();
    assertThat(admin.memberTitles(pid("Ledger"))).containsExactly("Leaf one", "Leaf two", "Found");
  }

  @Test
  void anotherTableWithTheSameIdsReplacesNothing() throws IOException {
    load("items.csv", "id,title\n1,Apple\n2,Pear\n3,Plum\n");
    assertThat(load("boats.csv", "id,title\n1,Ketch\n").created()).isEqualTo(1);
    assertThat(load("items.csv", "id,title\n1,Oak\n2,Elm\n3,Ash\n").created()).isEqualTo(3);
    assertThat(load("items.csv", "id,title\n1,Oak\n2,Elm\n3,Ash\n").unchanged()).isEqualTo(3);
    assertThat(load("boats.csv", "id,title\n1,Yawl\n").updated()).isEqualTo(1);
    assertThat(List.of("Apple", "Pear", "Plum", "Oak", "Yawl"))
        .allSatisfy(title -> assertThat(titled(title)).hasSize(1));
  }

  @Test
  void aRowThatAnEarlierReleaseKnewByItsCellsKeepsItsPid() throws IOException {
    Pid earlier =
        Pid.derived(
            "csv",
            "null",
            List.of(
                "http://purl.org/dc/elements/1.1/identifier [X-1]",
                "http://purl.org/dc/elements/1.1/title [Old]"));
    REPO.put(earlier.value(), "<> a model:SB ; dc:title 'Old' ; dc:identifier 'X-1' .");
    assertThat(load("old.csv", "title,identifier\nOld,X-1\n").unchanged()).isEqualTo(1);
  }

  @Test
  void childrenAndAnEarlierTablesIdsLinkTooAndACycleIsBroken() throws IOException {
    ImportReport report =
        load(
            "bulk.csv",
            "source_identifier,title,children,model\n"
                + "w-1,Upper,w-2;w-3,Work\n"
                + "w-2,Lower,w-1,Work\n"
                + "w-3,Empty,,Collection\n");
    assertThat(warningsOf(report))
        .contains("part of itself", "Values such as 'Work' are not Homburg's");
    load("more.csv", "source_identifier,title,parents\nw-4,Later,w-1\n");

    assertThat(admin.memberTitles(pid("Upper"))).containsExactly("Lower", "Empty", "Later");
    assertThat(values("Upper", "hb:isPartOf")).isEmpty();
    assertThat(admin.models(pid("Empty"))).containsExactly("model:COLLECTION");
    assertThat(values("Lower", "hbcol:model")).containsExactly("Work");
  }

  @Test
  void aRowWithoutATitleGetsOne() throws IOException {
    ImportReport report =
        load(
            "untitled.csv",
            "objectid,parentid,Name,filename,note\n"
                + "u1,,Named,a.tif,\n"
                + "u2,,,scans/Filed.tif,\n"
                + "u3,,,,\n"
                + ",u1,,,x\n"
                + ",,,,y\n",
            "metadataOnly=true");
    assertThat(
            REPO.select(
                "SELECT ?t { ?s dc:title ?t FILTER (STR(?t) IN ('Named', 'Filed', 'u3',"
                    + " 'Untitled')) } ORDER BY ?t"))
        .containsExactly("Filed", "Named", "Named", "Untitled", "u3");
    assertThat(warningsOf(report))
        .contains("from its Name", "from its file", "from its id", "from its parent's");
    assertThat(load("terms.csv", "dcterms:title\nTides\n").warnings()).isEmpty();
    assertThat(titled("Tides")).hasSize(1);
  }

  @Test
  void anotherSystemsRightsModelParentAndStateAreDescription() throws IOException {
    load(
        "foreign.csv",
        "title,rights,model,parent,state,order\n"
            + "Ford,In copyright,Model T,Cars,Idaho,Coleoptera\n"
            + "Fiat,Public,500,Cars,Ohio,\n");
    assertThat(
            Stream.of("dc:rights", "hbcol:model", "hbcol:parent", "hbcol:state", "hbcol:order")
                .map(name -> values("Ford", name).get(0)))
        .containsExactly("In copyright", "Model T", "Cars", "Idaho", "Coleoptera");
    assertThat(seen("Fiat")).isEqualTo("active private");

    load("cb.csv", "objectid,title,rights\n1,Free,Public\n");
    assertThat(seen("Free")).isEqualTo("active private");
    assertThat(
            errors(
                REPO.tryImport(
                    "csv",
                    REPO.file("slip.csv", "title,rights\nA,public\nB,privte\n"),
                    "rights=public")))
        .anyMatch(error -> error.contains("row 3") && error.contains("privte"));
  }

  @ParameterizedTest
  @CsvSource({
    "published, 0, draft public",
    "published, 1, active public",
    "Published, 1901, active public",
    "status, Unpublished, draft public",
    "state, Inactive, draft public",
    "visibility, restricted, active private",
    "visibility, lease, active private",
    "visibility, Open., active public",
    "access, Ｐｒｉｖａｔｅ, active private",
    "o:is_public, false, active private",
    "Private, x, active private",
    "private, No, active public",
    "restricted, Not restricted, active public",
    "restricted, Not for publication, active private",
    "embargo, Open in 2050, active private",
    "withdrawn, TRUE, draft public",
    "withdrawn, by the donor on 3/4/2020, draft public",
    "Draft, 12 ft, active public",
    "embargo_release_date, 2999-01-01, active private",
    "Restrictions, None, active public",
    "rights, Restricted: staff only, active private",
    "rights, Private collection, active public",
    "rigths, private, active private",
    "dc.rights.accessRights, info:eu-repo/semantics/closedAccess, active private"
  })
  void aColumnThatSaysARowIsHiddenIsObeyedForAllBelowIt(
      String heading, String value, String expected) throws IOException {
    String name = heading.replace(':', ' ') + value.replace('/', ' ');
    load(
        name + ".csv",
        "id,parent_id,title,%s\n1,,%s,%s\n2,1,Page of %s,\n".formatted(heading, name, value, name),
        "rights=public");
    assertThat(List.of(seen(name), seen("Page of " + name))).containsOnly(expected);
  }

  @Test
  void whatStaffHavePublishedStaysSoUntilTheCellChanges() throws IOException {
    load("later.csv", "id,title,published\n1,Reviewed,0\n");
    REPO.setState(pid("Reviewed"), State.ACTIVE);
    assertThat(load("later.csv", "id,title,published\n1,Reviewed,0\n").unchanged()).isEqualTo(1);
    load("later.csv", "id,title,published\n1,Reviewed,no\n");
    assertThat(seen("Reviewed")).startsWith("draft");
  }

  @Test
  void filesAreFoundWhereTheirSystemKeepsThemOrAreKeptAsText() throws IOException {
    String table = "objectid,title,filename\nf1,Letter,a.txt\nf2,Film,https://example.org/v\n";
    Path folder = ImportInputs.folder(REPO.file("site"), "t.csv", table);
    assertThat(warningsOf(REPO.imported("csv", folder.resolve("t.csv"))))
        .contains("No file of the column filename");

    ImportInputs.folder(folder, "objects/a.txt", "Dear all");
    REPO.imported("csv", folder.resolve("t.csv"));
    assertThat(REPO.bytes(Inference.files(REPO.get(pid("Letter"))).get(0).value(), "CONTENT"))
        .asString()
        .isEqualTo("Dear all");
    assertThat(values("Film", "hbcol:filename")).containsExactly("https://example.org/v");

    Files.writeString(folder.resolve("t.csv"), table + "f3,Lost,b.txt\n");
    assertThat(errors(REPO.tryImport("csv", folder.resolve("t.csv"))))
        .singleElement()
        .asString()
        .contains("row 4", "--metadata-only");
    load("names.csv", "title,file\nNamed only,x.tif\n", "metadataOnly=true");
    assertThat(values("Named only", "hbcol:file")).containsExactly("x.tif");
  }

  @Test
  void aMapSaysOtherwiseAndTheSuggestedOneChangesNothing() throws IOException {
    String table =
        "Nr,Titre,Auteurs,Dans,Prix,title,En ligne\n"
            + "n1,Port,Zola; Abel,,9,x,non\n"
            + "n2,Quai,,n1,8,y,oui\n";
    String map =
        "Heading;Property;Split\n"
            + "Nr;id;\n"
            + "titre;title@fr;\n"
            + "Auteurs;dc:creator;\";\"\n"
            + "Dans;parent;\n"
            + "Prix;skip;\n"
            + "title;keep;\n"
            + "En ligne;visibility;\n"
            + "Gone;keep;\n";
    assertThat(warningsOf(load("fr.csv", table, "map=" + map, "rights=public")))
        .contains("The map has 'Gone'");
    assertThat(values("Port", "dc:creator")).containsExactly("Zola", "Abel");
    assertThat(values("Port", "hbcol:Prix")).isEmpty();
    assertThat(values("Port", "hbcol:title")).containsExactly("x");
    assertThat(admin.memberTitles(pid("Port"))).containsExactly("Quai");
    assertThat(seen("Quai")).isEqualTo("active private");
    assertThat(
            load("export.csv", new String(REPO.export("csv", pid("Port")), StandardCharsets.UTF_8))
                .unchanged())
        .isEqualTo(2);

    ImportReport suggested = load("fr.csv", table, "map=" + map, "suggestMap=true");
    assertThat(suggested.loaded()).isFalse();
    assertThat(load("fr.csv", table, "map=" + suggested.tables().get(0).map()).unchanged())
        .isEqualTo(2);
    assertThat(
            errors(
                REPO.tryImport("csv", REPO.file("fr.csv"), "map=heading,property\nNr,nonsense\n")))
        .singleElement()
        .asString()
        .contains("'nonsense' for Nr");
  }

  @Test
  void aRowWithAddressesIsNoHeaderAndARowOfTotalsIsReported() throws IOException {
    ImportReport report =
        load(
            "sums.csv",
            "Shelf list\n"
                + "title,link,thumb,pages\n"
                + "-,-,,-\n"
                + "Total,,,1\n"
                + "Second,http://example.org/2,http://example.org/t,2\n"
                + "Total,,,3\n");
    assertThat(report.created()).isEqualTo(2);
    assertThat(warningsOf(report))
        .contains("row 6: This looks like a row of totals, and is left out: Total, 3.");
    assertThat(
            errors(
                REPO.tryImport(
                    "csv", REPO.file("none.csv", "Jug,1998,http://example.org/1\nCup,1999,\n"))))
        .singleElement()
        .asString()
        .contains("No header was found");
  }

  @Test
  void tooManyColumnsAreRefused() throws IOException {
    assertThat(
            errors(
                REPO.tryImport(
                    "csv", REPO.file("wide.csv", "title" + ",x".repeat(1_000) + "\nA\n"))))
        .singleElement()
        .asString()
        .contains("1,000 columns");
  }

  @Test
  void aColumnThatSeemsMeantForStaffIsPointedOut() throws IOException {
    assertThat(
            warningsOf(
                    load(
                        "notes.csv",
                        "title,dc.description.provenance[en],Internal notes,Notes\nMemo,a,b,c\n"))
                .lines())
        .hasSize(2)
        .allMatch(warning -> warning.contains("skip"));
  }
}
