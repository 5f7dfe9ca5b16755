package homburg.cli;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.commands.ServerClient;
import homburg.commands.TableOptions;
import homburg.core.HomburgException;
import homburg.csv.Tables;
import homburg.disk.Disk;
import homburg.imports.Formats;
import homburg.imports.ImportFormat;
import homburg.imports.ImportOptions;
import homburg.imports.ImportReport;
import homburg.syntax.Encodings;
import homburg.syntax.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code homburg import}. */
@Command(
    name = "import",
    description =
        "Checks a whole input, and loads it if it has no errors; of foxml, each object that has"
            + " none. Running it again makes no duplicates.")
final class ImportCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.class,
      description = "${COMPLETION-CANDIDATES}, or a format from the plug-in folder.")
  String format = "";

  @Parameters(index = "1", paramLabel = "PATH", description = "A file, a folder or a zip.")
  Path input = Path.of("");

  @Option(
      names = "--rights",
      paramLabel = "R",
      description =
          "For new objects that the input gives none (default: the parent's, else private).")
  @Nullable String rights;

  @Option(
      names = "--parent",
      paramLabel = "P",
      description = "The collection that it all goes into.")
  @Nullable String parent;

  @Option(names = "--dry-run", description = "Only checks.")
  boolean dryRun;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The table, where a folder or zip has several.")
  @Nullable String table;

  @Option(
      names = "--mapping",
      paramLabel = "FILE",
      description =
          "For foxml: what the old models become (default: what 'homburg mapping' prints).")
  @Nullable Path mapping;

  @Option(
      names = "--sheet",
      paramLabel = "S",
      description = "The name or number of a workbook's sheet.")
  @Nullable String sheet;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "How the columns are read: a table with the columns heading, property and split.")
  @Nullable Path map;

  @Option(
      names = "--suggest-map",
      paramLabel = "FILE",
      description = "Writes the map that it would use, to be edited. Imports nothing.")
  @Nullable Path suggestedMap;

  @Option(
      names = "--split",
      paramLabel = "CHARS",
      description = "What separates values where the map does not say, or none (default: |).")
  @Nullable String split;

  @Option(
      names = "--metadata-only",
      description = "Keeps the names of files as text, and looks for no file.")
  boolean metadataOnly;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also writes the whole report there, as JSON.")
  @Nullable Path reportFile;

  @Mixin TableOptions tableOptions = new TableOptions();
  @Mixin ServerClient client = new ServerClient();

  /** For the help. */
  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ImportFormat.names().iterator();
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, String> given = givenOptions();
    ImportFormat reader =
        client.checked(
            () -> Formats.named(client.plugIns(), ImportFormat.class, ImportFormat::name, format));
    Stream.of(input, mapping, map).forEach(ImportCommand::requireExisting);
    Stream.of(reportFile, suggestedMap)
        .forEach(file -> requireExisting(file == null ? null : Disk.parent(file)));
    Map<String, String> fields = new HashMap<>();
    if (mapping != null) {
      fields.put("mapping", Encodings.decode(Files.readAllBytes(mapping), null, "The mapping"));
    }
    if (map != null) {
      fields.put("map", Tables.mapIn(map));
    }
    ImportOptions options =
        client.checked(
            () ->
                ImportOptions.of(
                    name -> Optional.ofNullable(fields.getOrDefault(name, given.get(name)))));
    client.requireStaff();
    String query =
        given.entrySet().stream()
            .map(option -> option.getKey() + "=" + ServerClient.segment(option.getValue()))
            .collect(Collectors.joining("&"));
    JsonNode job =
        new ImportUpload(input, reader, options, fields)
            .send(client, "/imports/" + reader.name() + "?" + query);
    ImportReport report = client.await(job, ImportReport.class);
    ImportSummary summary = new ImportSummary(client.out(), client.err(), dryRun);
    if (suggestedMap != null && report.errors().isEmpty()) {
      if (report.tables().size() != 1) {
        throw HomburgException.invalid(
            "A map is of one table, and the input has " + report.tables().size() + ".");
      }
      Files.writeString(suggestedMap, report.tables().get(0).map());
      summary.printColumns(report);
      client
          .out()
          .println("Nothing was imported. Edit " + suggestedMap + ", and give it with --map.");
    } else {
      summary.print(report);
    }
    if (reportFile != null) {
      Files.write(reportFile, Json.bytes(report));
    }
    return report.errors().isEmpty() ? 0 : 1;
  }

  /** The options under the names that the server takes. */
  private Map<String, String> givenOptions() {
    Map<String, String> given = tableOptions.given();
    given.put("dryRun", Boolean.toString(dryRun));
    given.compute("rights", (name, old) -> rights);
    given.compute("parent", (name, old) -> parent);
    given.compute("sheet", (name, old) -> sheet);
    given.compute("split", (name, old) -> split);
    given.compute("metadataOnly", (name, old) -> metadataOnly ? "true" : null);
    given.compute("suggestMap", (name, old) -> suggestedMap == null ? null : "true");
    if (table != null) {
      given.put("table", table);
    } else if (!Files.isDirectory(input) && !input.toString().matches("(?i).*\\.zip")) {
      given.put("table", String.valueOf(input.getFileName()));
    }
    return given;
  }

  private static void requireExisting(@Nullable Path path) {
    if (path != null && !Files.exists(path)) {
      throw HomburgException.invalid("There is no " + path + ".");
    }
  }
}
