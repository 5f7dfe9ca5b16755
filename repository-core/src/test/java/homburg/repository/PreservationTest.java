package homburg.repository;

import static homburg.repository.BareRepository.ADMIN;
import static homburg.repository.BareRepository.LARGE;
import static homburg.repository.BareRepository.bytes;
import static homburg.repository.BareRepository.titled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.changes.Edit;
import homburg.core.Limits;
import homburg.disk.Disk;
import homburg.disk.Sha256;
import homburg.disk.Upload;
import homburg.fixity.FixitySchedule;
import homburg.followers.Scan;
import homburg.objects.Pid;
import homburg.ocfl.Finding;
import homburg.testing.DataFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreservationTest {
  private static final Pid PID = new Pid("t:1");
  private static final String DAMAGED = "SELECT ?s { ?s hb:fixityStatus 'damaged' }";

  @TempDir Path temporary;

  private Path data;
  private Path object;

  @BeforeEach
  void storeTwoObjects() throws IOException {
    data = temporary.resolve("data");
    try (BareRepository archive = new BareRepository(data)) {
      archive.commit(
          titled("t:1", "first"),
          archive.file("t:1", "A", bytes(LARGE, 1)),
          titled("t:2", "bystander"));
      archive.commit(titled("t:1", "second"));
      object = archive.folder("t:1");
    }
  }

  private static void flipABit(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).toList();
    }
  }

  private static List<String> damaged(BareRepository archive) {
    return archive.repository.maintenance().verify(ADMIN, count -> {}).damaged().stream()
        .map(Finding::name)
        .toList();
  }

  @Test
  void verifyFindsTheObjectsAsItGoesAndListsNoneBeforehand() throws IOException {
    try (BareRepository archive = new BareRepository(data)) {
      archive.commit(
          IntStream.range(0, 600).mapToObj(i -> titled("many:" + i, "x")).toArray(Edit[]::new));
      Maintenance maintenance = archive.repository.maintenance();
      long before = maintenance.verify(ADMIN, count -> {}).objects();
      Path last =
          IntStream.range(0, 600)
              .mapToObj(i -> archive.folder("many:" + i))
              .max(Path::compareTo)
              .orElseThrow();
      String late =
          Stream.iterate(0, i -> i + 1)
              .map(i -> "late:" + i)
              .filter(
                  pid ->
                      archive
                          .folder(pid)
                          .getParent()
                          .getParent()
                          .equals(last.getParent().getParent()))
              .findFirst()
              .orElseThrow();

      Scan.Report report =
          maintenance.verify(
              ADMIN,
              count -> {
                if (count < before) {
                  archive.commit(titled(late, "in the last folder, which is not yet listed"));
                }
              });

      assertThat(report.objects()).isEqualTo(before + 1);
    }
  }

  @Test
  void aFlippedBitInAnyFileOrTheLossOfAnyIsFoundAndRepaired() throws IOException {
    try (BareRepository archive = new BareRepository(data)) {
      List<Upload> good = new ArrayList<>();
      for (Path file : filesIn(object)) {
        good.add(archive.upload(Files.readAllBytes(file)));
      }
      assertThat(good).hasSize(10);
      for (Path file : filesIn(object)) {
        for (boolean lost : List.of(false, true)) {
          if (lost) {
            Files.delete(file);
          } else {
            flipABit(file);
          }
          assertThat(damaged(archive)).as("%s, lost: %s", file, lost).containsExactly("t:1");
          assertThat(archive.select(DAMAGED)).containsExactly("t:1");

          Maintenance.Repaired repaired = archive.repository.maintenance().repair(ADMIN, PID, good);
          assertThat(repaired.repaired()).containsExactly(object.relativize(file).toString());
          assertThat(repaired.finding().problems()).isEmpty();
          assertThat(archive.select(DAMAGED)).isEmpty();
        }
      }
      Disk.deleteTree(object);
      assertThat(damaged(archive)).containsExactly("t:1");
      assertThat(archive.repository.maintenance().repair(ADMIN, PID, good).finding().problems())
          .isEmpty();
      assertThat(archive.get("t:1").version()).isEqualTo(2);
      archive.assertSound();
    }
  }

  @Test
  void aCopyWithOtherBytesRepairsNothingAndARootInventoryNeedsNoCopy() throws IOException {
    flipABit(object.resolve("v1/content/datastreams/A"));
    flipABit(object.resolve("inventory.json"));
    try (BareRepository archive = new BareRepository(data)) {
      Maintenance.Repaired repaired =
          archive
              .repository
              .maintenance()
              .repair(ADMIN, PID, List.of(archive.upload(bytes(LARGE, 2))));
      assertThat(repaired.repaired()).containsExactly("inventory.json");
      assertThat(repaired.finding().problems())
          .singleElement()
          .asString()
          .contains("v1/content/datastreams/A does not match");
    }
  }

  @Test
  void theIndexIsRebuiltFromOcflAloneAndPastADamagedObject() throws IOException {
    Path restored = temporary.resolve("restored");
    Files.writeString(object.resolve("inventory.json"), "{ broken");
    PathUtils.copyDirectory(
        data.resolve("ocfl"), Files.createDirectories(restored).resolve("ocfl"));
    AtomicLong progress = new AtomicLong();
    try (BareRepository archive =
        new BareRepository(
            new RepositorySettings(
                restored,
                Limits.STANDARD,
                FixitySchedule.STANDARD,
                Clock.systemUTC(),
                progress::set))) {
      Scan.Report report = archive.repository.maintenance().rebuiltAtStart().orElseThrow();
      assertThat(report.damaged()).extracting(Finding::name).containsExactly("t:1");
      assertThat(progress).hasValue(report.objects());
      assertThat(archive.select("SELECT ?s { ?s dc:title 'bystander' }")).containsExactly("t:2");
      assertThat(archive.select(DAMAGED)).containsExactly("t:1");

      archive.repository.maintenance().repair(ADMIN, PID, List.of());
      archive.assertSound();
    }
  }

  @Test
  void aStartKeepsTheIndexAndRebuildsItIfAFileWithItsDataIsDamaged() throws IOException {
    try (BareRepository archive = new BareRepository(data)) {
      assertThat(archive.repository.maintenance().rebuiltAtStart()).isEmpty();
    }
    Path derived = data.resolve("derived");
    Path intact = data.resolveSibling("intact");
    PathUtils.copyDirectory(derived, intact);
    List<Path> files = filesIn(derived);
    assertThat(files).hasSizeGreaterThan(8);
    for (Path file : files) {
      Disk.deleteTree(derived);
      PathUtils.copyDirectory(intact, derived);
      Files.writeString(file, "damaged");
      try (BareRepository archive = new BareRepository(data)) {
        if (file.getFileName().toString().matches(".*\\.sst|MANIFEST.*|CURRENT")) {
          assertThat(archive.repository.maintenance().rebuiltAtStart()).as("%s", file).isPresent();
        }
        archive.assertSound();
      }
    }
  }

  @Test
  void aFlippedBitInTheIndexGivesNoWrongAnswerAndHasItRebuilt() throws IOException {
    for (Path file : holding("bystander")) {
      if (file.startsWith(data.resolve("derived"))) {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(
            file, bytes.replace("bystander", "cystander"), StandardCharsets.ISO_8859_1);
      }
    }
    String query = "SELECT ?s { ?s dc:title ?t FILTER CONTAINS(?t, 'bystander') }";
    try (BareRepository archive = new BareRepository(data)) {
      assertThatThrownBy(() -> archive.select(query)).hasMessageContaining("being rebuilt");
      assertThat(archive.select(query)).containsExactly("t:2");
    }
  }

  @Test
  void theScheduleFindsDamageByItselfAndItIsRememberedThroughARebuild() throws IOException {
    flipABit(object.resolve("v1/content/datastreams/A"));
    Clock nextMonth = Clock.offset(Clock.systemUTC(), Duration.ofDays(31));
    try (BareRepository archive =
        new BareRepository(
            new RepositorySettings(
                data, Limits.STANDARD, FixitySchedule.STANDARD, nextMonth, count -> {}))) {
      Assertions.assertTimeoutPreemptively(
          Duration.ofMinutes(2),
          () -> {
            while (archive.select(DAMAGED).isEmpty()) {
              Thread.yield();
            }
          });
      assertThat(
              archive.select(
                  "SELECT ?status { <info:fedora/t:2> hb:fixityStatus ?status ; hb:fixityChecked"
                      + " ?when }"))
          .containsExactly("intact");
    }
    Disk.deleteTree(data.resolve("derived"));
    try (BareRepository archive = new BareRepository(data)) {
      assertThat(archive.select(DAMAGED)).containsExactly("t:1");
    }
  }

  @Test
  void anEarlierVersionComesBackWithItsFilesAsANewOne() throws IOException {
    try (BareRepository archive = new BareRepository(data)) {
      archive.commit(new Edit.RemoveDatastream(PID, "A"), archive.file("t:1", "B", bytes(10, 2)));
      archive.commit(new Edit.Revert(PID, 1));
      assertThat(archive.state("t:1"))
          .containsEntry("t:1", "first v4 A=" + Sha256.of(bytes(LARGE, 1)));
      archive.assertSound();
    }
  }

  @Test
  void aPurgeLeavesNoByteOfTheObjectInTheFolderAndFreesItsPid() throws IOException {
    String secret = "a secret that must go";
    try (BareRepository archive = new BareRepository(data)) {
      archive.commit(
          titled("t:1", secret), archive.file("t:1", "B", secret.getBytes(StandardCharsets.UTF_8)));
      archive.assertSound();
      archive.commit(titled("t:1", "harmless"));
      Disk.list(data.resolve("spool")).forEach(Disk::discard);
      assertThat(holding(secret)).anyMatch(file -> file.startsWith(data.resolve("derived")));

      archive.commit(new Edit.Purge(PID));
      assertThat(holding(secret)).isEmpty();
      assertThat(holding("info:fedora/t:1")).isEmpty();
      archive.commit(titled("t:1", "another"));
      assertThat(archive.state("t:1", "t:2").values())
          .containsExactly("another v1", "bystander v1");
      archive.assertSound();
    }
  }

  private List<Path> holding(String text) throws IOException {
    return DataFiles.holding(data, text);
  }
}
