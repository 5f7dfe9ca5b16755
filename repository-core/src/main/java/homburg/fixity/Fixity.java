package homburg.fixity;

import homburg.changes.Committed;
import homburg.core.Workers;
import homburg.followers.Scan;
import homburg.objects.Absence;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ocfl.Finding;
import homburg.ocfl.HardLinks;
import homburg.ocfl.ObjectFolder;
import homburg.ocfl.ObjectValidator;
import homburg.ocfl.OcflStore;
import homburg.ontologies.Hb;
import homburg.store.ObjectStore;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks objects, and records each result in the resource index for staff to query. */
public final class Fixity {
  private static final Logger LOG = LoggerFactory.getLogger(Fixity.class);

  private final OcflStore ocfl;
  private final ObjectStore store;
  private final Committed committed;
  private final ObjectValidator validator;
  private final HardLinks hardLinks;
  private final Clock clock;
  private final FixityLedger ledger;

  public Fixity(
      Path ledgerFile,
      OcflStore ocfl,
      ObjectStore store,
      Committed committed,
      HardLinks hardLinks,
      Clock clock) {
    this.hardLinks = hardLinks;
    this.ocfl = ocfl;
    this.store = store;
    this.committed = committed;
    this.clock = clock;
    validator = new ObjectValidator(ocfl);
    ledger = new FixityLedger(ledgerFile, clock.instant());
  }

  public HardLinks hardLinks() {
    return hardLinks;
  }

  /** Hands over the pids of all objects that the index knows, in pages. */
  public void listObjects(Consumer<List<Pid>> pages) {
    committed.index().listObjects(pages);
  }

  FixityLedger ledger() {
    return ledger;
  }

  /** Checks one object, even one too damaged to be read. */
  public Finding check(Pid pid) {
    store.awaitPending();
    if (store.isPurged(ocfl.folder(pid)) || (!ocfl.folder(pid).exists() && !isIndexed(pid))) {
      throw Absence.missing(pid);
    }
    Finding finding = inspect(pid, bytes -> {});
    note(List.of(finding));
    return finding;
  }

  /** Checks every object, as fast as the machine can. {@code progress} hears how many are done. */
  public Scan.Report checkAll(LongConsumer progress) {
    hardLinks.forget();
    List<Finding> damaged = new ArrayList<>();
    long count = 0;
    Iterator<ObjectFolder> folders = ocfl.foldersAfter("");
    try (Workers workers = new Workers("verify", ocfl.volume().readers())) {
      while (folders.hasNext()) {
        List<Finding> findings =
            workers.map(Scan.nextBatch(folders), folder -> check(folder, bytes -> {})).stream()
                .flatMap(Optional::stream)
                .toList();
        note(findings);
        findings.stream().filter(finding -> !finding.intact()).forEach(damaged::add);
        count += findings.size();
        progress.accept(count);
      }
    }
    List<Finding> vanished = checkForVanished();
    damaged.addAll(vanished);
    return new Scan.Report(count + vanished.size(), damaged);
  }

  Iterator<ObjectFolder> foldersAfter(String name) {
    return ocfl.foldersAfter(name);
  }

  /** Checks the object in a folder, and returns empty if it was purged meanwhile. */
  Optional<Finding> check(ObjectFolder folder, LongConsumer rateLimiter) {
    if (store.isPurged(folder)) {
      return Optional.empty();
    }
    Finding finding =
        store
            .identify(folder)
            .map(pid -> inspect(pid, rateLimiter))
            .orElseGet(() -> Finding.nameless(folder));
    return Optional.of(finding).filter(found -> !store.isPurged(folder) && folder.exists());
  }

  /**
   * Reports the objects that the index knows but whose folders are gone, which a scan of OCFL
   * cannot notice.
   */
  List<Finding> checkForVanished() {
    List<Finding> vanished = new ArrayList<>();
    listObjects(
        page ->
            page.stream()
                .filter(pid -> !ocfl.folder(pid).exists() && isIndexed(pid))
                .map(pid -> inspect(pid, bytes -> {}))
                .filter(finding -> !finding.intact())
                .forEach(vanished::add));
    note(vanished);
    return vanished;
  }

  private boolean isIndexed(Pid pid) {
    return committed.index().holds(pid);
  }

  /**
   * Records results. Damage is also logged, and remembered until a check finds the object intact.
   */
  public void note(List<Finding> findings) {
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    findings.stream()
        .filter(finding -> !finding.intact())
        .forEach(
            finding ->
                LOG.error(
                    "{} is damaged: {}", finding.name(), String.join(" ", finding.problems())));
    findings.stream().filter(ledger::isRecovery).forEach(this::index);
    ledger.note(findings, now);
    publish(findings.stream().flatMap(finding -> statements(finding, now)).toList());
  }

  /**
   * An object that could not be read when the index was built is missing from it. It can become
   * readable without a repair, as when a file comes back from an archive tier.
   */
  private void index(Finding recovered) {
    Pid.parse(recovered.pid()).filter(pid -> !isIndexed(pid)).ifPresent(store::reload);
  }

  /** Puts the remembered damage into an index that was rebuilt. */
  public void republish() {
    publish(
        ledger.damaged().stream()
            .flatMap(damage -> statements(damage.finding(), Instant.parse(damage.checked())))
            .toList());
  }

  /** Forgets the damage of objects that were purged. */
  public void forget(List<Pid> purged) {
    ledger.note(
        purged.stream()
            .map(pid -> new Finding(pid.value(), ocfl.folder(pid).name(), List.of()))
            .toList(),
        clock.instant());
  }

  private void publish(List<Triple> statements) {
    if (!statements.isEmpty()) {
      committed.index().noteFixity(statements);
    }
  }

  private static Stream<Triple> statements(Finding finding, Instant checked) {
    Node subject =
        Pid.parse(finding.pid())
            .map(Pid::node)
            .orElseGet(
                () ->
                    Hb.term(
                        "folder-" + URLEncoder.encode(finding.folder(), StandardCharsets.UTF_8)));
    return Stream.concat(
        Stream.of(
            Triple.create(subject, Hb.FIXITY_CHECKED, Values.moment(checked)),
            Triple.create(
                subject, Hb.FIXITY_STATUS, Values.text(finding.intact() ? "intact" : "damaged"))),
        finding.problems().stream()
            .map(problem -> Triple.create(subject, Hb.FIXITY_PROBLEM, Values.text(problem))));
  }

  private Finding inspect(Pid pid, LongConsumer rateLimiter) {
    Finding finding = store.whileStill(pid, () -> validator.check(pid, rateLimiter));
    List<String> problems = new ArrayList<>(finding.problems());
    problems.addAll(hardLinks.problems(ocfl.folder(pid)));
    return new Finding(finding.pid(), finding.folder(), problems);
  }
}
