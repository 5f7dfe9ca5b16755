package homburg.imports;

import homburg.access.Caller;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.changes.Receipt;
import homburg.core.HomburgException;
import homburg.core.Progress;
import homburg.core.Violation;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.repository.Repository;
import homburg.store.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks the objects that a format has submitted against their models, and then writes them. */
final class ImportRun {
  private final Repository repository;
  private final Caller caller;
  private final String message;
  private final Intake intake;
  private final ImportOrder order;
  private final Problems problems;
  private final Progress progress;
  private final List<Supplier<List<ImportedObject>>> chunks;
  private final List<String> top = new ArrayList<>();
  private int created;
  private int updated;

  ImportRun(
      Repository repository, Caller caller, String message, Intake intake, ImportOrder order) {
    this.repository = repository;
    this.caller = caller;
    this.message = message;
    this.intake = intake;
    this.order = order;
    this.problems = intake.problems();
    this.progress = intake.progress();
    this.chunks = order.chunks();
  }

  private Change change(List<ImportedObject> items) {
    List<Edit> edits = items.stream().flatMap(item -> item.edits(intake.tree()).stream()).toList();
    return new Change(caller, message, edits, false);
  }

  /** Tries every change without writing it, notes the problems, and counts what would change. */
  void check(DryRunHoldings earlier) {
    progress.begin("checking", order.size());
    for (Supplier<List<ImportedObject>> chunk : chunks) {
      List<ImportedObject> items = chunk.get();
      rehearse(items, earlier);
      progress.advance(items.size());
    }
  }

  private void rehearse(List<ImportedObject> items, DryRunHoldings earlier) {
    Receipt receipt;
    try {
      receipt = repository.rehearse(change(items), earlier);
    } catch (HomburgException e) {
      // Such a refusal names no object, so the objects are tried one by one to find whose it is.
      List<ImportedObject> sound =
          items.stream().filter(item -> passesAlone(item, earlier)).toList();
      if (sound.size() == items.size()) {
        throw e;
      }
      rehearse(sound, earlier);
      return;
    }
    earlier.add(receipt);
    receipt.warnings().forEach(violation -> note(violation, items.get(0).place()));
    receipt.updates().stream().filter(update -> order.has(update.pid())).forEach(this::count);
  }

  private boolean passesAlone(ImportedObject item, DryRunHoldings earlier) {
    return problems.passes(item.place(), () -> repository.rehearse(change(List.of(item)), earlier));
  }

  private void count(Update update) {
    if (update.before() == null) {
      created++;
    } else {
      updated++;
    }
    DigitalObject object = Objects.requireNonNull(update.after());
    if (top.size() < ImportReport.MOST_TOP
        && object.datastream(Datastream.CONTENT).isEmpty()
        && object.description().targets(Hb.IS_PART_OF).stream().noneMatch(order::has)) {
      top.add(object.pid().value());
    }
  }

  /** Notes a violation where its value came from, or near it if the object is not in the input. */
  private void note(Violation violation, Place nearby) {
    Optional<ImportedObject> item = order.find(new Pid(violation.pid()));
    Place place = Place.of(nearby.file());
    String sentence = "This would break another object: " + violation.sentence();
    if (item.isPresent()) {
      Place row = item.get().place();
      place = row.in(item.get().columns().getOrDefault(violation.path(), row.column()));
      sentence = (violation.path().isEmpty() ? "It" : violation.path()) + " " + violation.message();
    }
    if (violation.warning()) {
      problems.warning(place, sentence);
    } else {
      problems.error(place, sentence);
    }
  }

  /** Commits the changes in order. Those before one that is refused stay committed. */
  void load() {
    progress.begin("loading", order.size());
    for (Supplier<List<ImportedObject>> chunk : chunks) {
      List<ImportedObject> items = chunk.get();
      try {
        repository.commit(change(items));
      } catch (HomburgException e) {
        throw new HomburgException(
            e.reason(),
            "The import stopped at %s, after %d of %d objects: %s Run it again to finish it."
                .formatted(
                    items.get(0).place(), progress.snapshot().done(), order.size(), e.getMessage()),
            e);
      }
      progress.advance(items.size());
    }
  }

  ImportReport report(boolean loaded) {
    return new ImportReport(
        loaded,
        created,
        updated,
        order.size() - created - updated,
        top,
        problems.errors(),
        problems.warnings(),
        intake.duplicates(),
        List.of(),
        intake.tables());
  }
}
