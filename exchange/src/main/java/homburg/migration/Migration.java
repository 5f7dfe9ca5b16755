package homburg.migration;

import homburg.changes.Edit;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.fedora3.Fedora3ObjectView;
import homburg.fedora3.GraphsDatastream;
import homburg.fedora3.MigrationTerms;
import homburg.foxml.Checksum;
import homburg.foxml.DatastreamVersion;
import homburg.foxml.FedoraObject;
import homburg.foxml.FoxmlDatastream;
import homburg.foxml.FoxmlReader;
import homburg.imports.ImportReport;
import homburg.imports.Intake;
import homburg.imports.Loader;
import homburg.imports.Place;
import homburg.imports.Problems;
import homburg.mods.ModsRules;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Hb;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Triple;

/**
 * One run over an input. Each document is one change, made after those of the objects that it
 * needs.
 */
final class Migration {
  /** The start of the message of a version that could not be published. */
  static final String AS_A_DRAFT = "Import foxml, as a draft: ";

  /** Beyond this depth an object does not wait for its parent, and joins it at the end. */
  private static final int MOST_DEPTH = 40;

  /** These end the whole import, whereas any other refusal fails only one object. */
  private static final Set<Reason> FAULTS_OF_THE_REPOSITORY =
      Set.of(Reason.DISK_FULL, Reason.UNAVAILABLE, Reason.FORBIDDEN, Reason.UNAUTHENTICATED);

  private final Intake intake;
  private final Loader loader;
  private final Mapping mapping;
  private final InputFiles inputFiles;
  private final DependencyResolver dependencies;
  private final Set<Pid> begun = new HashSet<>();
  private final UnresolvedRelations unresolved;
  private final AccessResolver access;
  private final DeferredRights deferredRights;

  /** The restored objects that their models refused, which may be valid once the rest has come. */
  private final Map<Pid, ImportReport.Account> draftsToRetry = new LinkedHashMap<>();

  private int depth;

  private record Outcome(String name, String reason) {}

  Migration(Intake intake, Mapping mapping) throws IOException {
    this.intake = intake;
    this.loader = intake.loader();
    this.mapping = mapping;
    this.unresolved = new UnresolvedRelations(intake);
    this.inputFiles = new InputFiles(intake, (path, fault) -> fail("", path, fault, List.of()));
    Consumer<Pid> importFirst = pid -> migrate(FedoraObject.legal(pid));
    this.access = new AccessResolver(intake.view(), mapping, intake.limits(), importFirst);
    MigratedRights rights = new MigratedRights(access, intake.view(), loader::find, loader::apply);
    this.deferredRights = new DeferredRights(rights);
    this.dependencies = new DependencyResolver(intake, mapping, rights, importFirst);
  }

  void run() {
    Problems problems = intake.problems();
    if (inputFiles.documents().isEmpty() && !problems.hasErrors()) {
      problems.error(
          Place.of(""),
          "There is no FOXML document in it. Give an export, or the folder that holds objectStore"
              + " and datastreamStore.");
    }
    intake.progress().begin("loading", inputFiles.documents().size());
    inputFiles.documents().keySet().forEach(this::migrate);
    BiConsumer<Pid, String> warnings =
        (pid, warning) -> problems.warning(Place.of(pid.value()), warning);
    dependencies.joinAwaitedParents(unresolved.orphans(), warnings);
    deferredRights.update(warnings);
    draftsToRetry.forEach(this::publishIfValid);
    unresolved.report();
    inputFiles
        .unused()
        .forEach(
            path -> problems.warning(Place.of(path), "Content that no object names is left out."));
  }

  private void migrate(Pid pid) {
    if (!inputFiles.documents().containsKey(pid) || depth >= MOST_DEPTH || !begun.add(pid)) {
      return;
    }
    depth++;
    inputFiles.documents().getOrDefault(pid, List.of()).forEach(path -> migrate(pid, path));
    depth--;
    intake.progress().advance(1);
  }

  private void migrate(Pid pid, String path) {
    List<ImportReport.Check> checks = new ArrayList<>();
    try (FoxmlReader reader =
        new FoxmlReader(intake.spool(), intake.limits(), id -> inputFiles.content(path, id))) {
      FedoraObject document = reader.read(intake.tree().get(path).path(), pid);
      FedoraObject source = GraphsDatastream.without(document);
      List<String> faults = verify(source, checks);
      List<DigitalObject> graphs = GraphsDatastream.of(document, intake.limits());
      Pid actual = graphs.isEmpty() ? pid : graphs.get(0).pid();
      Consumer<String> warnings = warning -> intake.problems().warning(Place.of(path), warning);
      if (graphs.isEmpty() && document.datastream(GraphsDatastream.ID).isPresent()) {
        warnings.accept(
            "It was changed after Homburg exported it, so "
                + GraphsDatastream.ID
                + " no longer counts.");
      }
      Outcome outcome;
      try (MigratedObject migrated =
          new MigratedObject(
              source,
              intake.spool(),
              intake.limits(),
              new AuditTrail(source, intake.limits(), warnings))) {
        outcome =
            graphs.isEmpty()
                ? translate(source, migrated, faults, path, warnings)
                : restore(source, graphs, migrated, faults, path, warnings);
      }
      ImportReport.Account account =
          new ImportReport.Account(actual.value(), path, outcome.name(), outcome.reason(), checks);
      if (!graphs.isEmpty() && outcome.name().equals("draft") && faults.isEmpty()) {
        draftsToRetry.put(actual, account);
      } else {
        account(account);
      }
    } catch (IOException e) {
      throw Disk.failure(e);
    } catch (HomburgException e) {
      if (FAULTS_OF_THE_REPOSITORY.contains(e.reason())) {
        throw e;
      }
      fail(pid.value(), path, e.getMessage(), checks);
    }
  }

  private void account(ImportReport.Account account) {
    if (account.outcome().equals("draft")) {
      intake
          .problems()
          .warning(
              Place.of(account.file()), account.pid() + " arrives as a draft: " + account.reason());
    }
    loader.account(account);
  }

  private void fail(String pid, String path, String reason, List<ImportReport.Check> checks) {
    intake
        .problems()
        .error(Place.of(path), (pid.isEmpty() ? "" : pid + " is not imported. ") + reason);
    intake.loader().account(new ImportReport.Account(pid, path, "failed", reason, checks));
  }

  /**
   * Checks every version. Damaged bytes refuse the object, so that they never get a digest of ours
   * that says they are sound.
   *
   * @return the mismatches of inline XML, which an export's own layout can cause
   */
  private static List<String> verify(FedoraObject source, List<ImportReport.Check> checks)
      throws IOException {
    List<String> inline = new ArrayList<>();
    List<String> managed = new ArrayList<>();
    for (FoxmlDatastream datastream : source.datastreams()) {
      for (DatastreamVersion version : datastream.versions()) {
        Checksum checksum = version.checksum();
        Checksum.Result result = checksum.check(version.content(), datastream.group().equals("X"));
        checks.add(
            new ImportReport.Check(
                datastream.id(), version.id(), checksum.type(), checksum.digest(), result.label()));
        if (result == Checksum.Result.MISMATCH) {
          (datastream.group().equals("X") ? inline : managed)
              .add(
                  version.id()
                      + " does not match its "
                      + checksum.type()
                      + " checksum "
                      + checksum.digest()
                      + ".");
        }
      }
    }
    if (!managed.isEmpty()) {
      throw HomburgException.invalid(
          String.join(" ", managed)
              + " Fetch a good copy, or take the contentDigest out to accept these bytes.");
    }
    return inline;
  }

  private Outcome translate(
      FedoraObject source,
      MigratedObject migrated,
      List<String> faults,
      String path,
      Consumer<String> warnings) {
    Pid pid = source.pid();
    Optional<DigitalObject> stored =
        loader.find(pid).filter(object -> !DependencyResolver.isStandIn(object));
    if (stored.isPresent()) {
      DigitalObject old = stored.get();
      if (old.description()
          .texts(MigrationTerms.origin(pid), MigrationTerms.FINGERPRINT)
          .contains(source.fingerprint())) {
        deferredRights.add(pid);
        return new Outcome("unchanged", "");
      }
      if (!MigrationTerms.isAsMigrated(old)) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The pid is in use by an object that was made or changed here, and is not"
                + " overwritten.");
      }
      if (Fedora3ObjectView.profile(old).modified().isAfter(source.modified())) {
        return new Outcome("unchanged", "A later state of it has been imported.");
      }
    }
    ObjectTranslation translation =
        new ObjectTranslation(source, mapping, intake.limits(), warnings);
    faults.addAll(translation.metadata().faults());
    access.read(source, translation.metadata());
    deferredRights.written(pid);
    Optional<Restriction> restriction =
        Restriction.of(source, translation.metadata(), mapping, intake.limits());
    restriction.ifPresent(
        found ->
            warnings.accept(pid + " gets " + found.rights() + ", because " + found.reason() + "."));
    Description context = dependencies.resolve(pid, translation, restriction, warnings);
    // Its parents may have needed it as a model meanwhile.
    boolean hasObjects = loader.find(pid).isPresent();
    if (context.targets(Hb.IS_OBJECT_TYPE).contains(BuiltIn.MODEL)
        && mapping.models(pid).isEmpty()) {
      List<Triple> rules = translation.datastreamRules();
      if (hasObjects && !rules.isEmpty() && stored.isEmpty()) {
        warnings.accept(
            "The rules of "
                + pid
                + " are not enforced, because its objects were imported before it.");
      } else {
        context =
            new Description(
                pid, Stream.concat(context.triples().stream(), rules.stream()).toList());
      }
    }
    translation.addTo(migrated, context, intake.depositor(), ModsRules.of(intake.view()));
    Optional<FedoraObject> held =
        intake
            .view()
            .listed(pid)
            .map(old -> new Fedora3ObjectView(old, intake.view(), intake.view()).whole());
    migrated.addHistory(
        translation.placements(),
        (datastream, version) -> held.isPresent() && has(held.get(), datastream.id(), version));
    return load(migrated, faults, stored.isPresent() ? "updated" : "imported", path, warnings);
  }

  /** Whether an object has a version of a datastream, under the same id and with the same bytes. */
  private static boolean has(FedoraObject object, String id, DatastreamVersion version) {
    List<DatastreamVersion> versions =
        object.datastream(id).map(FoxmlDatastream::versions).orElse(List.of());
    return versions.stream()
        .anyMatch(
            old ->
                old.id().equals(version.id())
                    && old.content().key().equals(version.content().key()));
  }

  /** An object that Homburg exported comes back as it was. */
  private Outcome restore(
      FedoraObject source,
      List<DigitalObject> graphs,
      MigratedObject migrated,
      List<String> faults,
      String path,
      Consumer<String> warnings) {
    DigitalObject main = graphs.get(0);
    Optional<DigitalObject> stored =
        loader
            .find(main.pid())
            .filter(object -> !DependencyResolver.isStandIn(object) || object.saysTheSameAs(main));
    if (stored.isPresent()) {
      if (!GraphsDatastream.sameContent(stored.get(), main)) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The pid is in use by an object that differs, and is not overwritten.");
      }
      return new Outcome("unchanged", "");
    }
    new ExportRestorer(loader, dependencies, warnings).addTo(migrated, source, graphs);
    return load(migrated, faults, "imported", path, warnings);
  }

  /** Writes the objects, as drafts if they have faults or their models refuse them. */
  private Outcome load(
      MigratedObject migrated,
      List<String> faults,
      String name,
      String path,
      Consumer<String> warnings) {
    List<String> reasons = new ArrayList<>(faults);
    DigitalObject main = migrated.main();
    if (reasons.isEmpty()) {
      try {
        loader.apply("Import foxml", migrated.edits(loader::find, false)).warnings().stream()
            .filter(warning -> warning.path().equals(Datastream.CONTENT))
            .forEach(warning -> warnings.accept(warning.sentence()));
      } catch (HomburgException e) {
        if (e.reason() != Reason.VIOLATION) {
          throw e;
        }
        e.violations().forEach(violation -> reasons.add(violation.sentence()));
      }
    }
    String reason = String.join(" ", reasons);
    if (!reasons.isEmpty()) {
      loader.apply(
          StringUtils.abbreviate(AS_A_DRAFT + reason, 1_000), migrated.edits(loader::find, true));
    }
    unresolved.note(main, path);
    return new Outcome(reasons.isEmpty() ? name : "draft", reason);
  }

  /** Objects that need each other come as drafts, and are valid once they are all there. */
  private void publishIfValid(Pid pid, ImportReport.Account account) {
    try {
      loader.apply("Import foxml", List.of(new Edit.SetState(pid, State.ACTIVE)));
      account(
          new ImportReport.Account(
              account.pid(), account.file(), "imported", "", account.checksums()));
    } catch (HomburgException e) {
      if (e.reason() != Reason.VIOLATION) {
        throw e;
      }
      account(account);
    }
  }
}
