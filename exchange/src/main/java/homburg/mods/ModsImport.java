package homburg.mods;

import homburg.imports.ImportFormat;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The import format {@code mods}, which makes one object for each record. A file beside a record's
 * own, with the same name before its extension, becomes a FILE of that object.
 */
public final class ModsImport implements ImportFormat {
  @Override
  public String name() {
    return "mods";
  }

  @Override
  public void read(Intake intake) {
    if (intake.options().mapping() != null) {
      intake
          .problems()
          .error(
              Place.of(""),
              "MODS is read by the site's rules, and not by --mapping. See 'homburg mods rules'.");
      return;
    }
    List<String> paths =
        intake.tree().files().stream().filter(path -> !Names.isDebris(path)).toList();
    List<String> documents =
        paths.size() == 1 ? paths : paths.stream().filter(ModsImport::isXml).toList();
    Map<String, List<String>> others = new LinkedHashMap<>();
    for (String path : paths.size() == 1 ? List.<String>of() : paths) {
      if (!isXml(path)) {
        others.computeIfAbsent(stem(path), none -> new ArrayList<>()).add(path);
      }
    }
    RecordImporter importer = new RecordImporter(intake, ModsRules.of(intake.view()));
    intake.progress().begin("reading", documents.size());
    for (String path : documents) {
      intake
          .problems()
          .passes(
              Place.of(path),
              () ->
                  importer.read(
                      path,
                      () -> Objects.requireNonNullElse(others.remove(stem(path)), List.of())));
      intake.progress().advance(1);
    }
    others.values().stream()
        .flatMap(List::stream)
        .forEach(
            path ->
                intake
                    .problems()
                    .warning(Place.of(path), "A file that no record is named like is left out."));
    if (importer.count() == 0 && !intake.problems().hasErrors()) {
      intake.problems().error(Place.of(""), "There is no MODS record in it.");
    }
  }

  private static boolean isXml(String path) {
    return path.matches("(?is).*\\.(xml|mods|mets)");
  }

  private static String stem(String path) {
    return path.replaceFirst("(?i)([._-]mods)?\\.[^./]*$", "").toLowerCase(Locale.ROOT);
  }
}
