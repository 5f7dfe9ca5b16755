package homburg.ocfl;

import com.fasterxml.jackson.databind.ObjectMapper;
import homburg.disk.Disk;
import homburg.disk.Sha256;
import homburg.journal.Commit;
import homburg.objects.Pid;
import homburg.syntax.Json;
import io.ocfl.api.model.VersionInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Writes a new object where it belongs, as ocfl-java would. That stages each version, copies its
 * inventory and reads it back, which takes five times as long and which the journal makes needless.
 */
final class FirstVersion {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path content;
  private final Map<String, List<String>> state = new TreeMap<>();

  private FirstVersion(Path content) {
    this.content = content;
  }

  /**
   * What a failure leaves is for {@link ObjectFolder#rollBackTo} to remove.
   *
   * @param datastreams digests by logical path
   */
  static void write(
      ObjectFolder folder,
      Commit commit,
      Commit.Entry entry,
      VersionInfo info,
      Map<String, String> datastreams)
      throws IOException {
    Path shard = Disk.parent(folder.path());
    if (!Files.isDirectory(shard)) {
      Files.createDirectories(shard);
    }
    Files.createDirectory(folder.path());
    create(folder.path().resolve(ObjectFolder.MARKER), bytes("ocfl_object_1.1\n"));
    Files.createDirectory(folder.version(1));
    FirstVersion version =
        new FirstVersion(Files.createDirectory(folder.version(1).resolve("content")));
    version.add(
        OcflStore.GRAPH, Sha256.of(entry.turtle()), new Commit.Inline(bytes(entry.turtle())));
    for (Map.Entry<String, String> datastream : datastreams.entrySet()) {
      version.add(
          datastream.getKey(),
          datastream.getValue(),
          Objects.requireNonNull(
              commit.files().get(datastream.getValue()), "The commit lacks a file"));
    }
    byte[] inventory = JSON.writeValueAsBytes(version.inventory(entry.pid(), info));
    String sidecar = Sha256.of(inventory) + "  " + ObjectFolder.INVENTORY + "\n";
    for (Path place : List.of(folder.version(1), folder.path())) {
      create(place.resolve(ObjectFolder.INVENTORY), ByteBuffer.wrap(inventory));
      create(place.resolve(ObjectFolder.SIDECAR), bytes(sidecar));
    }
  }

  /** Bytes that the object has already are stored once, under their first name. */
  private void add(String logicalPath, String digest, Commit.Bytes bytes) throws IOException {
    List<String> names = state.computeIfAbsent(digest, d -> new ArrayList<>());
    names.add(logicalPath);
    if (names.size() > 1) {
      return;
    }
    Path file = content.resolve(logicalPath);
    if (state.size() == 2) {
      Files.createDirectory(Disk.parent(file));
    }
    if (bytes instanceof Commit.Linked linked) {
      Files.createLink(file, linked.path());
    } else if (bytes instanceof Commit.Inline inline) {
      create(file, inline.bytes().duplicate());
    }
  }

  private Map<String, Object> inventory(Pid pid, VersionInfo info) {
    Map<String, List<String>> manifest = new TreeMap<>();
    state.forEach((digest, names) -> manifest.put(digest, List.of("v1/content/" + names.get(0))));
    return Json.object(
        "id",
        pid.iri(),
        "type",
        "https://ocfl.io/1.1/spec/#inventory",
        "digestAlgorithm",
        "sha256",
        "head",
        "v1",
        "contentDirectory",
        "content",
        "fixity",
        Map.of(),
        "manifest",
        manifest,
        "versions",
        Map.of(
            "v1",
            Json.object(
                "created",
                info.getCreated().toInstant().toString(),
                "message",
                info.getMessage(),
                "user",
                Json.object(
                    "name", info.getUser().getName(), "address", info.getUser().getAddress()),
                "state",
                state)));
  }

  private static ByteBuffer bytes(String text) {
    return ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
  }

  private static void create(Path file, ByteBuffer bytes) throws IOException {
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      while (bytes.hasRemaining()) {
        out.write(bytes);
      }
    }
  }
}
