package homburg.ocfl;

import homburg.disk.Disk;
import homburg.disk.Sha256;
import homburg.objects.Pid;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of one OCFL object, and what ocfl-java does not do to it: syncing, and undoing a
 * version that was cut short.
 */
public record ObjectFolder(Path root, Path path) {
  static final String MARKER = "0=ocfl_object_1.1";
  static final String INVENTORY = "inventory.json";
  static final String SIDECAR = "inventory.json.sha256";

  /** Layout 0004 with two levels of two digits: 65,536 folders, which stay shared and few. */
  static final int LEVELS = 2;

  static final int DIGITS = 2;

  private static final Pattern ID = Pattern.compile("info:fedora/([A-Za-z0-9._~%:-]+)");

  /** Where an object is, or would be, under a storage root. */
  public static ObjectFolder of(Path root, Pid pid) {
    String hash = Sha256.of(pid.iri());
    Path path = root;
    for (int level = 0; level < LEVELS; level++) {
      path = path.resolve(hash.substring(level * DIGITS, (level + 1) * DIGITS));
    }
    return new ObjectFolder(root, path.resolve(hash));
  }

  /** The path from the storage root. Folders are listed in the order of these. */
  public String name() {
    return root.relativize(path).toString().replace('\\', '/');
  }

  public boolean exists() {
    return Files.isDirectory(path);
  }

  /** Whose folder this is, read from whichever file in it still says so. */
  public Optional<Pid> pid() {
    for (String file : List.of(INVENTORY, "v1/" + INVENTORY, "v1/content/" + OcflStore.GRAPH)) {
      Optional<Pid> pid =
          ID.matcher(start(path.resolve(file)))
              .results()
              .flatMap(match -> Pid.parse(match.group(1)).stream())
              .filter(candidate -> of(root, candidate).equals(this))
              .findFirst();
      if (pid.isPresent()) {
        return pid;
      }
    }
    return Optional.empty();
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4096), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  Path version(int number) {
    return path.resolve("v" + number);
  }

  /** The highest version that has a folder, whole or not; 0 if there is none. */
  public int newestVersion() throws IOException {
    return Disk.list(path).stream()
        .map(child -> String.valueOf(child.getFileName()))
        .filter(name -> name.matches("v[0-9]{1,9}"))
        .mapToInt(name -> Integer.parseInt(name.substring(1)))
        .max()
        .orElse(0);
  }

  /** The digest that the sidecar in a folder gives for its inventory, or empty. */
  static String statedDigest(Path folder) {
    return start(folder.resolve(SIDECAR)).split("\\s", 2)[0];
  }

  static boolean hasSoundInventory(Path folder) throws IOException {
    Path inventory = folder.resolve(INVENTORY);
    return Files.isRegularFile(inventory)
        && Sha256.of(Files.readAllBytes(inventory)).equals(statedDigest(folder));
  }

  public boolean canRollBackTo(int version) throws IOException {
    return version == 0 || hasSoundInventory(version(version));
  }

  /** Leaves the object as it was at a version, however far later ones got. Version 0 removes it. */
  void rollBackTo(int version) throws IOException {
    if (version == 0) {
      Disk.deleteTree(path);
      for (Path above = Disk.parent(path);
          !above.equals(root) && Disk.list(above).isEmpty();
          above = Disk.parent(above)) {
        Files.deleteIfExists(above);
      }
      return;
    }
    if (!canRollBackTo(version)) {
      throw new IOException("the inventory of version " + version + " is damaged");
    }
    for (int later = newestVersion(); later > version; later--) {
      Disk.deleteTree(version(later));
    }
    for (String file : List.of(INVENTORY, SIDECAR)) {
      Files.copy(
          version(version).resolve(file), path.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    }
  }

  /** Syncs the versions from a number on, and the files beside them. */
  void sync(int firstVersion) throws IOException {
    if (!exists()) {
      return;
    }
    for (int number = Math.max(1, firstVersion); Files.isDirectory(version(number)); number++) {
      Disk.syncTree(version(number));
    }
    for (String file : List.of(MARKER, INVENTORY, SIDECAR)) {
      // A file that is gone is damage for a fixity check to report; it must not stop checkpoints.
      if (Files.exists(path.resolve(file))) {
        Disk.sync(path.resolve(file));
      }
    }
    Disk.sync(path);
  }

  /** The folders that lead here, the storage root included. */
  public List<Path> parents() {
    return Stream.iterate(Disk.parent(path), Disk::parent).limit(LEVELS + 1).toList();
  }
}
