package homburg.ocfl;

import com.fasterxml.jackson.databind.util.ByteBufferBackedInputStream;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.DataFolder;
import homburg.disk.Disk;
import homburg.disk.FileSystemSync;
import homburg.disk.Sha256;
import homburg.disk.Spool;
import homburg.journal.Commit;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.objects.Version;
import homburg.ontologies.Hb;
import homburg.syntax.RdfReader;
import io.ocfl.api.DigestAlgorithmRegistry;
import io.ocfl.api.OcflObjectUpdater;
import io.ocfl.api.OcflOption;
import io.ocfl.api.OcflRepository;
import io.ocfl.api.exception.OcflJavaException;
import io.ocfl.api.model.ObjectVersionId;
import io.ocfl.api.model.VersionInfo;
import io.ocfl.api.model.VersionNum;
import io.ocfl.core.OcflRepositoryBuilder;
import io.ocfl.core.extension.storage.layout.config.HashedNTupleLayoutConfig;
import io.ocfl.core.model.Inventory;
import io.ocfl.core.storage.OcflStorage;
import io.ocfl.core.storage.OcflStorageBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Objects in an OCFL storage root. Each holds {@code object.ttl} and {@code datastreams/<id>}.
 *
 * <p>Nothing here is synced or atomic until {@link #sync} is called: the journal makes up for that.
 * A lock for each object keeps readers from seeing its inventory half written.
 */
public final class OcflStore {
  static final String GRAPH = "object.ttl";
  private static final String DATASTREAMS = "datastreams/";

  private final Path root;
  private final Spool spool;
  private final OcflStorage storage;
  private final OcflRepository ocfl;
  private final List<ReentrantLock> locks =
      Stream.generate(ReentrantLock::new).limit(1024).toList();
  private final Cache<String, Path> contents =
      Caffeine.newBuilder().maximumSize(50_000).executor(Runnable::run).build();

  public OcflStore(DataFolder folder, Spool spool) throws IOException {
    this.root = folder.ocfl();
    this.spool = spool;
    if (Disk.list(root).isEmpty()) {
      // A storage root that was cut short could never be opened, so it appears in one rename.
      Path fresh = Files.createDirectory(spool.newPath());
      open(OcflStorageBuilder.builder().fileSystem(fresh).build(), folder).close();
      Disk.syncTree(fresh);
      Disk.moveSynced(fresh, root);
    }
    this.storage = OcflStorageBuilder.builder().fileSystem(root).build();
    this.ocfl = open(storage, folder);
    ObjectFolder sample = folder(BuiltIn.SB);
    if (!storage.objectRootPath(BuiltIn.SB.iri()).equals(sample.name())) {
      throw new HomburgException(
          Reason.CONFLICT,
          root
              + " is an OCFL storage root with a layout that is not Homburg's. Use another data"
              + " folder.");
    }
  }

  private static OcflRepository open(OcflStorage storage, DataFolder folder) {
    try {
      return new OcflRepositoryBuilder()
          .storage(storage)
          .workDir(folder.spool())
          .defaultLayoutConfig(
              new HashedNTupleLayoutConfig()
                  .setNumberOfTuples(ObjectFolder.LEVELS)
                  .setTupleSize(ObjectFolder.DIGITS))
          .ocflConfig(config -> config.setDefaultDigestAlgorithm(DigestAlgorithmRegistry.sha256))
          .inventoryCache(null)
          .build();
    } catch (OcflJavaException e) {
      throw new HomburgException(
          Reason.DAMAGED,
          folder.ocfl() + " cannot be opened as an OCFL storage root: " + e.getMessage(),
          e);
    }
  }

  public ObjectFolder folder(Pid pid) {
    return ObjectFolder.of(root, pid);
  }

  /**
   * Every object's folder, damaged or not, whose {@link ObjectFolder#name} comes after the given
   * one.
   */
  public Iterator<ObjectFolder> foldersAfter(String name) {
    Iterator<Path> paths = List.of(root).iterator();
    for (int level = 0; level <= ObjectFolder.LEVELS; level++) {
      paths =
          new Subfolders(
              paths,
              child -> {
                String childName = new ObjectFolder(root, child).name();
                return !childName.equals("extensions")
                    && (childName.compareTo(name) > 0 || name.startsWith(childName + "/"));
              });
    }
    Iterator<Path> objects = paths;
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return objects.hasNext();
      }

      @Override
      public ObjectFolder next() {
        return new ObjectFolder(root, objects.next());
      }
    };
  }

  /** The newest version of an object. */
  public Optional<DigitalObject> read(Pid pid) {
    return manifest(pid)
        .flatMap(
            manifest ->
                manifest
                    .pathOf(manifest.graph())
                    .map(path -> read(pid, folder(pid).path().resolve(path), manifest.graph())))
        .or(() -> inventory(pid).map(inventory -> read(pid, inventory, inventory.getHead())));
  }

  /** The quick way to an inventory. Where it gives none, {@link #inventory} finds out why. */
  private Optional<Manifest> manifest(Pid pid) {
    Path folder = folder(pid).path();
    return locked(
        pid,
        () -> {
          try {
            return Files.isRegularFile(folder.resolve(ObjectFolder.MARKER))
                ? Manifest.of(folder).filter(manifest -> manifest.id().equals(pid.iri()))
                : Optional.empty();
          } catch (IOException e) {
            return Optional.empty();
          }
        });
  }

  public Optional<DigitalObject> read(Pid pid, int version) {
    return inventory(pid)
        .filter(inventory -> version >= 1 && version <= inventory.getHead().getVersionNum())
        .map(inventory -> read(pid, inventory, VersionNum.fromInt(version)));
  }

  /** Every version, oldest first. */
  public List<DigitalObject> history(Pid pid) {
    return inventory(pid).stream()
        .flatMap(
            inventory ->
                inventory.getVersions().keySet().stream()
                    .sorted()
                    .map(version -> read(pid, inventory, version)))
        .toList();
  }

  private DigitalObject read(Pid pid, Inventory inventory, VersionNum version) {
    String digest = inventory.ensureVersion(version).getFileId(GRAPH);
    if (digest == null) {
      throw damaged(pid, "it has no " + GRAPH);
    }
    return read(pid, root.resolve(inventory.storagePath(digest)), digest);
  }

  private static DigitalObject read(Pid pid, Path graph, String digest) {
    try {
      byte[] turtle = Files.readAllBytes(graph);
      if (!Sha256.of(turtle).equals(digest)) {
        throw damaged(pid, GRAPH + " does not match its digest");
      }
      return ObjectGraph.toObject(
          pid, RdfReader.readOwn(new String(turtle, StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw damaged(pid, GRAPH + " cannot be read");
    }
  }

  /** The audit trail, oldest first. */
  public List<Version> versions(Pid pid) {
    return inventory(pid).stream()
        .flatMap(inventory -> inventory.getVersions().entrySet().stream())
        .map(
            entry ->
                new Version(
                    (int) entry.getKey().getVersionNum(),
                    entry.getValue().getCreated().toInstant(),
                    entry.getValue().getUser().getName(),
                    entry.getValue().getMessage()))
        .sorted(Comparator.comparingInt(Version::number))
        .toList();
  }

  /** The file with the given bytes of any version of an object, checked for its size only. */
  public Path content(Pid pid, Datastream.Stored bytes) {
    String key = pid + "/" + bytes.digest();
    Path path = contents.getIfPresent(key);
    if (path == null) {
      path =
          locked(
              pid,
              () -> {
                Path found =
                    manifest(pid)
                        .flatMap(manifest -> manifest.pathOf(bytes.digest()))
                        .map(folder(pid).path()::resolve)
                        .or(
                            () ->
                                inventory(pid)
                                    .filter(
                                        inventory ->
                                            inventory.manifestContainsFileId(bytes.digest()))
                                    .map(
                                        inventory ->
                                            root.resolve(inventory.storagePath(bytes.digest()))))
                        .orElseThrow(
                            () ->
                                new HomburgException(
                                    Reason.UNAVAILABLE,
                                    "These bytes of "
                                        + pid
                                        + " are not in storage just now. Try again."));
                contents.put(key, found);
                return found;
              });
    }
    try {
      if (Files.size(path) != bytes.size()) {
        throw damaged(pid, "the file " + path.getFileName() + " has the wrong size");
      }
    } catch (IOException e) {
      throw damaged(pid, "the file " + path.getFileName() + " is missing");
    }
    return path;
  }

  /**
   * Refuses an object whose folder is not at the version that it should be, before it is written.
   */
  public void requireAt(Pid pid, int version) {
    int head = inventory(pid).map(inventory -> (int) inventory.getHead().getVersionNum()).orElse(0);
    if (head != version || (version > 0 && Files.exists(folder(pid).version(version + 1)))) {
      throw damaged(pid, "its folder is not at version " + version);
    }
  }

  private Optional<Inventory> inventory(Pid pid) {
    return locked(
        pid,
        () -> {
          if (!folder(pid).exists()) {
            return Optional.empty();
          }
          try {
            Inventory inventory = storage.loadInventory(pid.iri());
            if (inventory == null) {
              // ocfl-java takes such a folder for a free one, and deletes it when the create then
              // fails.
              throw damaged(pid, "its " + ObjectFolder.MARKER + " is missing");
            }
            return Optional.of(inventory);
          } catch (OcflJavaException e) {
            throw damaged(pid, "its inventory cannot be read");
          }
        });
  }

  private static HomburgException damaged(Pid pid, String cause) {
    return new HomburgException(
        Reason.DAMAGED,
        "The object "
            + pid
            + " is damaged: "
            + cause
            + ". An admin can repair it from a good copy.");
  }

  /**
   * Adds one version on top of the one before it.
   *
   * @param object what the entry's Turtle says
   */
  public void write(Commit commit, Commit.Entry entry, DigitalObject object) {
    Pid pid = entry.pid();
    VersionInfo info =
        new VersionInfo()
            .setUser(
                entry.user(),
                Hb.NAMESPACE + "user-" + URLEncoder.encode(entry.user(), StandardCharsets.UTF_8))
            .setMessage(entry.message())
            .setCreated(object.modified().atOffset(ZoneOffset.UTC));
    locked(
        pid,
        () -> {
          Optional<Inventory> before = inventory(pid);
          if (before.map(inventory -> inventory.getHead().getVersionNum()).orElse(0L)
              != entry.version() - 1) {
            throw damaged(pid, "its folder is not at version " + (entry.version() - 1));
          }
          Map<String, String> wanted = new TreeMap<>();
          object
              .datastreams()
              .forEach(
                  (id, datastream) ->
                      datastream
                          .stored()
                          .ifPresent(bytes -> wanted.put(DATASTREAMS + id, bytes.digest())));
          if (before.isEmpty()) {
            FirstVersion.write(folder(pid), commit, entry, info, wanted);
            return pid;
          }
          ocfl.updateObject(
              ObjectVersionId.head(pid.iri()),
              info,
              updater -> {
                updater.writeFile(
                    new ByteArrayInputStream(entry.turtle().getBytes(StandardCharsets.UTF_8)),
                    GRAPH,
                    OcflOption.OVERWRITE);
                // Each logical path is touched once: a second write to it can corrupt another file.
                keepOrRemove(updater, before.get(), wanted);
                wanted.forEach(
                    (path, digest) -> add(updater, path, digest, commit.files().get(digest)));
              });
          return pid;
        });
  }

  /** Settles the paths that need no new bytes, and takes them off the list. */
  private static void keepOrRemove(
      OcflObjectUpdater updater, Inventory inventory, Map<String, String> wanted) {
    inventory
        .getHeadVersion()
        .getState()
        .forEach(
            (digest, paths) -> {
              for (String path : paths) {
                if (!path.equals(GRAPH) && !wanted.containsKey(path)) {
                  updater.removeFile(path);
                }
                wanted.remove(path, digest);
              }
            });
    wanted
        .entrySet()
        .removeIf(
            file -> {
              for (var earlier : inventory.getVersions().entrySet()) {
                Set<String> paths = earlier.getValue().getState().get(file.getValue());
                if (paths != null) {
                  updater.reinstateFile(
                      earlier.getKey(),
                      paths.iterator().next(),
                      file.getKey(),
                      OcflOption.OVERWRITE);
                  return true;
                }
              }
              return false;
            });
  }

  private void add(
      OcflObjectUpdater updater, String path, String digest, Commit.@Nullable Bytes bytes) {
    if (bytes instanceof Commit.Inline inline) {
      updater.writeFile(
          new ByteBufferBackedInputStream(inline.bytes().duplicate()), path, OcflOption.OVERWRITE);
    } else if (bytes instanceof Commit.Linked linked) {
      // A failed commit loses the file that it was given, so it is given a link.
      Path link = Uncheck.get(() -> Files.createLink(spool.newPath(), linked.path()));
      try {
        updater.unsafeAddPath(digest, link, path, OcflOption.MOVE_SOURCE, OcflOption.OVERWRITE);
      } finally {
        Uncheck.get(() -> Files.deleteIfExists(link));
      }
    } else {
      throw new IllegalStateException("The commit has no bytes for " + path);
    }
  }

  /** Undoes every version after the given one. Version 0 removes the object. */
  public void rollBack(Pid pid, int version) {
    locked(
        pid,
        () -> {
          folder(pid).rollBackTo(version);
          contents.asMap().keySet().removeIf(key -> key.startsWith(pid + "/"));
          return pid;
        });
  }

  /**
   * Syncs an object from a version on. Its {@link ObjectFolder#parents} are the caller's to sync.
   */
  public void sync(Pid pid, int firstVersion) {
    locked(
        pid,
        () -> {
          folder(pid).sync(firstVersion);
          return pid;
        });
  }

  /** Syncs all objects at once, if the system can. */
  public boolean trySyncAll() {
    return FileSystemSync.tryAt(root);
  }

  /** Runs while nobody writes to the object. */
  <T> T locked(Pid pid, IOSupplier<T> work) {
    ReentrantLock lock = locks.get(Math.floorMod(pid.hashCode(), locks.size()));
    lock.lock();
    try {
      return Uncheck.get(work);
    } finally {
      lock.unlock();
    }
  }
}
