package homburg.migration;

import homburg.changes.Edit;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.fedora3.F3;
import homburg.fedora3.Graphs;
import homburg.fedora3.Legacy;
import homburg.fedora3.Slot;
import homburg.files.TechnicalRecord;
import homburg.foxml.Checksum;
import homburg.foxml.Fedora;
import homburg.foxml.FedoraObject;
import homburg.foxml.FoxmlReader;
import homburg.foxml.Revision;
import homburg.foxml.Strand;
import homburg.imports.ImportReport;
import homburg.imports.Intake;
import homburg.imports.Loader;
import homburg.imports.Place;
import homburg.imports.Problems;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * One run over an input. Each document is one change, made after those of the objects that it
 * needs.
 */
final class Migration {
  /** Beyond this depth an object does not wait for its parent, and joins it at the end. */
  private static final int DEEPEST = 40;

  private static final Set<Reason> OF_THE_REPOSITORY =
      Set.of(Reason.DISK_FULL, Reason.UNAVAILABLE, Reason.FORBIDDEN, Reason.UNAUTHENTICATED);

  private final Intake intake;
  private final Loader loader;
  private final Mapping mapping;
  private final Store store;
  private final Surroundings surroundings;
  private final Set<Pid> begun = new HashSet<>();
  private final Set<Pid> waiting = new LinkedHashSet<>();
  private final Map<Pid, Loose> loose = new LinkedHashMap<>();
  private final Map<Pid, ImportReport.Account> premature = new LinkedHashMap<>();
  private int depth;

  /** The first relation to an object that was not there, and how many there are. */
  private record Loose(String path, Pid from, Node relation, int count) {}

  private record Outcome(String name, String reason) {}

  Migration(Intake intake, Mapping mapping) throws IOException {
    this.intake = intake;
    this.loader = intake.loader();
    this.mapping = mapping;
    this.store = new Store(intake, (path, fault) -> fail("", path, fault, List.of()));
    this.surroundings = new Surroundings(intake, mapping, pid -> migrate(FedoraObject.legal(pid)));
  }

  void run() {
    Problems problems = intake.problems();
    if (store.documents().isEmpty() && !problems.hasErrors()) {
      problems.error(
          Place.of(""),
          "There is no FOXML document in it. Give an export, or the folder that holds objectStore"
              + " and datastreamStore.");
    }
    intake.progress().begin("loading", store.documents().size());
    store.documents().keySet().forEach(this::migrate);
    intake.view().referrers(F3.AWAITS, Node.ANY).forEach(waiting::add);
    surroundings.reunite(
        waiting.stream(), (pid, warning) -> problems.warning(Place.of(pid.value()), warning));
    premature.forEach(this::publishIfValid);
    loose.forEach(
        (target, first) -> {
          if (loader.find(target).filter(found -> !found.isDeleted()).isEmpty()) {
            problems.warning(
                Place.of(first.path()),
                "%s%s points by %s to %s, which is not there. The relation is kept."
                    .formatted(
                        first.from(),
                        first.count() > 1 ? ", like " + (first.count() - 1) + " more," : "",
                        Prefixes.localName(first.relation()),
                        target));
          }
        });
    store
        .unused()
        .forEach(
            path -> problems.warning(Place.of(path), "Content that no object names is left out."));
  }

  private void migrate(Pid pid) {
    if (!store.documents().containsKey(pid) || depth >= DEEPEST || !begun.add(pid)) {
      return;
    }
    depth++;
    store.documents().getOrDefault(pid, List.of()).forEach(path -> migrate(pid, path));
    depth--;
    intake.progress().advance(1);
  }

  private void migrate(Pid pid, String path) {
    List<ImportReport.Check> checks = new ArrayList<>();
    try (FoxmlReader reader =
        new FoxmlReader(intake.spool(), intake.limits(), id -> store.content(path, id))) {
      FedoraObject document = reader.read(intake.tree().get(path).path(), pid);
      FedoraObject source = Graphs.without(document);
      List<String> faults = verify(source, checks);
      List<DigitalObject> graphs = Graphs.of(document, intake.limits());
      Pid actual = graphs.isEmpty() ? pid : graphs.get(0).pid();
      Consumer<String> warnings = warning -> intake.problems().warning(Place.of(path), warning);
      if (graphs.isEmpty() && document.datastream(Graphs.ID).isPresent()) {
        warnings.accept(
            "It was changed after Homburg exported it, so " + Graphs.ID + " no longer counts.");
      }
      Outcome outcome;
      try (Arrival arrival =
          new Arrival(
              source,
              intake.spool(),
              intake.limits(),
              new AuditTrail(source, intake.limits(), warnings))) {
        outcome =
            graphs.isEmpty()
                ? translate(source, arrival, faults, path, warnings)
                : restore(source, graphs, arrival, faults, path, warnings);
      }
      ImportReport.Account account =
          new ImportReport.Account(actual.value(), path, outcome.name(), outcome.reason(), checks);
      if (!graphs.isEmpty() && outcome.name().equals("draft") && faults.isEmpty()) {
        premature.put(actual, account);
      } else {
        account(account);
      }
    } catch (IOException e) {
      throw Disk.failure(e);
    } catch (HomburgException e) {
      if (OF_THE_REPOSITORY.contains(e.reason())) {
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
    for (Strand strand : source.datastreams()) {
      for (Revision version : strand.versions()) {
        Checksum checksum = version.checksum();
        Checksum.Result result = checksum.check(version.content(), strand.group().equals("X"));
        checks.add(
            new ImportReport.Check(
                strand.id(), version.id(), checksum.type(), checksum.digest(), result.label()));
        if (result == Checksum.Result.MISMATCH) {
          (strand.group().equals("X") ? inline : managed)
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
      Arrival arrival,
      List<String> faults,
      String path,
      Consumer<String> warnings) {
    Pid pid = source.pid();
    Optional<DigitalObject> stored =
        loader.find(pid).filter(object -> !Surroundings.isStandIn(object));
    if (stored.isPresent()) {
      DigitalObject old = stored.get();
      if (old.description().texts(F3.origin(pid), F3.FINGERPRINT).contains(source.fingerprint())) {
        return new Outcome("unchanged", "");
      }
      if (!F3.isAsMigrated(old)) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The pid is in use by an object that was made or changed here, and is not"
                + " overwritten.");
      }
      if (Legacy.profile(old).modified().isAfter(source.modified())) {
        return new Outcome("unchanged", "A later state of it has been imported.");
      }
    }
    Translation translation = new Translation(source, mapping, intake.limits(), warnings);
    faults.addAll(translation.metadata().faults());
    Optional<Restriction> restriction =
        Restriction.of(source, translation.metadata(), mapping, intake.limits());
    restriction.ifPresent(
        found ->
            warnings.accept(pid + " gets " + found.rights() + ", because " + found.reason() + "."));
    Description context = surroundings.of(pid, translation, restriction, warnings);
    // Its parents may have needed it as a model meanwhile.
    boolean hasObjects = loader.find(pid).isPresent();
    if (context.targets(Hb.IS_OBJECT_TYPE).contains(BuiltIn.MODEL)
        && mapping.models(pid).isEmpty()) {
      List<Triple> rules = translation.datastreamRules(intake.limits());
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
    translation.addTo(arrival, context, intake.depositor());
    Optional<FedoraObject> held =
        intake.view().listed(pid).map(old -> new Legacy(old, intake.view(), intake.view()).whole());
    arrival.recall(
        translation.placements(),
        (strand, version) ->
            held.flatMap(old -> old.datastream(strand.id())).stream()
                .flatMap(old -> old.versions().stream())
                .anyMatch(
                    old ->
                        old.id().equals(version.id())
                            && old.content().key().equals(version.content().key())));
    return load(arrival, faults, stored.isPresent() ? "updated" : "imported", path, warnings);
  }

  /** An object that Homburg exported comes back as it was. */
  private Outcome restore(
      FedoraObject source,
      List<DigitalObject> graphs,
      Arrival arrival,
      List<String> faults,
      String path,
      Consumer<String> warnings) {
    DigitalObject main = graphs.get(0);
    Optional<DigitalObject> stored =
        loader
            .find(main.pid())
            .filter(object -> !Surroundings.isStandIn(object) || object.saysTheSameAs(main));
    if (stored.isPresent()) {
      if (!Graphs.sameContent(stored.get(), main)) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The pid is in use by an object that differs, and is not overwritten.");
      }
      return new Outcome("unchanged", "");
    }
    Map<Pid, DigitalObject> byPid =
        graphs.stream().collect(Collectors.toMap(DigitalObject::pid, object -> object));
    List<Placed> placements =
        Slot.of(main, pid -> Optional.ofNullable(byPid.get(pid))).stream()
            .flatMap(
                slot ->
                    source.datastream(slot.id()).map(strand -> new Placed(slot, strand)).stream())
            .toList();
    for (DigitalObject object : graphs) {
      object.description().triples().stream()
          .flatMap(triple -> Pid.owning(triple.getObject()).stream())
          .filter(pid -> !byPid.containsKey(pid))
          .distinct()
          .forEach(surroundings::find);
      // A FILE that serves several objects comes with each of them.
      if (object.equals(main) || loader.find(object.pid()).isEmpty()) {
        arrival.add(restored(object, object.equals(main), placements, arrival, warnings));
      }
    }
    arrival.recall(placements, (strand, version) -> false);
    return load(arrival, faults, "imported", path, warnings);
  }

  private DigitalObject restored(
      DigitalObject object,
      boolean isMain,
      List<Placed> placements,
      Arrival arrival,
      Consumer<String> warnings) {
    Description description =
        isMain
            ? surroundings.within(object.description(), object.description().targets(Hb.IS_PART_OF))
            : object.description();
    if (!object.rights().equals(object.pid()) && surroundings.find(object.rights()).isEmpty()) {
      warnings.accept(
          "The rights " + object.rights() + " are not there, so their objects are private.");
      description = description.with(Hb.HAS_RIGHTS, List.of(BuiltIn.PRIVATE.node()));
    }
    Map<String, Datastream> datastreams = new HashMap<>(object.datastreams());
    if (!description.values(Hb.IS_FILE_TYPE).isEmpty()) {
      datastreams.remove(TechnicalRecord.ID);
    }
    for (Placed placed : placements) {
      // The trail has grown since it was stored, and an address that is kept as text is not in the
      // document as bytes.
      Datastream newest = arrival.stored(placed, placed.strand().newest());
      if (placed.slot().holder().equals(object.pid()) && placed.slot().id().equals(Fedora.AUDIT)) {
        datastreams.replace(newest.id(), newest);
      }
    }
    datastreams.values().stream()
        .filter(
            datastream -> datastream.stored().isPresent() && arrival.upload(datastream).isEmpty())
        .findFirst()
        .ifPresent(
            lost -> {
              throw HomburgException.invalid(
                  "The bytes of "
                      + lost.id()
                      + " of "
                      + object.pid()
                      + " are not in the document.");
            });
    return object.with(description).withDatastreams(datastreams);
  }

  /** Writes the objects, as drafts if they have faults or their models refuse them. */
  private Outcome load(
      Arrival arrival, List<String> faults, String name, String path, Consumer<String> warnings) {
    List<String> reasons = new ArrayList<>(faults);
    DigitalObject main = arrival.main();
    if (reasons.isEmpty()) {
      try {
        loader.apply("Import foxml", arrival.edits(loader::find, false)).warnings().stream()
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
          StringUtils.abbreviate("Import foxml, as a draft: " + reason, 1_000),
          arrival.edits(loader::find, true));
    }
    noteLooseEnds(main, path);
    return new Outcome(reasons.isEmpty() ? name : "draft", reason);
  }

  private void noteLooseEnds(DigitalObject object, String path) {
    for (Triple triple : object.description().triples()) {
      if (triple.getPredicate().equals(F3.AWAITS)) {
        waiting.add(object.pid());
      }
      boolean relation =
          !triple.getPredicate().equals(Fedora.HAS_MODEL)
              && (!F3.isOurs(triple.getPredicate()) || triple.getPredicate().equals(F3.AWAITS));
      Pid.of(triple.getObject())
          .filter(
              target ->
                  relation
                      && !Fedora.isSystem(target)
                      && loader.find(target).filter(found -> !found.isDeleted()).isEmpty())
          .ifPresent(
              target ->
                  loose.merge(
                      target,
                      new Loose(path, object.pid(), triple.getPredicate(), 1),
                      (first, next) ->
                          first.from().equals(next.from())
                                  || triple.getPredicate().equals(F3.AWAITS)
                              ? first
                              : new Loose(
                                  first.path(),
                                  first.from(),
                                  first.relation(),
                                  first.count() + 1)));
    }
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
