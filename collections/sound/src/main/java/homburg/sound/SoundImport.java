package homburg.sound;

import homburg.csv.CsvImport;
import homburg.csv.Dialect;
import homburg.csv.Tables;
import homburg.imports.ImportFormat;
import homburg.imports.ImportOptions;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Imports tables of media, media files, sampling events, locations, devices and people, or a Darwin
 * Core Archive.
 */
public final class SoundImport implements ImportFormat {
  @Override
  public String name() {
    return "sound";
  }

  static boolean isLocal(String address) {
    return !address.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:.*");
  }

  @Override
  public List<String> companions(Path file, ImportOptions options) throws IOException {
    if (options.reading().metadataOnly() || options.reading().suggestMap()) {
      return List.of();
    }
    return Tables.values(
            file,
            options,
            new SoundTable(TableKind.MEDIA, null, null),
            List.of(Dialect.FILE, SoundTerms.ACCESS_URI))
        .stream()
        .filter(SoundImport::isLocal)
        .toList();
  }

  @Override
  public void read(Intake intake) throws IOException {
    Optional<String> archive = DwcaReader.descriptorIn(intake.tree());
    Map<TableKind, List<String>> tables = new EnumMap<>(TableKind.class);
    if (archive.isPresent()) {
      intake
          .problems()
          .passes(
              Place.of(archive.get()),
              () -> tables.putAll(DwcaReader.tables(intake, archive.get())));
    } else {
      tables.putAll(tablesByKind(intake));
    }
    RowReferences references = new RowReferences(intake);
    for (Map.Entry<TableKind, List<String>> ofKind : tables.entrySet()) {
      for (String path : ofKind.getValue()) {
        Tables.read(
            intake, path, new SoundTable(ofKind.getKey(), intake.options().parent(), references));
      }
    }
    references.finish();
  }

  private static Map<TableKind, List<String>> tablesByKind(Intake intake) throws IOException {
    List<String> paths =
        intake.tree().files().stream()
            .filter(path -> Tables.isTable(path) && !Names.isDebris(path))
            .toList();
    if (intake.options().table() != null || paths.isEmpty()) {
      paths =
          intake.problems().attempt(Place.of(""), () -> CsvImport.table(intake)).stream().toList();
    }
    Map<TableKind, List<String>> tables = new EnumMap<>(TableKind.class);
    for (String path : paths) {
      tables.computeIfAbsent(kindOf(intake, path), kind -> new ArrayList<>()).add(path);
    }
    return tables;
  }

  /**
   * Tells a table's kind by its file name, or else by its headings. In a tie, and if more than a
   * quarter of them are foreign, it is a table of media.
   */
  private static TableKind kindOf(Intake intake, String path) throws IOException {
    Optional<TableKind> named = TableKind.named(path);
    if (named.isPresent()) {
      return named.get();
    }
    TableKind best = TableKind.MEDIA;
    int most = 0;
    for (TableKind kind :
        List.of(
            TableKind.MEDIA,
            TableKind.FILES,
            TableKind.EVENTS,
            TableKind.LOCATIONS,
            TableKind.DEVICES,
            TableKind.PEOPLE)) {
      int known =
          Tables.knownColumns(
              intake.tree().get(path).path(), intake.options(), new SoundTable(kind, null, null));
      if (known > most) {
        best = kind;
        most = known;
      }
    }
    int all =
        Tables.columns(
            intake.tree().get(path).path(), intake.options(), new SoundTable(best, null, null));
    return 4 * most >= 3 * all ? best : TableKind.MEDIA;
  }
}
