package homburg.deposit;

import homburg.access.Caller;
import homburg.access.Role;
import homburg.annotations.Internal;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.changes.Receipt;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Violation;
import homburg.files.FileTypes;
import homburg.files.Measurer;
import homburg.identification.Identification;
import homburg.objects.BuiltIn;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.Repository;
import homburg.repository.View;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Stores a {@link Deposit} as one change: a FILE object for each file, and a logical object that
 * points to them. It is safe for use by many threads.
 */
public final class Depositor {
  private static final Pattern CAPTION_LANGUAGE =
      Pattern.compile("(?i).+\\.(([a-z]{2})(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?)\\.(?:vtt|srt)");

  private final Repository repository;
  private final Measurer measurer;
  private final Converter converter;

  /**
   * The objects that a deposit or a normalisation made.
   *
   * @param pid the logical object, or the FILE if only that was asked for
   * @param files the FILE of each deposited file, in order, and then those of the preservation
   *     files
   * @param warnings the rules that are not met but did not refuse the change
   * @param repeated whether the deposit had been made before under the same key, so that nothing
   *     changed
   */
  public record Deposited(Pid pid, List<Pid> files, List<Violation> warnings, boolean repeated) {}

  public Depositor(Repository repository, Measurer measurer, Converter converter) {
    this.repository = repository;
    this.measurer = measurer;
    this.converter = converter;
  }

  /**
   * Makes a FILE for each file and one logical object, or just a FILE if that is the model asked
   * for. Either all are stored or none is. The caller still has to close the uploads.
   *
   * @param message why, for the audit trail
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not staff; as INVALID
   *     if there is neither a file nor a title; as VIOLATION if a content model refuses; as
   *     CONFLICT if the pid is in use; as UNPROCESSABLE if the key was used for a different deposit
   */
  public Deposited deposit(Caller caller, String message, Deposit deposit) {
    caller.require(Role.ARCHIVIST);
    List<PlannedObject> given = plan(caller, deposit);
    PlannedObject object = given.get(0);
    try (PreservationFiles preservation = new PreservationFiles(repository, converter)) {
      List<PlannedObject> plans = new ArrayList<>(given);
      if (deposit.normalize()) {
        addPreservationFiles(caller, deposit, plans, preservation);
      }
      List<Pid> files =
          plans.stream().filter(plan -> plan.file() != null).map(PlannedObject::pid).toList();
      List<Edit> edits =
          plans.stream().flatMap(plan -> plan.edits(deposit.state()).stream()).toList();
      try {
        Receipt receipt = repository.commit(new Change(caller, message, edits, false));
        return new Deposited(
            object.pid(), files, preservation.warningsAnd(receipt.warnings()), false);
      } catch (HomburgException e) {
        requireRepeat(e, deposit, given, repository.view(caller));
        return new Deposited(object.pid(), files, List.of(), true);
      }
    }
  }

  /** Appends a plan for each preservation file, and points to it from the first plan. */
  private void addPreservationFiles(
      Caller caller, Deposit deposit, List<PlannedObject> plans, PreservationFiles preservation) {
    PlannedObject object = plans.get(0);
    List<PreservationFiles.SourceFile> sources =
        plans.stream()
            .skip(1)
            .map(plan -> PreservationFiles.SourceFile.ofPlanned(plan, measurer))
            .toList();
    List<Pid> models = object.targets(Hb.IS_OBJECT_TYPE);
    for (PreservationFiles.NewFile made : preservation.makeMissing(object.pid(), models, sources)) {
      PlannedObject plan =
          PlannedObject.ofPreservationFile(mint(caller, deposit, plans.size()), made);
      plans.add(plan);
      object.add(relation(made.file()), plan.pid().node());
    }
  }

  /** Passes a refusal on, unless its cause is that this very deposit has been made. */
  private static void requireRepeat(
      HomburgException refusal, Deposit deposit, List<PlannedObject> plans, View view) {
    if (deposit.key() == null || refusal.reason() != Reason.CONFLICT) {
      throw refusal;
    }
    if (!plans.stream().allMatch(plan -> plan.wasMade(view))) {
      boolean keyIsNew =
          deposit.pid() != null && (plans.size() == 1 || view.find(plans.get(1).pid()).isEmpty());
      throw keyIsNew
          ? refusal
          : new HomburgException(
              Reason.UNPROCESSABLE,
              "This Idempotency-Key was used for a different deposit. Use a new key for each one.",
              refusal);
    }
  }

  /**
   * Adds the preservation files that a stored object's model asks for and that it lacks. Each gets
   * the rights and state of its original. A file that cannot be converted gives a warning.
   *
   * @throws HomburgException as UNAUTHENTICATED or FORBIDDEN if the caller is not staff; as
   *     NOT_FOUND or GONE if there is no such object; as CONFLICT if it or one of its FILEs changed
   *     meanwhile
   */
  public Deposited normalize(Caller caller, Pid pid) {
    return normalize(caller, pid, Optional.empty(), false);
  }

  /**
   * Adds preservation files as {@link #normalize(Caller, Pid)} does.
   *
   * @param fileType is made in place of the model's
   * @param again whether the copies that Homburg made earlier get new content
   */
  @Internal
  public Deposited normalize(Caller caller, Pid pid, Optional<Pid> fileType, boolean again) {
    return new Normaliser(repository, converter, this::relation)
        .normalize(caller, pid, fileType, again);
  }

  /**
   * Measures a stored FILE anew, and returns whether that gave it a new version.
   *
   * @throws HomburgException as UNPROCESSABLE if it could be read before and now cannot; as
   *     VIOLATION if the new measures break a rule
   */
  @Internal
  public boolean measureAgain(Caller caller, Pid file) {
    return new Remeasurer(repository, measurer).measure(caller, file);
  }

  /** The object first, then its FILEs. */
  private List<PlannedObject> plan(Caller caller, Deposit deposit) {
    PlannedObject object =
        new PlannedObject(
            deposit.pid() != null ? deposit.pid() : mint(caller, deposit, 0),
            new LinkedHashMap<>(deposit.properties()),
            null);
    if (Inference.lineage(object.targets(Hb.IS_OBJECT_TYPE), repository.holdings()::find)
        .contains(BuiltIn.FILE)) {
      if (deposit.files().size() != 1) {
        throw HomburgException.invalid(
            "A FILE holds exactly one file, and "
                + deposit.files().size()
                + " were sent. Leave out the model, or send one.");
      }
      return List.of(filePlan(object.pid(), deposit.files().get(0), deposit, object.properties()));
    }
    if (deposit.files().isEmpty() && !object.properties().containsKey(Terms.TITLE)) {
      throw HomburgException.invalid(
          "The deposit has neither a file nor a title. Send a file as the multipart field 'file',"
              + " like curl -F file=@photo.tif.");
    }
    for (Deposit.File file : deposit.files()) {
      identify(file)
          .ofWork()
          .forEach((property, value) -> object.properties().putIfAbsent(property, List.of(value)));
    }
    List<PlannedObject> plans = new ArrayList<>(List.of(object));
    for (Deposit.File file : deposit.files()) {
      // Files of different formats hang from different relations, so only a number keeps their
      // order.
      PlannedObject plan =
          filePlan(
              mint(caller, deposit, plans.size()),
              file,
              deposit,
              deposit.files().size() == 1
                  ? Map.of()
                  : Map.of(Hb.ORDER, List.of(Values.integer(plans.size()))));
      plans.add(plan);
      object.add(relation(file), plan.pid().node());
      object
          .properties()
          .putIfAbsent(Terms.TITLE, List.of(Values.text(Deposit.File.stem(file.name()))));
    }
    object.properties().putIfAbsent(Hb.IS_OBJECT_TYPE, List.of(model(deposit.files()).node()));
    return plans;
  }

  private static PlannedObject filePlan(
      Pid pid, Deposit.File file, Deposit deposit, Map<Node, List<Node>> own) {
    PlannedObject plan = PlannedObject.ofFile(pid, file, own);
    plan.properties().putAll(deposit.fileProperties());
    captionLanguage(file.name())
        .ifPresent(language -> plan.properties().putIfAbsent(Terms.LANGUAGE, List.of(language)));
    return plan;
  }

  /** The language in a name such as {@code talk.en.srt}. */
  static Optional<Node> captionLanguage(String fileName) {
    return Optional.of(CAPTION_LANGUAGE.matcher(fileName))
        .filter(Matcher::matches)
        .filter(
            name ->
                List.of(Locale.getISOLanguages()).contains(name.group(2).toLowerCase(Locale.ROOT)))
        .map(name -> Values.text(Locale.forLanguageTag(name.group(1)).toLanguageTag()));
  }

  /**
   * Derives the pid from the idempotency key if there is one, so that a second attempt conflicts
   * with the first, even after a crash.
   */
  private static Pid mint(Caller caller, Deposit deposit, int place) {
    return deposit.key() == null ? Pid.mint() : Pid.derived(caller.name(), deposit.key(), place);
  }

  /**
   * Tells what a file is. The result is remembered, so that a later deposit need not read it again.
   */
  public Identification identify(Deposit.File file) {
    return measurer.identify(file.upload(), file.name());
  }

  /**
   * Returns the relation by which an object points to this file: the {@code hb:fileRelation} of its
   * file type, or else {@code hb:hasFile}.
   */
  public Node relation(Deposit.File file) {
    return FileTypes.relation(FileTypes.of(identify(file)), repository.holdings());
  }

  /**
   * Chooses the model for a deposit that names none. A film or recording outranks the pictures and
   * notes that come with it. Otherwise the first file of a known kind decides, and without one it
   * is {@code model:SB}.
   */
  public Pid model(List<Deposit.File> files) {
    List<Pid> models =
        files.stream()
            .map(file -> modelFor(identify(file)))
            .filter(model -> !model.equals(BuiltIn.SB))
            .toList();
    return Stream.concat(
            Stream.of(BuiltIn.VIDEO, BuiltIn.AUDIO).filter(models::contains), models.stream())
        .findFirst()
        .orElse(BuiltIn.SB);
  }

  private static Pid modelFor(Identification file) {
    return switch (file.kind()) {
      case IMAGE -> BuiltIn.IMAGE;
      case SOUND -> BuiltIn.AUDIO;
      case VIDEO -> BuiltIn.VIDEO;
      case DOCUMENT, TEXT -> BuiltIn.TEXT;
      case OTHER -> BuiltIn.SB;
    };
  }
}
