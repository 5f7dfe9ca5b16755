package homburg.mods;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.changes.Proposal;
import homburg.core.Limits;
import homburg.core.Violation;
import homburg.deposit.Deposit;
import homburg.models.ContentModel;
import homburg.models.Custodian;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.jena.graph.Triple;

/** Turns a MODS datastream that is put into statements, and refuses malformed rules. */
public final class ModsCustodian implements Custodian {
  /** Holds what was read outside the write lock, until its change is decided again. */
  private final Cache<List<Object>, ModsStatements> read =
      Caffeine.newBuilder()
          .softValues()
          .expireAfterWrite(Duration.ofMinutes(1))
          .executor(Runnable::run)
          .build();

  @Override
  public void complete(Proposal proposal) {
    for (DigitalObject object : proposal.written()) {
      if (object.pid().equals(ModsRules.PID)) {
        object
            .datastream(ModsRules.DATASTREAM)
            .flatMap(Datastream::stored)
            .ifPresent(bytes -> ModsRules.read(proposal.content(ModsRules.PID, bytes)));
      } else if (!object.isDeleted() && !object.datastreams().isEmpty()) {
        ModsRecord.datastreamOf(object)
            .filter(record -> !ModsStatements.isRead(object.description(), record))
            .ifPresent(record -> follow(object, record, proposal));
      }
    }
  }

  private void follow(DigitalObject object, Datastream record, Proposal proposal) {
    Optional<DigitalObject> before = proposal.before(object.pid());
    List<Triple> graph = ModsStatements.withoutNotes(object.description());
    // A description that is put as a whole need not repeat the notes.
    graph.addAll(ModsStatements.notes(before.orElse(object).description()));
    Description noted = new Description(object.pid(), graph);
    boolean isPut =
        before.isPresent()
            ? !before
                .flatMap(ModsRecord::datastreamOf)
                .flatMap(Datastream::stored)
                .equals(record.stored())
            // An object that is restored from an export comes back as it was.
            : object.description().values(Terms.TITLE).isEmpty();
    if (!isPut) {
      proposal.put(object.with(noted));
      return;
    }
    statements(object.pid(), record, proposal)
        .ifPresent(
            said ->
                proposal.put(
                    object.with(
                        said.addTo(withoutNameOfFile(object.with(noted), said, proposal), true))));
  }

  /** The title that a deposit takes from a file's name is not worth keeping beside a real one. */
  private static Description withoutNameOfFile(
      DigitalObject object, ModsStatements said, Holdings holdings) {
    boolean isNamedByFile =
        Inference.files(object).stream()
            .limit(1)
            .flatMap(file -> holdings.find(file).stream())
            .anyMatch(file -> Deposit.File.stem(file.title()).equals(object.title()));
    return isNamedByFile && !said.texts(Terms.TITLE).isEmpty()
        ? object.description().with(Terms.TITLE, List.of())
        : object.description();
  }

  /** Empty if the reading has been put off. */
  private Optional<ModsStatements> statements(Pid pid, Datastream record, Proposal proposal) {
    ModsRules rules = ModsRules.of(proposal);
    List<Object> key = List.of(rules, record);
    Path file = proposal.content(pid, record.stored().orElseThrow());
    Supplier<ModsStatements> reader =
        () -> ModsStatements.read(record, file, rules, Limits.STANDARD);
    if (!proposal.deferrals().isLocked()) {
      return Optional.of(reader.get());
    }
    Optional<ModsStatements> known = Optional.ofNullable(read.getIfPresent(key));
    if (known.isEmpty()) {
      proposal.deferrals().add(() -> read.put(key, reader.get()));
    }
    return known;
  }

  @Override
  public List<Violation> check(DigitalObject object, ContentModel model, Holdings holdings) {
    if (!model.pid().equals(BuiltIn.SB) || object.datastreams().isEmpty()) {
      return List.of();
    }
    List<Violation> violations = new ArrayList<>();
    for (Datastream record : ModsRecord.datastreamOf(object).stream().toList()) {
      for (String cause :
          object.description().texts(object.pid().datastream(record.id()), Hb.MAPPING_PROBLEM)) {
        violations.add(
            new Violation(
                object.pid().value(),
                record.id(),
                "is kept as it is, but gives no statements. " + cause,
                BuiltIn.SB.value(),
                true));
      }
    }
    return violations;
  }
}
