package homburg.files;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.annotations.Internal;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.changes.Proposal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Violation;
import homburg.disk.Upload;
import homburg.identification.Identification;
import homburg.identification.Identifier;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.store.Update;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Identifies uploads, and writes the file type and technical properties of each FILE that a change
 * touches. It is safe for use by many threads.
 */
public final class Measurer {
  private final Identifier identifier;

  /** A deposit looks at its files before its change does, and they are read only once. */
  private final Cache<Upload, Identification> known =
      Caffeine.newBuilder().weakKeys().maximumSize(5_000).executor(Runnable::run).build();

  public Measurer(Identifier identifier) {
    this.identifier = identifier;
  }

  /**
   * Identifies an upload, as {@link Identifier#identify} does. The result is cached by the upload
   * alone, so the name of the first call counts.
   */
  public Identification identify(Upload upload, String fileName) {
    Identification identification = known.getIfPresent(upload);
    if (identification == null) {
      identification = identifier.identify(upload.path(), fileName);
      known.put(upload, identification);
    }
    return identification;
  }

  /** Identifies a stored file, as {@link Identifier#identify} does. */
  @Internal
  public Identification identify(Path file, String fileName) {
    return identifier.identify(file, fileName);
  }

  /**
   * Identifies the uploads of a change, which is slow and needs no lock.
   *
   * @return the step that describes the change's FILEs and gives what is wrong with them; it
   *     refuses as CONFLICT an edit to a FILE's TECHNICAL datastream
   */
  public Function<Proposal, List<Violation>> prepare(Change change) {
    Map<Datastream.Content, Identification> uploaded = new HashMap<>();
    Set<Pid> technicalEdited = new HashSet<>();
    Set<Pid> contentPut = new HashSet<>();
    List<Measurement> anew = new ArrayList<>();
    for (Edit edit : change.edits()) {
      if (edit instanceof Edit.Expect expect
          && expect.condition() instanceof Measurement measurement) {
        anew.add(measurement);
      }
      if (edit instanceof Edit.PutDatastream put
          && put.datastream().id().equals(Datastream.CONTENT)) {
        contentPut.add(edit.pid());
      }
      if (edit instanceof Edit.PutDatastream put
          && put.upload() != null
          && put.datastream().id().equals(Datastream.CONTENT)) {
        uploaded.put(
            put.datastream().content(), identify(put.upload(), put.datastream().fileName()));
      }
      if ((edit instanceof Edit.PutDatastream put
              && put.datastream().id().equals(TechnicalRecord.ID))
          || (edit instanceof Edit.RemoveDatastream remove
              && remove.id().equals(TechnicalRecord.ID))) {
        technicalEdited.add(edit.pid());
      }
    }
    return proposal ->
        anew.isEmpty()
            ? describeFiles(proposal, uploaded, contentPut, technicalEdited)
            : describeAnew(proposal, anew);
  }

  private static List<Violation> describeAnew(Proposal proposal, List<Measurement> measurements) {
    List<Violation> violations = new ArrayList<>();
    for (Measurement measurement : measurements) {
      DigitalObject file = proposal.find(measurement.file().pid()).orElseThrow();
      Datastream content = file.datastream(Datastream.CONTENT).orElseThrow();
      violations.addAll(
          new FileDescriber(proposal, file, content).describeAnew(measurement.found()));
    }
    return violations;
  }

  private List<Violation> describeFiles(
      Proposal proposal,
      Map<Datastream.Content, Identification> uploaded,
      Set<Pid> contentPut,
      Set<Pid> technicalEdited) {
    List<Violation> violations = new ArrayList<>();
    for (Update update : proposal.updates()) {
      DigitalObject file = update.after();
      if (file == null
          || (file.isDeleted() && !contentPut.contains(file.pid()))
          || !Inference.isA(file, BuiltIn.FILE, proposal::find)) {
        continue;
      }
      if (technicalEdited.contains(file.pid())) {
        throw new HomburgException(
            Reason.CONFLICT,
            "The TECHNICAL datastream of a FILE is made from its bytes and its"
                + " hb:productionMethod. State that property, or keep your record under another"
                + " id.");
      }
      Datastream content = file.datastream(Datastream.CONTENT).orElse(null);
      if (content == null) {
        continue;
      }
      Function<Datastream.Stored, Identification> identify =
          bytes -> {
            Identification found = uploaded.get(bytes);
            return found != null
                ? found
                : identifier.identify(proposal.content(file.pid(), bytes), content.fileName());
          };
      violations.addAll(
          new FileDescriber(proposal, file, content).describe(update.before(), identify));
    }
    return violations;
  }
}
