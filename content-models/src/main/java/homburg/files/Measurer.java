package homburg.files;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Identifies uploads, and fills in each FILE of a change from its bytes. */
public final class Measurer {
  private final Identifier identifier;

  /** A deposit looks at its files before its change does, and they are read only once. */
  private final Cache<Upload, Identification> known =
      Caffeine.newBuilder().weakKeys().maximumSize(5_000).executor(Runnable::run).build();

  public Measurer(Identifier identifier) {
    this.identifier = identifier;
  }

  public Identification identify(Upload upload, String fileName) {
    Identification identification = known.getIfPresent(upload);
    if (identification == null) {
      identification = identifier.identify(upload.path(), fileName);
      known.put(upload, identification);
    }
    return identification;
  }

  /**
   * Reads the uploads now, and returns the step that describes the FILEs and says what is wrong
   * with them.
   */
  public Function<Proposal, List<Violation>> prepare(Change change) {
    Map<Datastream.Content, Identification> uploaded = new HashMap<>();
    Set<Pid> ownRecords = new HashSet<>();
    Set<Pid> filled = new HashSet<>();
    for (Edit edit : change.edits()) {
      if (edit instanceof Edit.PutDatastream put
          && put.datastream().id().equals(Datastream.CONTENT)) {
        filled.add(edit.pid());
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
        ownRecords.add(edit.pid());
      }
    }
    return proposal -> {
      List<Violation> violations = new ArrayList<>();
      for (Update update : proposal.updates()) {
        DigitalObject file = update.after();
        if (file == null
            || (file.isDeleted() && !filled.contains(file.pid()))
            || !Inference.isA(file, BuiltIn.FILE, proposal::find)) {
          continue;
        }
        if (ownRecords.contains(file.pid())) {
          throw new HomburgException(
              Reason.CONFLICT,
              "The TECHNICAL datastream of a FILE is made from its bytes and its"
                  + " hb:productionMethod. State that property, or keep your record under another"
                  + " id.");
        }
        file.datastream(Datastream.CONTENT)
            .ifPresent(
                content ->
                    violations.addAll(
                        new FileDescriber(proposal, file, content)
                            .describe(
                                update.before(),
                                bytes ->
                                    Objects.requireNonNullElseGet(
                                        uploaded.get(bytes),
                                        () ->
                                            identifier.identify(
                                                proposal.content(file.pid(), bytes),
                                                content.fileName())))));
      }
      return violations;
    };
  }
}
