package homburg.cli;

import homburg.commands.Terminal;
import homburg.imports.ImportReport;
import homburg.imports.TableReport;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report of an import, as the command prints it. */
record ImportSummary(PrintWriter out, PrintWriter err, boolean dryRun) {
  /**
   * How the columns were read, and the problems. They go to the error stream, as it is for people.
   */
  void printColumns(ImportReport report) {
    for (TableReport table : report.tables()) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of("Column of " + table.file(), "Read as", "Stored as", "Split at", "May be"));
      for (TableReport.ColumnReport column : table.columns()) {
        rows.add(
            List.of(
                column.heading(),
                column.property(),
                column.storedAs(),
                column.split(),
                column.suggestion()));
      }
      Terminal.table(err, rows);
    }
    Terminal.problems(err, report.errors(), report.warnings());
  }

  void print(ImportReport report) {
    printColumns(report);
    for (ImportReport.Duplicate duplicate : report.duplicates()) {
      out.println(
          Terminal.safe(
              "duplicate: "
                  + duplicate.file()
                  + (duplicate.heldBy().isEmpty()
                      ? " has the same bytes as " + duplicate.sameAs()
                      : " has bytes that are already held by "
                          + String.join(", ", duplicate.heldBy()))));
    }
    if (!report.accounts().isEmpty()) {
      printAccounts(report);
      return;
    }
    if (!report.errors().isEmpty()) {
      err.println(
          "The input has "
              + report.errors().size()
              + (report.errors().size() == 1 ? " error" : " errors")
              + ". Nothing was changed.");
      return;
    }
    report.top().forEach(out::println);
    out.println(
        (report.loaded() ? "Imported: " : "Dry run, nothing was changed: ")
            + report.created()
            + " objects new, "
            + report.updated()
            + " changed, "
            + report.unchanged()
            + " unchanged.");
  }

  private void printAccounts(ImportReport report) {
    List<List<String>> rows = new ArrayList<>();
    for (ImportReport.Account account : report.accounts()) {
      rows.add(
          List.of(
              account.pid().isEmpty() ? account.file() : account.pid(),
              account.outcome(),
              "checksums: " + tally(account.checksums().stream().map(ImportReport.Check::result))));
    }
    Terminal.table(out, rows);
    out.println(
        (dryRun ? "Dry run, nothing was changed. " : "")
            + "Objects: "
            + tally(report.accounts().stream().map(ImportReport.Account::outcome))
            + ". Checksums: "
            + tally(
                report.accounts().stream()
                    .flatMap(account -> account.checksums().stream())
                    .map(ImportReport.Check::result))
            + ".");
  }

  private static String tally(Stream<String> words) {
    Map<String, Long> counts =
        words.collect(
            Collectors.groupingBy(
                word -> word.equals("none") ? "not given" : word,
                TreeMap::new,
                Collectors.counting()));
    return counts.isEmpty()
        ? "none"
        : counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
  }
}
