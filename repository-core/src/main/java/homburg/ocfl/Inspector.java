package homburg.ocfl;

import homburg.disk.Sha256;
import homburg.objects.Pid;
import io.ocfl.api.model.ValidationIssue;
import io.ocfl.core.storage.filesystem.FileSystemStorage;
import io.ocfl.core.validation.Validator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Checks a stored object against every OCFL rule and every digest. */
public final class Inspector {
  private final OcflStore ocfl;

  public Inspector(OcflStore ocfl) {
    this.ocfl = ocfl;
  }

  /** Checks all versions. {@code pace} is told of the bytes read, and may hold the reading back. */
  public Finding check(Pid pid, LongConsumer pace) {
    ObjectFolder folder = ocfl.folder(pid);
    List<String> problems = new ArrayList<>();
    Map<String, String> files =
        ocfl.locked(
            pid,
            () -> {
              problems.addAll(brokenRules(folder));
              return Manifest.of(folder.path()).map(Manifest::digests).orElse(Map.of());
            });
    // Content never changes, so it is read without holding writers up. The validator would read it
    // a byte at a time.
    files.forEach(
        (name, digest) -> {
          Path file = folder.path().resolve(name);
          if (Files.exists(file) && !matches(file, digest, pace)) {
            problems.add("[E092] " + name + " does not match its digest " + digest + ".");
          }
        });
    return new Finding(pid.value(), folder.name(), problems);
  }

  private static List<String> brokenRules(ObjectFolder folder) {
    if (!folder.exists()) {
      return List.of("The object's folder is missing.");
    }
    try {
      List<ValidationIssue> errors =
          new Validator(new FileSystemStorage(folder.root()))
              .validateObject(folder.name(), false)
              .getErrors();
      return errors.stream()
          .map(
              error ->
                  "["
                      + error.getCode()
                      + "] "
                      + error.getMessage().replace(folder.name() + "/", ""))
          .toList();
    } catch (RuntimeException e) {
      return List.of("The object cannot be validated: " + e.getMessage());
    }
  }

  /** Whether a file can be read to its end and has a digest. */
  static boolean matches(Path file, String digest, LongConsumer pace) {
    MessageDigest actual = Sha256.start();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[(int) Math.min(256 * 1024, Files.size(file) + 1)];
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        actual.update(buffer, 0, n);
        pace.accept(n);
      }
    } catch (IOException e) {
      return false;
    }
    return Sha256.hex(actual).equalsIgnoreCase(digest);
  }
}
