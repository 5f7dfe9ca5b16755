package homburg.migration;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.core.Progress;
import homburg.fedora3.MigrationTerms;
import homburg.mods.ModsRules;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.testing.FoxmlBuilder;
import homburg.testing.MigratingRepository;
import homburg.testing.ModsRecords;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("engines")
class ModsUpdateTest {
  @RegisterExtension static final MigratingRepository REPO = new MigratingRepository();

  private static ModsUpdate.Report update() {
    return new ModsUpdate(REPO.repository(), MigratingRepository.ADMIN, REPO.limits())
        .run(new Progress(System::nanoTime));
  }

  private static FoxmlBuilder book(String pid) {
    return new FoxmlBuilder(pid)
        .dc("<dc:title>Book</dc:title><!-- Fedora's own -->")
        .inline("MODS", ModsRecords.titled("The book", "belugas"));
  }

  private static FoxmlBuilder untitled(String pid) {
    return new FoxmlBuilder(pid).label("").inline("descMetadata", ModsRecords.titled("Tides"));
  }

  private static void assertIsRead(String book, String untitled) {
    assertThat(REPO.values(book, "dc:title")).containsExactly("Book");
    assertThat(REPO.values(book, "dcterms:alternative")).containsExactly("The book");
    assertThat(REPO.values(book, "dc:subject")).containsExactly("belugas");
    assertThat(REPO.fedoraContent(REPO.admin(), book, "DC")).asString().contains("Fedora's own");
    assertThat(REPO.visitor().find(new Pid(untitled))).map(DigitalObject::title).contains("Tides");
    assertThat(List.of(REPO.get(book), REPO.get(untitled))).allMatch(MigrationTerms::isAsMigrated);
  }

  @Test
  void aMigrationReadsTheRecords() throws IOException {
    REPO.migrate(book("new:1"), untitled("new:2"));
    assertIsRead("new:1", "new:2");
  }

  /** Rules that find nothing leave the objects as an earlier release did. */
  @Test
  void objectsThatWereMigratedEarlierAreBroughtUpToDate() throws IOException {
    ModsRules.install(
        REPO.repository(),
        MigratingRepository.ADMIN,
        "@prefix m: <info:fedora/homburg:def/mods#> . <> m:rule [ m:property dc:title ; m:select"
            + " 'none' ] .");
    REPO.migrate(
        book("old:1"),
        untitled("old:2"),
        untitled("old:3").state("Inactive"),
        book("old:4"),
        new FoxmlBuilder("old:5").inline("MODS", "<other/>"));
    REPO.purge(ModsRules.PID.value());
    REPO.patch("old:4", "INSERT DATA { <> dc:subject 'edited' }");
    assertThat(REPO.get("old:2").state()).isEqualTo(State.DRAFT);

    ModsUpdate.Report report = update();

    assertThat(List.of(report.updated(), report.published())).containsExactly(3, 1);
    assertThat(report.problems()).singleElement().asString().contains("old:5", "<other>");
    assertIsRead("old:1", "old:2");
    assertThat(REPO.get("old:3").state()).isEqualTo(State.DRAFT);
    assertThat(REPO.values("old:4", "dc:subject")).containsExactly("edited");
    assertThat(update().updated()).isZero();
  }
}
