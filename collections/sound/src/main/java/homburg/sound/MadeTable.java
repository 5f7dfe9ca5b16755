package homburg.sound;

import homburg.core.HomburgException;
import homburg.disk.Spool;
import homburg.imports.Intake;
import homburg.objects.Pid;
import homburg.tables.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.io.function.Uncheck;

/** One of the sound library's own tables, written into the spool for the import to read. */
final class MadeTable implements Closeable {
  private final TableKind kind;
  private final List<String> headings;
  private final Path file;
  private final CSVPrinter printer;
  private final Set<String> ids = new HashSet<>();

  /** The first heading is {@code id}. */
  MadeTable(TableKind kind, Collection<String> others, Spool spool) throws IOException {
    this.kind = kind;
    headings = Stream.concat(Stream.of("id"), others.stream()).distinct().toList();
    file = spool.newPath();
    printer = Cells.printer(Files.newOutputStream(file));
    printer.printRecord(headings);
  }

  /** Adds a row unless it has one of that pid, and says whether it did. */
  boolean add(Pid pid, Map<String, String> values) {
    boolean isNew = ids.add(pid.value());
    if (isNew) {
      List<String> cells = new ArrayList<>(List.of(pid.value()));
      headings.stream().skip(1).forEach(heading -> cells.add(values.getOrDefault(heading, "")));
      Uncheck.run(() -> printer.printRecord(cells));
    }
    return isNew;
  }

  /** Adds the table to the input if it has rows, beside the one that it was made from. */
  void addTo(Intake intake, String source, Map<TableKind, List<String>> tables) throws IOException {
    printer.close();
    String path = source + " (" + kind.table() + ")";
    if (intake.tree().has(path)) {
      throw HomburgException.invalid("The archive has a file " + path + ". Rename it.");
    }
    if (!ids.isEmpty()) {
      intake.addFile(path, intake.spool().receive(file));
      tables.computeIfAbsent(kind, none -> new ArrayList<>()).add(path);
    }
  }

  @Override
  public void close() throws IOException {
    printer.close();
    Files.deleteIfExists(file);
  }
}
