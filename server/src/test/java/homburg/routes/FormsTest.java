package homburg.routes;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.ontologies.ColumnTerms;
import homburg.ontologies.Hb;
import homburg.testing.FormClient;
import homburg.testing.TestServer;
import java.util.function.Function;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The forms that are generated from a model's shapes. */
class FormsTest {
  @RegisterExtension static final TestServer SITE = new TestServer();
  private static final String EX = "http://example.org/";
  private static FormClient archivist;

  @BeforeAll
  static void fill() {
    archivist = FormClient.on(SITE).as("", TestServer.TOKEN);
    SITE.admin()
        .create(
            "m:ship",
            "model:OBJECTTYPEDEFINITION",
            """
            sh:property [ sh:path ex:launched ; sh:name 'Launch' ; sh:datatype xsd:date ; sh:minCount 1 ; sh:maxCount 1 ; sh:order 2 ] ,
              [ sh:path ex:masts ; sh:datatype xsd:integer ; sh:maxInclusive 7 ; sh:defaultValue 3 ; sh:order 1 ] ,
              [ sh:path ex:rig ; sh:in ( 'barque' 'brig' ) ; sh:description 'As built' ] ,
              [ sh:path ex:afloat ; sh:datatype xsd:boolean ; sh:maxCount 1 ] ,
              [ sh:path ex:sister ; sh:class <info:fedora/m:ship> ] ,
              [ sh:path ex:motto ; sh:languageIn ( 'la' ) ]\
            """)
        .is(201);
    SITE.admin()
        .create(
            "m:whaler",
            "model:OBJECTTYPEDEFINITION",
            "rdfs:subClassOf <info:fedora/m:ship> ; sh:property [ sh:path ex:boats ; sh:datatype"
                + " xsd:integer ]")
        .is(201);
    SITE.admin().create("ship:first", "m:ship", "ex:launched '1850-01-02'^^xsd:date").is(201);
  }

  private static String turtle(String pid) {
    return SITE.admin()
        .get("/objects/" + pid + "?format=ttl")
        .is(200)
        .text()
        .replaceAll("\\s+", " ");
  }

  @Test
  void aNewModelHasItsFormAtOnceWithWhatItInherits() {
    Document form = archivist.page("/new?model=m:whaler");
    assertThat(form.select(".field > label").eachText())
        .startsWith(
            "Title (required)",
            "Masts",
            "Launch (required)",
            "Boats",
            "Rig",
            "Afloat",
            "Sister",
            "Motto",
            "Creator");
    assertThat(form.select("[data-property$=rig] option").eachAttr("value"))
        .containsExactly("", "barque", "brig");
    assertThat(form.select("[data-property$=rig] .quiet").text()).isEqualTo("As built");
    assertThat(form.select("[data-property$=sister] option").eachAttr("value"))
        .contains("ship:first");
    archivist
        .submit(
            form,
            "pid",
            "ship:new",
            "dc:title|0",
            " Pequod ",
            EX + "launched|0",
            "1841-06-01",
            EX + "afloat|0",
            "false",
            EX + "sister|0",
            "ship:first",
            EX + "motto|0",
            "Nil",
            EX + "motto|0|@",
            "la",
            "property",
            "dcterms:source",
            "value",
            "https://example.org/book")
        .is(303);
    assertThat(turtle("ship:new"))
        .contains(
            "\"Pequod\"",
            "\"1841-06-01\"^^xsd:date",
            "masts> 3",
            "afloat> false",
            "sister> <info:fedora/ship:first>",
            "\"Nil\"@la",
            "dcterms:source <https://example.org/book>",
            "rights:private",
            "m:whaler");
  }

  @Test
  void violationsStandBesideTheirFieldsAndNothingTypedIsLost() {
    Document refused =
        FormClient.parse(
            archivist.submit(
                archivist.page("/new?model=m:ship"),
                "pid",
                "ship:bad",
                "dc:creator|0",
                "<b>\"Yard\"",
                EX + "launched|0",
                "June",
                EX + "masts|0",
                "9"));
    assertThat(refused.select("[data-property=dc:title] .violation").text())
        .contains("must give the object a title");
    assertThat(refused.select("[data-property$=launched] .violation").text())
        .isEqualTo("Launch must be a date such as 1999-12-31 (found the text \"June\").");
    assertThat(refused.select("[data-property$=masts] .violation").text())
        .contains("must be at most 7");
    assertThat(refused.select("[aria-invalid]")).hasSize(3);
    SITE.admin().object("ship:bad").is(404);
    archivist.submit(refused, "state", "draft").is(303);
    assertThat(SITE.admin().values("ship:bad", "dc:creator")).containsExactly("<b>\"Yard\"");
    Document again =
        FormClient.parse(
            archivist.submit(
                archivist.page("/new?model=SB"), "pid", "ship:bad", "dc:title|0", "x"));
    assertThat(again.select("[role=alert]").text()).contains("is in use");
  }

  @Test
  void savingChangesOnlyWhatWasChanged() {
    SITE.admin()
        .put(
            "e:odd",
            """
            <> a model:SB ; dc:title 'Titel'@de , 'Title'@en ; dc:creator 'Z' , ' A ' , '' , 'M\\r\\nN' ; dc:description '\\nfirst\\n\\n<third> ' ; ex:count '007'^^xsd:integer , 8 ;
              ex:link <urn:isbn:1> , <#part> ; ex:list ( 1 [ ex:deep 'x' ] ) ; ex:blank [ ex:v 1 ] , [ ex:v 2 ] . <#part> ex:v 'kept' .\
            """)
        .is(201);
    String before = turtle("e:odd");
    archivist.submit(archivist.page("/objects/e:odd/edit")).is(303);
    assertThat(turtle("e:odd")).isEqualTo(before);
    Document form = archivist.page("/objects/e:odd/edit");
    form.select("[data-property$=blank] .row").first().remove();
    form.select("[data-property=dc:title] ol")
        .first()
        .prependChild(form.select("[data-property=dc:title] .row").last());
    archivist
        .submit(
            form,
            EX + "count|1",
            "9",
            EX + "link|0",
            "urn:isbn:2",
            "dc:title|0",
            "Überschrift",
            "message",
            "Tidy")
        .is(303);
    Function<String, String> description =
        text -> text.replaceAll("hb:(version|modified) \\S+", "");
    assertThat(description.apply(turtle("e:odd")))
        .isEqualTo(
            description
                .apply(before)
                .replace("\"Titel\"@de , \"Title\"@en", "\"Title\"@en , \"Überschrift\"@de")
                .replace(", 8", ", 9")
                .replace("isbn:1", "isbn:2")
                .replace("[ <" + EX + "v> 1 ] , ", ""));
    assertThat(SITE.admin().get("/objects/e:odd/versions").strings("/versions", "message"))
        .endsWith("Tidy");
  }

  @Test
  void whatSomeoneElseChangedMeanwhileStaysOrIsShownFirst() {
    SITE.admin().create("e:both", "model:SB", "dc:subject 'old' ; dc:creator 'old'").is(201);
    Document form = archivist.page("/objects/e:both/edit");
    SITE.admin()
        .patch(
            "e:both",
            "DELETE DATA { <> dc:subject 'old' } ; INSERT DATA { <> dc:subject 'theirs' }")
        .is(204);
    archivist.submit(form, "dc:creator|0", "mine").is(303);
    assertThat(turtle("e:both")).contains("\"mine\"", "\"theirs\"");
    Document clash = FormClient.parse(archivist.submit(form, "dc:subject|0", "ours"));
    assertThat(clash.select("[data-property=dc:subject] .violation").text())
        .contains("someone else", "theirs");
    assertThat(SITE.admin().values("e:both", "dc:subject")).containsExactly("theirs");
    archivist.submit(clash).is(303);
    assertThat(turtle("e:both")).contains("\"mine\"", "\"ours\"").doesNotContain("theirs");
  }

  @Test
  void anEmbargoIsMadeAndLiftedThroughTheFormOfItsGrants() {
    archivist
        .submit(
            archivist.page("/new?model=RIGHTS"),
            "pid",
            "r:later",
            "dc:title|0",
            "Later",
            "hb:grant|0|hb:level|1000000",
            Hb.NAMESPACE + "download",
            "hb:grant|0|hb:to|1000000",
            Hb.NAMESPACE + "everyone",
            "hb:grant|0|hb:from|1000000",
            "2999-01-01")
        .is(303);
    SITE.admin()
        .put("e:held", "<> a model:SB ; dc:title 'x' ; hb:hasRights <info:fedora/r:later> .")
        .is(201);
    SITE.visitor().object("e:held").is(404);
    assertThat(
            FormClient.parse(
                    archivist.submit(
                        archivist.page("/objects/r:later/edit"), "hb:grant|0|hb:from|0", "soon"))
                .select("[data-property=hb:grant] .violation")
                .text())
        .contains("xsd:date");
    archivist
        .submit(archivist.page("/objects/r:later/edit"), "hb:grant|0|hb:from|0", "2001-01-01")
        .is(303);
    SITE.visitor().object("e:held").is(200);
  }

  @Test
  void aTablesOwnColumnHasItsHeadingInTheFormAndInASnippet() {
    SITE.admin()
        .create(
            "kept:1",
            "model:SB",
            "<%s> 'quarto' ; <%s> 'octavo'"
                .formatted(
                    ColumnTerms.property("Box no.").getURI(),
                    ColumnTerms.property("Größe (cm)").getURI()))
        .is(201);
    assertThat(archivist.page("/objects/kept:1/edit").select(".field > label").eachText())
        .contains("Box no.", "Größe (cm)");
    assertThat(archivist.page("/search?q=quarto").select(".snippet").text())
        .isEqualTo("Box no.: quarto");
    assertThat(archivist.page("/search?q=octavo").select(".snippet").text())
        .isEqualTo("Größe (cm): octavo");
  }
}
