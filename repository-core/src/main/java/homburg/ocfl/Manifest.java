package homburg.ocfl;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import homburg.disk.Sha256;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What reading, checking and repair need of an inventory, read without trusting it.
 *
 * @param digests by path within the object's folder
 * @param graph the digest of the newest version's graph, or empty
 */
record Manifest(String id, int head, Map<String, String> digests, String graph) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern HEAD = Pattern.compile("v[0-9]{1,9}");
  private static final Pattern CONTENT_PATH =
      Pattern.compile("v[0-9]+/content(/[A-Za-z0-9_][A-Za-z0-9._-]*)+");

  /** From an object's root inventory, if that matches its sidecar. */
  static Optional<Manifest> of(Path objectFolder) throws IOException {
    try {
      byte[] inventory = Files.readAllBytes(objectFolder.resolve(ObjectFolder.INVENTORY));
      return Sha256.of(inventory).equals(ObjectFolder.statedDigest(objectFolder))
          ? read(new ByteArrayInputStream(inventory))
          : Optional.empty();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  /** Empty if the file is not an inventory. */
  static Optional<Manifest> read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return read(in);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static Optional<Manifest> read(InputStream in) throws IOException {
    in.mark(16);
    if (!new String(in.readNBytes(6), StandardCharsets.ISO_8859_1).equals("{\"id\":")) {
      return Optional.empty();
    }
    in.reset();
    JsonNode inventory;
    try {
      inventory = JSON.readTree(in);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    Map<String, String> digests = new TreeMap<>();
    inventory
        .path("manifest")
        .forEachEntry((digest, paths) -> paths.forEach(path -> digests.put(path.asText(), digest)));
    String head = inventory.path("head").asText();
    String graph =
        inventory
            .path("versions")
            .path(head)
            .path("state")
            .propertyStream()
            .filter(
                file ->
                    file.getValue()
                        .valueStream()
                        .anyMatch(name -> name.asText().equals(OcflStore.GRAPH)))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse("");
    return HEAD.matcher(head).matches()
            && digests.keySet().stream().allMatch(CONTENT_PATH.asMatchPredicate())
        ? Optional.of(
            new Manifest(
                inventory.path("id").asText(), Integer.parseInt(head.substring(1)), digests, graph))
        : Optional.empty();
  }

  /** Where some bytes lie within the object's folder. */
  Optional<String> pathOf(String digest) {
    return digests.entrySet().stream()
        .filter(file -> file.getValue().equals(digest))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
