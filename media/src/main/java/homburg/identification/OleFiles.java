package homburg.identification;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/**
 * Tells apart the formats that Microsoft Office wrote as compound files, by the streams in them.
 */
final class OleFiles {
  private static final Map<String, String> TYPES =
      Map.of(
          "WordDocument", "application/msword",
          "Workbook", "application/vnd.ms-excel",
          "Book", "application/vnd.ms-excel",
          "PowerPoint Document", "application/vnd.ms-powerpoint",
          "__properties_version1.0", "application/vnd.ms-outlook");

  private OleFiles() {}

  /** Empty for another kind, and for a file whose directory is damaged. */
  static Optional<String> mediaType(Path file) {
    try (POIFSFileSystem compound = new POIFSFileSystem(file.toFile(), true)) {
      return compound.getRoot().getEntryNames().stream()
          .sorted()
          .flatMap(name -> Stream.ofNullable(TYPES.get(name)))
          .findFirst();
    } catch (IOException | RuntimeException damaged) {
      return Optional.empty();
    }
  }
}
