package homburg.migration;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.core.Verdict;
import homburg.fedora3.GeneratedDatastreams;
import homburg.fedora3.MigrationTerms;
import homburg.foxml.FedoraTerms;
import homburg.index.SparqlQuery;
import homburg.mods.ModsRecord;
import homburg.mods.ModsRules;
import homburg.mods.ModsStatements;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Terms;
import homburg.repository.Repository;
import homburg.repository.View;
import homburg.store.Update;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * Brings objects up to date with their MODS records, by the rules that are in force: those that
 * were migrated before records were read, and all after a change of the rules. Running it again
 * changes nothing.
 */
public record ModsUpdate(Repository repository, Caller caller, Limits limits) {
  private static final int AT_ONCE = 50;
  private static final String MESSAGE = "Read the MODS record";

  /**
   * What it did.
   *
   * @param published the drafts that lacked only a title, and are now active
   * @param problems a sentence for each record that cannot be read, or that a model refuses
   */
  public record Report(int checked, int updated, int published, List<String> problems)
      implements Verdict {
    @Override
    public Optional<String> failure() {
      return problems.isEmpty()
          ? Optional.empty()
          : Optional.of("Some records gave no statements. The report lists them.");
    }
  }

  public Report run(Progress progress) {
    View view = repository.view(caller);
    ModsRules rules = ModsRules.of(view);
    List<Pid> pids =
        view.select(new SparqlQuery(Ontologies.text(ModsUpdate.class, "with-mods.rq"))).stream()
            .flatMap(row -> Pid.owning(Objects.requireNonNull(row.get("datastream"))).stream())
            .distinct()
            .toList();
    progress.begin("reading", pids.size());
    List<String> problems = new ArrayList<>();
    int updated = 0;
    int published = 0;
    for (int start = 0; start < pids.size(); start += AT_ONCE) {
      List<Pid> some = pids.subList(start, Math.min(pids.size(), start + AT_ONCE));
      List<Update> batch = new ArrayList<>();
      some.forEach(
          pid ->
              view.find(pid)
                  .flatMap(object -> update(object, rules, problems))
                  .ifPresent(batch::add));
      for (Update done : commit(batch, problems)) {
        updated++;
        published += done.before() != null && publishes(done.before(), view) ? 1 : 0;
      }
      progress.advance(some.size());
    }
    return new Report(pids.size(), updated, published, problems);
  }

  private Optional<Update> update(DigitalObject object, ModsRules rules, List<String> problems) {
    Optional<Datastream> record = ModsRecord.datastreamOf(object);
    if (record.isEmpty() || ModsStatements.isEditedSince(object.description(), record.get())) {
      return Optional.empty();
    }
    Path file = repository.holdings().content(object.pid(), record.get().stored().orElseThrow());
    ModsStatements said = ModsStatements.read(record.get(), file, rules, limits);
    said.problem().ifPresent(cause -> problems.add(object.pid() + ": " + cause));
    DigitalObject after = object.with(said.addTo(object.description(), false));
    return said.problem().isPresent() || after.saysTheSameAs(object)
        ? Optional.empty()
        : Optional.of(new Update(object.pid(), object, stillAsMigrated(object, after)));
  }

  /** The object still counts as unedited, so Fedora's own DC and RELS-EXT are still served. */
  private static DigitalObject stillAsMigrated(DigitalObject before, DigitalObject after) {
    Map<Node, Node> renewed = new HashMap<>();
    for (String id : List.of(FedoraTerms.DC, FedoraTerms.RELS_EXT)) {
      renewed.put(
          Values.text(GeneratedDatastreams.digest(id, before)),
          Values.text(GeneratedDatastreams.digest(id, after)));
    }
    List<Triple> graph = after.description().triples();
    graph.replaceAll(
        triple ->
            triple.getPredicate().equals(MigrationTerms.AGREES_WITH)
                ? Triple.create(
                    triple.getSubject(),
                    triple.getPredicate(),
                    renewed.getOrDefault(triple.getObject(), triple.getObject()))
                : triple);
    return after.with(
        new Description(after.pid(), DependencyResolver.stillAsMigrated(before, graph)));
  }

  /** One change for all, or else one for each, so that a refusal costs only its own object. */
  private List<Update> commit(List<Update> batch, List<String> problems) {
    List<Edit> edits = new ArrayList<>();
    for (Update update : batch) {
      edits.add(Edit.Expect.unchanged(Objects.requireNonNull(update.before())));
      edits.add(
          new Edit.Describe(
              update.pid(), Objects.requireNonNull(update.after()).description().triples()));
    }
    try {
      if (!edits.isEmpty()) {
        repository.commit(new Change(caller, MESSAGE, edits, false));
      }
      return batch;
    } catch (HomburgException e) {
      if (!List.of(Reason.VIOLATION, Reason.CONFLICT, Reason.TOO_LARGE, Reason.INVALID)
          .contains(e.reason())) {
        throw e;
      }
      if (batch.size() == 1) {
        problems.add(batch.get(0).pid() + ": " + e.getMessage());
        return List.of();
      }
      return batch.stream().flatMap(one -> commit(List.of(one), problems).stream()).toList();
    }
  }

  /**
   * Publishes an object that the migration made a draft for its lack of a title, if it is valid
   * now.
   */
  private boolean publishes(DigitalObject before, View view) {
    if (before.state() != State.DRAFT
        || !before.description().values(Terms.TITLE).isEmpty()
        || !MigrationTerms.isAsMigrated(before)) {
      return false;
    }
    boolean lackedTitle =
        view.versions(before.pid()).stream()
            .anyMatch(
                version ->
                    version.message().startsWith(Migration.AS_A_DRAFT)
                        && version.message().contains("dc:title"));
    DigitalObject now = view.require(before.pid(), Level.DISCOVER);
    List<Edit> edits =
        List.of(
            Edit.Expect.unchanged(now),
            new Edit.Describe(
                now.pid(), DependencyResolver.stillAsMigrated(now, now.description().triples())),
            new Edit.SetState(now.pid(), State.ACTIVE));
    try {
      return lackedTitle
          && !repository.commit(new Change(caller, MESSAGE, edits, false)).updates().isEmpty();
    } catch (HomburgException e) {
      if (e.reason() != Reason.VIOLATION) {
        throw e;
      }
      return false;
    }
  }
}
