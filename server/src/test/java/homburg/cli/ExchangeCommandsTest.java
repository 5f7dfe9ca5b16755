package homburg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.demo.Demo;
import homburg.disk.Disk;
import homburg.imports.ImportReport;
import homburg.syntax.Json;
import homburg.testing.ApiClient;
import homburg.testing.CommandRun;
import homburg.testing.FoxmlBuilder;
import homburg.testing.ImportInputs;
import homburg.testing.ModsRecords;
import homburg.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The options, output and exit codes of import, export, mapping and check-rights. */
class ExchangeCommandsTest {
  @RegisterExtension static final TestServer SITE = new TestServer();
  @RegisterExtension static final TestServer EMPTY = new TestServer();

  private final ApiClient admin = SITE.admin();

  private static Path foxml(Object... documents) throws IOException {
    return FoxmlBuilder.folder(SITE.file(""), documents);
  }

  @Test
  void anImportPrintsItsCountsItsTopObjectItsDuplicatesAndItsWarnings() throws IOException {
    String held = admin.depositAs("t:held", SITE.file("held.txt", "seen before"));
    Path tree =
        ImportInputs.folder(
            SITE.file("scans"),
            "1.txt",
            "seen before",
            "2.txt",
            "twice",
            "3.txt",
            "twice",
            ".DS_Store",
            "x",
            "Thumbs.db",
            "x");

    assertThat(CommandRun.on(SITE, "import", "folder", tree, "--dry-run").exits(0).out())
        .contains("nothing was changed: 7 objects new");
    CommandRun run = CommandRun.on(SITE, "import", "folder", tree, "--rights", "public");

    assertThat(SITE.visitor().values(run.top(), "dc:title")).containsExactly("scans");
    assertThat(run.out())
        .contains(
            "scans/1.txt has bytes that are already held by " + held,
            "scans/3.txt has the same bytes as scans/2.txt");
    assertThat(run.err()).contains("hidden or system file is left out. (and 1 more like it)");
    assertThat(CommandRun.on(SITE, "import", "folder", tree).exits(0).out())
        .contains("0 objects new, 0 changed");
  }

  @Test
  void aLinkThatLeadsOutsideTheFolderBreaksTheRequestOff() throws IOException {
    Path tree = ImportInputs.folder(SITE.file("linked"), "a.txt", "inside");
    Files.createSymbolicLink(tree.resolve("b.txt"), SITE.file("private.txt", "outside"));
    assertThat(CommandRun.on(SITE, "import", "folder", tree).exits(1).err())
        .contains("b.txt", "leads outside");
    assertThat(admin.select("SELECT ?s { ?s dc:title 'linked' }")).isEmpty();
  }

  @Test
  void aTableIsSentWithItsFilesAndItsOptionsAndExportedToAFile() throws IOException {
    Path table =
        ImportInputs.folder(
                SITE.file("tables"),
                "days.csv",
                "pid,title,date,file\nday:first,x,03/04/2001,a/b.txt\n",
                "a/b.txt",
                "a day")
            .resolve("days.csv");

    assertThat(CommandRun.on(SITE, "import", "csv", table).errors())
        .singleElement()
        .asString()
        .startsWith("days.csv, row 2, column date: The date '03/04/2001' is ambiguous");
    CommandRun.on(SITE, "import", "csv", table, "--dates", "dmy").exits(0);
    assertThat(admin.values("day:first", "dc:date")).containsExactly("2001-04-03");

    Path exported = SITE.file("export/all.csv");
    CommandRun.on(SITE, "export", "csv", "day:first", exported).exits(0);
    assertThat(CommandRun.on(SITE, "import", "csv", exported).exits(0).out())
        .contains("0 objects new, 0 changed, 1 unchanged");
  }

  @Test
  void anExportedBagRestoresAnObjectWithAllBelowItInAnEmptyRepository() throws IOException {
    ApiClient api = SITE.admin();
    Demo.install(SITE.homburg());
    api.create("r:own", "model:RIGHTS", "hb:grant [ hb:to hb:everyone ; hb:level hb:present ]")
        .is(201);
    api.create("t:above", "model:COLLECTION", "").is(201);
    api.patch("demo:collection", "INSERT DATA { <> hb:isPartOf <info:fedora/t:above> }").is(204);
    api.setRights("demo:noon", "r:own").is(204);
    api.setRights("demo:dusk.tif", "private").is(204);
    api.send("PUT", "/objects/demo:dawn/state", "text/plain", "draft").is(204);
    api.send("PUT", "/objects/demo:dawn/datastreams/ELSEWHERE?url=https://example.org/a").is(201);
    Path bag = SITE.file("out/demo");
    CommandRun.on(SITE, "export", "bagit", "demo:collection", bag).exits(0);

    assertThat(CommandRun.on(EMPTY, "import", "bagit", bag).exits(0).err())
        .contains("It was part of t:above");
    String everything =
        "SELECT ?s ?p ?o { ?s ?p ?o FILTER (REGEX(STR(?s), '/(demo|r):') && !isBlank(?o) && ?o !="
            + " <info:fedora/t:above> && ?p NOT IN (hb:version, hb:created, hb:modified,"
            + " hb:formerRights)) }";
    assertThat(EMPTY.admin().select(everything))
        .hasSizeGreaterThan(400)
        .containsExactlyInAnyOrderElementsOf(api.select(everything));
    assertThat(
            EMPTY.visitor().present("demo:bells", "IMAGE_PRESENTATION?maxWidth=32").is(200).bytes())
        .isEqualTo(api.present("demo:bells", "IMAGE_PRESENTATION?maxWidth=32").bytes());

    CommandRun.on(SITE, "export", "bagit", "demo:collection", SITE.file("out/demo.zip")).exits(0);
    assertThat(CommandRun.on(SITE, "import", "bagit", SITE.file("out/demo.zip")).exits(0).out())
        .contains("0 objects new, 0 changed");
    assertThat(CommandRun.on(SITE, "export", "bagit", "demo:collection", bag).exits(1).err())
        .contains("is there already");
  }

  @Test
  void anExportThatMeetsDamageLeavesNoBag() throws IOException {
    String file = SITE.admin().depositAs("t:rotten", SITE.file("rotten.txt", "a".repeat(300_000)));
    Files.writeString(
        SITE.folderOf(file).resolve("v1/content/datastreams/CONTENT"), "b".repeat(300_000));
    for (String name : List.of("rotten/bag", "rotten/bag.zip")) {
      CommandRun.on(SITE, "export", "bagit", "t:rotten", SITE.file(name)).exits(1);
    }
    assertThat(SITE.file("rotten")).isEmptyDirectory();
  }

  @Test
  void aMigrationPrintsAnAccountOfEachObjectAndWritesItsReport() throws IOException {
    assertThat(
            CommandRun.on(SITE, "import", "foxml", foxml(FoxmlBuilder.edited("k:1")))
                .exits(0)
                .out())
        .contains("k:1", "Objects: 1 imported. Checksums: 3 not given, 2 verified.");
    Path folder = foxml("", new FoxmlBuilder("bad:untitled").label(""), new FoxmlBuilder("good:1"));
    Path file = SITE.file("report.json");

    CommandRun dry = CommandRun.on(SITE, "import", "foxml", folder, "--dry-run").exits(1);
    admin.object("good:1").refuses(404);
    CommandRun run = CommandRun.on(SITE, "import", "foxml", folder, "--report", file).exits(1);

    assertThat(List.of(dry.out(), run.out()))
        .allMatch(out -> out.contains("Objects: 1 draft, 1 failed, 1 imported."));
    assertThat(run.err()).contains("not well-formed", "bad:untitled arrives as a draft: dc:title");
    assertThat(Json.read(Files.readString(file), ImportReport.class).accounts())
        .extracting(account -> account.pid() + " " + account.outcome())
        .contains("bad:untitled draft", "good:1 imported");
  }

  @Test
  void thePrintedMappingCanBeAddedToAndGivenToAnImport() throws IOException {
    Path mapping =
        SITE.file(
            "viewers.ttl",
            CommandRun.on(SITE, "mapping").exits(0).out()
                + "[] f3:viewer 'scholar' ; f3:group 'lab' .");
    Path folder = foxml(new FoxmlBuilder("closed:lab").relations("isl:isViewableByRole scholar"));
    Path slip =
        SITE.file(
            "slip.ttl", "<info:fedora/a:b> <info:fedora/homburg:def/fedora3#become> model:IMAGE .");

    assertThat(CommandRun.on(SITE, "import", "foxml", folder, "--mapping", slip).exits(1).err())
        .contains("no term f3:become");
    CommandRun.on(SITE, "import", "foxml", folder, "--rights", "public", "--mapping", mapping)
        .exits(0);

    SITE.visitor().object("closed:lab").refuses(404);
    admin.newUser("member", "reader", "lab").object("closed:lab").is(200);
  }

  @Test
  void foxmlIsExportedToAFolderOrAsOneDocument() throws IOException {
    admin.create("e:top", "model:COLLECTION", "dc:subject 'before'").is(201);
    admin.create("e:part", "model:SB", "hb:isPartOf <info:fedora/e:top>").is(201);
    Path folder = SITE.file("foxml");
    Path file = SITE.file("alone.xml");

    CommandRun.on(SITE, "export", "foxml", "e:top", folder).exits(0);
    CommandRun.on(SITE, "export", "foxml", "e:top", file).exits(0);

    assertThat(Disk.list(folder)).hasSize(2);
    Files.writeString(file, Files.readString(file).replace(">before<", ">after<"));
    assertThat(CommandRun.on(EMPTY, "import", "foxml", file).exits(0).err())
        .contains("changed after Homburg exported it");
    assertThat(EMPTY.admin().values("e:top", "dc:subject")).containsExactly("after");
  }

  @Test
  void checkRightsFailsUntilNoObjectIsTooOpen() throws IOException {
    Path folder = foxml(new FoxmlBuilder("old:1"), new FoxmlBuilder("old:2"));
    CommandRun.on(SITE, "import", "foxml", folder, "--rights", "public").exits(0);
    String dark =
        "<rightsMetadata><access"
            + " type='discover'><machine><none/></machine></access></rightsMetadata>";
    for (String pid : List.of("old:1", "old:2")) {
      admin
          .send("PUT", "/objects/" + pid + "/datastreams/rightsMetadata", "text/xml", dark)
          .is(201);
    }
    admin.setRights("old:2", "rights:view-only").is(204);

    assertThat(CommandRun.on(SITE, "check-rights").exits(1).out())
        .contains(
            "old:1 has rights:public.",
            "old:2 has rights:view-only, which was set here",
            "2 too open");
    assertThat(CommandRun.on(SITE, "check-rights", "--mend").exits(1).out())
        .contains("1 mended, 1 too open");
    CommandRun.on(SITE, "check-rights", "--mend-all").exits(0);
    assertThat(CommandRun.on(SITE, "check-rights").exits(0).out()).contains("0 mended, 0 too open");
  }

  @Test
  void aMapIsSuggestedEditedAndGivenAndThePageShowsAKeptColumn() throws IOException {
    Path table =
        SITE.file("own.csv", "Name,Makers,<b>Box</b> no.,file\nEwer,Brand; Moe,12,absent.tif\n");
    Path map = SITE.file("map.csv");
    assertThat(CommandRun.on(SITE, "import", "csv", table, "--suggest-map", map).exits(0).err())
        .contains("Read as", "dc:title");
    assertThat(admin.select("SELECT ?s { ?s dc:title 'Ewer' }")).isEmpty();

    Files.writeString(
        map,
        Files.readString(map)
            .replace("Name\",\"keep", "Name\",\"title")
            .replace("Makers\",\"keep", "Makers\",\"creator"));
    String pid =
        CommandRun.on(SITE, "import", "csv", table, "--map", map, "--split", ";", "--metadata-only")
            .exits(0)
            .top();

    assertThat(admin.values(pid, "dc:creator")).containsExactly("Brand", "Moe");
    assertThat(admin.with("Accept", "text/html").get("/objects/" + pid).text())
        .contains("<dt>&lt;b&gt;Box&lt;/b&gt; no.</dt>", "absent.tif");
  }

  @Test
  void theRulesForModsArePrintedEditedAndApplied() throws IOException {
    String pid =
        CommandRun.on(
                SITE, "import", "mods", SITE.file("r.xml", ModsRecords.titled("Tides", "belugas")))
            .exits(0)
            .top();
    String rules = CommandRun.on(SITE, "mods", "rules").exits(0).out();
    assertThat(
            CommandRun.on(SITE, "mods", "rules", SITE.file("bad.ttl", "<> dc:title 'x' ."))
                .exits(1)
                .err())
        .contains("no m:rule");

    CommandRun.on(
            SITE,
            "mods",
            "rules",
            SITE.file("rules.ttl", rules.replace("dc:subject", "dc:coverage")))
        .exits(0);

    assertThat(CommandRun.on(SITE, "mods", "update").exits(0).out()).contains("1 updated");
    assertThat(admin.object(pid).text()).contains("dc:coverage").doesNotContain("dc:subject");
  }
}
