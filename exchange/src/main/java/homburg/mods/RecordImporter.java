package homburg.mods;

import homburg.core.HomburgException;
import homburg.csv.Visibility;
import homburg.deposit.Deposit;
import homburg.disk.Upload;
import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;

/** Makes an object of each record in the documents of one import. */
final class RecordImporter {
  private static final Node IDENTIFIER = Prefixes.term("dc:identifier");
  private static final Node ACCESS = Prefixes.term("dcterms:accessRights");

  /** An identifier that is shorter, such as 12, may well be another catalogue's too. */
  private static final int DISTINCTIVE = 6;

  private final Intake intake;
  private final ModsRules rules;
  private final Map<Pid, Integer> occurrences = new HashMap<>();
  private int count;

  RecordImporter(Intake intake, ModsRules rules) {
    this.intake = intake;
    this.rules = rules;
  }

  int count() {
    return count;
  }

  /** {@code files} gives the files that belong to a record which is a whole document. */
  void read(String path, Supplier<List<String>> files) throws IOException {
    int before = count;
    RecordSplitter.split(
        intake.tree().get(path).path(),
        (xml, line, isWhole) -> {
          count++;
          String own = isWhole ? path : path + "/record " + count;
          if (!isWhole) {
            intake.addFile(own, intake.spool().receive(xml));
          }
          Place place = new Place(path, isWhole ? 0 : line, "");
          intake
              .problems()
              .passes(place, () -> submit(place, own, isWhole ? files.get() : List.of()));
        });
    if (count == before) {
      intake.problems().warning(Place.of(path), "A document that has no MODS record is left out.");
    }
  }

  private void submit(Place place, String path, List<String> files) {
    Upload bytes = intake.tree().get(path);
    Datastream record = new Datastream(ModsRecord.ID, ModsRecord.MEDIA_TYPE, "", bytes.bytes());
    ModsStatements said = ModsStatements.read(record, bytes.path(), rules, intake.limits());
    if (said.problem().isPresent()) {
      throw HomburgException.invalid(said.problem().get());
    }
    Draft draft = intake.object(place, pid(place, bytes, said));
    Optional<DigitalObject> stored = intake.view().find(draft.pid());
    if (stored.filter(object -> ModsStatements.isRead(object.description(), record)).isEmpty()) {
      warnOfOtherTitle(place, stored, said);
      if (said.texts(Terms.TITLE).isEmpty() && draft.isNew()) {
        String title =
            said.texts(IDENTIFIER).stream()
                .findFirst()
                .orElseGet(() -> Deposit.File.stem(Names.lastOf(place.file())));
        draft.set(Terms.TITLE, Values.text(title));
        intake
            .problems()
            .warning(
                place,
                "The record has no title, and gets its identifier or its file's name as one.");
      }
      if (said.texts(ACCESS).stream()
          .anyMatch(
              text ->
                  Visibility.saysPrivate(text)
                      && !draft.values(ACCESS).contains(Values.text(text)))) {
        draft.set(Hb.HAS_RIGHTS, BuiltIn.PRIVATE.node());
        intake
            .problems()
            .warning(place, "The object is private, because the record restricts access.");
      }
      draft
          .describe(description -> said.addTo(description, true))
          .datastream(record.id(), record.mediaType(), path);
    }
    draft.attach(files).atTheTop().initially(Hb.IS_OBJECT_TYPE, BuiltIn.SB.node()).submit();
  }

  private void warnOfOtherTitle(Place place, Optional<DigitalObject> stored, ModsStatements said) {
    List<String> titles = said.texts(Terms.TITLE);
    if (stored.isPresent() && !titles.isEmpty() && !titles.contains(stored.get().title())) {
      intake
          .problems()
          .warning(
              place,
              "The record has the identifiers of an earlier one with another title, and updates its"
                  + " object.");
    }
  }

  /** A record is known again by its own identifier, by those of its work, or else by its bytes. */
  private Pid pid(Place place, Upload bytes, ModsStatements said) {
    ModsRecord record = ModsRecord.read(bytes.path());
    List<String> own = record.texts("recordInfo", "recordIdentifier");
    List<String> ids = own.isEmpty() ? record.texts("identifier") : own;
    Object identity = ids.isEmpty() ? bytes.bytes().digest() : ids;
    boolean isShort = !ids.isEmpty() && String.join("", ids).length() < DISTINCTIVE;
    Pid pid =
        Pid.derived(
            "mods",
            String.valueOf(intake.options().parent()),
            isShort ? Names.lastOf(place.file()) : "",
            identity);
    if (occurrences.merge(pid, 1, Integer::sum) == 1) {
      return pid;
    }
    // The parts of one work often share its identifier.
    Pid titled = Pid.derived(pid, said.texts(Terms.TITLE));
    return Pid.derived(titled, occurrences.merge(titled, 1, Integer::sum));
  }
}
