package homburg.ocfl;

import homburg.disk.Disk;
import homburg.disk.Sha256;
import homburg.disk.Spool;
import homburg.disk.Upload;
import homburg.objects.Pid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Puts good copies in the place of an object's damaged or missing files. A copy is recognised by
 * its digest, not by its name, and nothing that is sound is touched.
 */
public final class Repair {
  private final Pid pid;
  private final ObjectFolder folder;
  private final Spool spool;
  private final List<Upload> copies;
  private final List<String> repaired = new ArrayList<>();

  private Repair(Pid pid, ObjectFolder folder, Spool spool, List<Upload> copies) {
    this.pid = pid;
    this.folder = folder;
    this.spool = spool;
    this.copies = copies;
  }

  /** Mends what can be mended, and returns the paths of those files. Some needs no copy at all. */
  public static List<String> run(OcflStore ocfl, Spool spool, Pid pid, List<Upload> copies) {
    return ocfl.locked(pid, () -> new Repair(pid, ocfl.folder(pid), spool, copies).run());
  }

  private List<String> run() throws IOException {
    Map<Integer, Path> inventories = goodInventories();
    int head =
        Math.max(
            folder.newestVersion(), inventories.keySet().stream().max(Integer::compare).orElse(0));
    for (Map.Entry<Integer, Path> good : inventories.entrySet()) {
      mendInventory(folder.version(good.getKey()), good.getValue());
      if (good.getKey() == head) {
        mendInventory(folder.path(), good.getValue());
      }
    }
    Optional<Manifest> manifest = Manifest.of(folder.path());
    if (manifest.isPresent()) {
      mend(folder.path().resolve(ObjectFolder.MARKER), "ocfl_object_1.1\n");
      for (Map.Entry<String, String> file : manifest.get().digests().entrySet()) {
        Optional<Upload> copy =
            copies.stream()
                .filter(upload -> upload.bytes().digest().equals(file.getValue()))
                .findFirst();
        if (copy.isPresent()) {
          mend(folder.path().resolve(file.getKey()), copy.get().path(), file.getValue());
        }
      }
    }
    return repaired;
  }

  /**
   * The inventory of each version: the object's own where it is sound, else a copy. A copy never
   * adds a version to an object that knows its own.
   */
  private Map<Integer, Path> goodInventories() throws IOException {
    List<Path> candidates = new ArrayList<>();
    for (Path place :
        Stream.concat(Stream.of(folder.path()), Disk.list(folder.path()).stream()).toList()) {
      if (ObjectFolder.hasSoundInventory(place)) {
        candidates.add(place.resolve(ObjectFolder.INVENTORY));
      }
    }
    copies.forEach(copy -> candidates.add(copy.path()));
    int newest =
        Math.max(
            folder.newestVersion(),
            Manifest.of(folder.path()).map(Manifest::head).orElse(Integer.MAX_VALUE));
    Map<Integer, Path> good = new TreeMap<>();
    for (Path candidate : candidates) {
      Manifest.read(candidate)
          .filter(manifest -> manifest.id().equals(pid.iri()) && manifest.head() <= newest)
          .ifPresent(manifest -> good.putIfAbsent(manifest.head(), candidate));
    }
    return good;
  }

  private void mendInventory(Path place, Path good) throws IOException {
    String digest = Sha256.of(Files.readAllBytes(good));
    mend(place.resolve(ObjectFolder.INVENTORY), good, digest);
    mend(place.resolve(ObjectFolder.SIDECAR), digest + "  " + ObjectFolder.INVENTORY + "\n");
  }

  private void mend(Path file, String text) throws IOException {
    try (Upload good = spool.receive(text)) {
      mend(file, good.path(), good.bytes().digest());
    }
  }

  private void mend(Path file, Path good, String digest) throws IOException {
    if (Inspector.matches(file, digest, bytes -> {})) {
      return;
    }
    Files.createDirectories(Disk.parent(file));
    // A copy and not a link, or one fault would later damage both places.
    Disk.moveSynced(Files.copy(good, spool.newPath()), file);
    for (Path above = Disk.parent(file);
        above.startsWith(folder.root());
        above = Disk.parent(above)) {
      Disk.sync(above);
    }
    repaired.add(folder.path().relativize(file).toString().replace('\\', '/'));
  }
}
