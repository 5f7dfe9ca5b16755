package homburg.ocfl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What checking and repair need of an inventory, read without trusting it.
 *
 * @param digests by path within the object's folder
 */
record Manifest(String id, int head, Map<String, String> digests) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern CONTENT_PATH =
      Pattern.compile("v[0-9]+/content(/[A-Za-z0-9_][A-Za-z0-9._-]*)+");

  /** From an object's root inventory, if that matches its sidecar. */
  static Optional<Manifest> of(Path objectFolder) throws IOException {
    return ObjectFolder.hasSoundInventory(objectFolder)
        ? read(objectFolder.resolve(ObjectFolder.INVENTORY))
        : Optional.empty();
  }

  /** Empty if the file is not an inventory. */
  static Optional<Manifest> read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(16);
      if (!new String(in.readNBytes(6), StandardCharsets.ISO_8859_1).equals("{\"id\":")) {
        return Optional.empty();
      }
      in.reset();
      JsonNode inventory = JSON.readTree(in);
      Map<String, String> digests = new TreeMap<>();
      inventory
          .path("manifest")
          .properties()
          .forEach(
              entry ->
                  entry.getValue().forEach(path -> digests.put(path.asText(), entry.getKey())));
      String head = inventory.path("head").asText();
      return head.matches("v[0-9]{1,9}")
              && digests.keySet().stream().allMatch(CONTENT_PATH.asMatchPredicate())
          ? Optional.of(
              new Manifest(
                  inventory.path("id").asText(), Integer.parseInt(head.substring(1)), digests))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
