package homburg.identification;

import homburg.annotations.Internal;
import homburg.identification.Identification.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;

/** Opens zip files, and tells apart the formats that are packed as one. */
@Internal
public final class ZipFiles {
  private static final String OFFICE = "application/vnd.openxmlformats-officedocument.";
  private static final Map<String, String> MAIN_PARTS =
      Map.of(
          "xl/workbook.xml",
          OFFICE + "spreadsheetml.sheet",
          "ppt/presentation.xml",
          OFFICE + "presentationml.presentation");

  private ZipFiles() {}

  /** Opens a zip file, whatever the encoding of its names. The caller closes it. */
  public static ZipFile open(Path file) throws IOException {
    return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
  }

  static void describe(
      Path file,
      String byContent,
      String fileName,
      List<FormatDetector> detectors,
      IdentificationBuilder builder)
      throws IOException {
    String type = byContent.contains("x-tika") ? "application/zip" : byContent;
    builder.type("", type, MediaTypes.kindOf(type));
    try (ZipFile zip = open(file)) {
      if (!WordPackage.textParts(zip).isEmpty()) {
        builder.type("DOCX", WordPackage.MEDIA_TYPE, Kind.DOCUMENT);
      } else if (!detect(zip, detectors, builder) && type.equals("application/zip")) {
        String named = MediaTypes.refined(type, fileName);
        boolean office = named.matches(".*(officedocument|vnd\\.ms-).*");
        Optional<String> byParts =
            MAIN_PARTS.keySet().stream()
                .filter(part -> zip.getEntry(part) != null)
                .findFirst()
                .map(MAIN_PARTS::get);
        if (!office && byParts.isPresent()) {
          builder.type("", byParts.get(), Kind.DOCUMENT);
        } else if (!named.contains("word")
            && (!office || zip.getEntry("[Content_Types].xml") != null)) {
          builder.type("", named, MediaTypes.kindOf(named));
        }
      }
      builder.add("entries", zip.size());
    }
  }

  private static boolean detect(
      ZipFile zip, List<FormatDetector> detectors, IdentificationBuilder builder)
      throws IOException {
    for (FormatDetector detector : detectors) {
      Optional<FormatDetector.Format> format = detector.ofZip(zip);
      if (format.isPresent()) {
        builder.type(format.get().name(), format.get().mediaType(), Kind.OTHER);
        return true;
      }
    }
    return false;
  }
}
