package homburg.imports;

import homburg.core.Limit;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.disk.Spool;
import homburg.disk.Upload;
import homburg.objects.Datastream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * The files and folders of an input, by their paths. A path is only a name: an unpacked file lies
 * in the spool under a name of Homburg's own, so no entry of a zip can be written anywhere else.
 *
 * <p>It is not thread-safe. Closing it deletes what was unpacked.
 */
public final class Tree implements AutoCloseable {
  /** Scans of nearly white paper pack this well. Bombs pack far better. */
  private static final int MOST_EXPANSION = 100;

  private final Map<String, Upload> files = new HashMap<>();
  private final List<String> added = new ArrayList<>();
  private final Set<String> folders = new HashSet<>();
  private final Map<String, List<String>> byLowerCase = new HashMap<>();
  private final Map<Datastream.Stored, Path> byContent = new HashMap<>();
  private final boolean inSpool;
  private List<String> sorted = List.of();
  private long packed;
  private long unpacked;

  private Tree(boolean inSpool) {
    this.inSpool = inSpool;
  }

  /**
   * Makes a tree of the entries of a zip, or else of the upload as its only file, and takes over
   * the duty to close the upload. A damaged zip, and an entry that is a link, is encrypted or leads
   * outside, are noted as errors.
   *
   * @param name the path for an upload that is not a zip, and the zip's name in messages
   * @throws homburg.core.HomburgException as TOO_LARGE if the zip unpacks to more than the limits
   *     allow, or as DISK_FULL if there is no room for it
   */
  public static Tree unpack(
      Upload upload,
      String name,
      Spool spool,
      Limits limits,
      Problems problems,
      Progress progress) {
    Tree tree = new Tree(true);
    boolean whole = false;
    try {
      if (isArchive(upload.path())) {
        try (upload) {
          tree.packed = upload.bytes().size();
          tree.unzip(upload, "", spool, limits, problems, progress);
        }
      } else {
        tree.add(Names.inside(name).filter(path -> !path.isEmpty()).orElse("upload"), upload);
      }
      whole = true;
    } catch (IOException e) {
      unreadable(upload, name, e, problems);
      whole = true;
      upload.close();
    } finally {
      if (!whole) {
        tree.close();
      }
    }
    return tree;
  }

  private static void unreadable(Upload zip, String name, IOException cause, Problems problems) {
    problems.error(
        Place.of(name),
        "The zip cannot be read: "
            + String.valueOf(cause.getMessage()).replace(zip.path().toString(), name)
            + ". Pack it again.");
  }

  /**
   * Adds the entries of a zip that is in the tree, as if its path were a folder, and returns their
   * paths.
   */
  List<String> expand(
      String path, Spool spool, Limits limits, Problems problems, Progress progress) {
    int before = added.size();
    try {
      unzip(get(path), path, spool, limits, problems, progress);
    } catch (IOException e) {
      unreadable(get(path), path, e, problems);
    }
    return Names.sorted(added.subList(before, added.size()), name -> name);
  }

  Optional<Path> holding(Datastream.Stored bytes) {
    return Optional.ofNullable(byContent.get(bytes));
  }

  /**
   * Makes a tree of a local folder without copying it, in order to check it but not to import it.
   * Each file is read once for its digest. The paths start with the folder's name, and closing the
   * tree deletes nothing.
   *
   * @throws homburg.core.HomburgException as INVALID if the folder holds a special file, a link
   *     that leads outside it, or two names that differ only in their Unicode form
   */
  public static Tree inPlace(Path folder) throws IOException {
    Tree tree = new Tree(false);
    for (Map.Entry<String, Path> entry : Parcel.contents(folder).entrySet()) {
      if (Files.isDirectory(entry.getValue())) {
        tree.addFolder(entry.getKey());
      } else {
        tree.add(entry.getKey(), new Upload(entry.getValue(), Spool.measure(entry.getValue())));
      }
    }
    return tree;
  }

  /** A zip, unless it is one office document. */
  static boolean isArchive(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      if (!new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).matches("PK(\3\4|\5\6)")) {
        return false;
      }
    }
    try (ZipFile zip = open(file)) {
      boolean isOpenDocument =
          zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null;
      return zip.getEntry("[Content_Types].xml") == null && !isOpenDocument;
    }
  }

  private static ZipFile open(Path file) throws IOException {
    return ZipFile.builder().setPath(file).setCharset(StandardCharsets.UTF_8).get();
  }

  private void unzip(
      Upload upload,
      String folder,
      Spool spool,
      Limits limits,
      Problems problems,
      Progress progress)
      throws IOException {
    try (ZipFile zip = open(upload.path())) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
      long stated =
          entries.stream()
              .mapToLong(entry -> Math.min(Math.max(0, entry.getSize()), 1L << 42))
              .sum();
      // Zips within zips share one allowance, in which an empty entry counts too.
      unpacked += stated + (folder.isEmpty() ? 0 : 4096L * entries.size());
      limits.check(
          Limit.EXPANDED_BYTES, unpacked - MOST_EXPANSION * packed, "What the zip unpacks to");
      spool.requireRoom(stated);
      progress.begin("unpacking", entries.size());
      for (ZipArchiveEntry entry : entries) {
        String name = nameOf(entry);
        Optional<String> path = Names.inside(name).map(inside -> Names.join(folder, inside));
        if (path.isEmpty() || entry.isUnixSymlink()) {
          problems.error(
              Place.of(name), "The entry is a link, or its path leads outside the zip. Remove it.");
        } else if (entry.isDirectory() || name.endsWith("\\")) {
          addFolder(path.get());
        } else if (files.containsKey(path.get())) {
          problems.error(Place.of(name), "The zip has two entries of this name. Rename one.");
        } else if (!zip.canReadEntryData(entry)) {
          problems.error(
              Place.of(name),
              "The entry is encrypted, or packed by a method that is not read. Pack it again.");
        } else {
          extract(zip, entry, path.get(), spool, problems);
        }
        progress.advance(1);
      }
    }
  }

  /** Windows writes names in its OEM code page, and macOS in UTF-8, and neither says so. */
  private static String nameOf(ZipArchiveEntry entry) {
    if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
      return entry.getName();
    }
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(entry.getRawName()))
          .toString();
    } catch (CharacterCodingException e) {
      return new String(entry.getRawName(), Charset.forName("IBM850"));
    }
  }

  private void extract(
      ZipFile zip, ZipArchiveEntry entry, String path, Spool spool, Problems problems)
      throws IOException {
    // No more is read than the entry says it has, and its checksum tells if that was a lie.
    try (CheckedInputStream in =
        new CheckedInputStream(
            BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(Math.max(0, entry.getSize()))
                .get(),
            new CRC32())) {
      add(path, spool.receive(in));
      if (in.getChecksum().getValue() != entry.getCrc()) {
        problems.error(
            Place.of(path),
            "The entry does not match its checksum: the zip is damaged. Pack it again.");
      }
    }
  }

  void add(String path, Upload file) {
    files.put(path, file);
    added.add(path);
    byContent.put(file.bytes(), file.path());
    byLowerCase.computeIfAbsent(path.toLowerCase(Locale.ROOT), key -> new ArrayList<>(1)).add(path);
    addFolder(Names.folderOf(path));
  }

  private void addFolder(String path) {
    for (String folder = path; !folder.isEmpty() && folders.add(folder); ) {
      folder = Names.folderOf(folder);
    }
  }

  /** The paths of all files, in natural order. */
  public List<String> files() {
    if (sorted.size() != files.size()) {
      sorted = Names.sorted(files.keySet(), path -> path);
    }
    return sorted;
  }

  /** The paths of all folders, in natural order. */
  public List<String> folders() {
    return Names.sorted(folders, path -> path);
  }

  /** Whether there is a file, and not a folder, at exactly this path. */
  public boolean has(String path) {
    return files.containsKey(path);
  }

  /**
   * The file at a path. The caller must not close it.
   *
   * @throws NullPointerException if the tree has no such file
   */
  public Upload get(String path) {
    return Objects.requireNonNull(files.get(path), path);
  }

  /**
   * Finds the path of a file whose name someone typed. If no file has exactly that path, the only
   * one that differs from it in letter case is taken.
   */
  public Optional<String> find(String path) {
    List<String> alike = byLowerCase.getOrDefault(path.toLowerCase(Locale.ROOT), List.of());
    return has(path)
        ? Optional.of(path)
        : alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  @Override
  public void close() {
    if (inSpool) {
      files.values().forEach(Upload::close);
    }
  }
}
