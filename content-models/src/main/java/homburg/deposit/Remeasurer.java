package homburg.deposit;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.access.Role;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.files.FileTypes;
import homburg.files.Measurement;
import homburg.files.Measurer;
import homburg.files.TechnicalRecord;
import homburg.identification.Identification;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.Repository;
import homburg.repository.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Measures a stored FILE anew, as a deposit of its bytes would now. */
final class Remeasurer {
  private final Repository repository;
  private final Measurer measurer;

  Remeasurer(Repository repository, Measurer measurer) {
    this.repository = repository;
    this.measurer = measurer;
  }

  /** Returns whether anything came out differently, and so whether a new version was made. */
  boolean measure(Caller caller, Pid pid) {
    caller.require(Role.ARCHIVIST);
    View view = repository.view(caller);
    DigitalObject file = view.require(pid, Level.DOWNLOAD);
    Optional<Datastream> content =
        file.datastream(Datastream.CONTENT).filter(held -> held.stored().isPresent());
    if (content.isEmpty()) {
      return false;
    }
    String name = content.get().fileName();
    Identification found =
        measurer.identify(view.content(pid, content.get().stored().orElseThrow()), name);
    // A program that is missing or busy must not turn a good record into a bad one.
    boolean hadProblem = TechnicalRecord.of(file, repository.holdings()).containsKey("problem");
    if (found.problem().isPresent() && !hadProblem) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          "It was readable before, so its measures stay. " + found.problem().get());
    }
    List<Edit> edits = new ArrayList<>(List.of(new Measurement(file, found).edit()));
    Optional<Node> language = Depositor.captionLanguage(name);
    if (language.isPresent()
        && file.description().values(Terms.LANGUAGE).isEmpty()
        && !found.mediaType().equals(content.get().essence())) {
      edits.add(
          new Edit.Describe(
              pid,
              file.description().with(Map.of(Terms.LANGUAGE, List.of(language.get()))).triples()));
    }
    edits.addAll(withNewRelation(view, file, FileTypes.of(found)));
    repository.commit(new Change(caller, "Measure again", edits, false));
    return repository.view(caller).require(pid, Level.DISCOVER).version() != file.version();
  }

  /** An object may point to a FILE by a relation that only the old file type fits. */
  private List<Edit> withNewRelation(View view, DigitalObject file, Pid type) {
    Holdings holdings = repository.holdings();
    Node now = FileTypes.relation(type, holdings);
    List<Edit> edits = new ArrayList<>();
    for (Pid oldType : file.description().targets(Hb.IS_FILE_TYPE)) {
      Node old = FileTypes.relation(oldType, holdings);
      if (old.equals(now) || old.equals(Hb.HAS_FILE)) {
        continue;
      }
      for (Pid owner : view.referrers(old, file.pid().node())) {
        DigitalObject object = view.require(owner, Level.DISCOVER);
        Triple outdated = Triple.create(owner.node(), old, file.pid().node());
        Triple fitting = Triple.create(owner.node(), now, file.pid().node());
        edits.add(Edit.Expect.unchanged(object));
        edits.add(
            new Edit.Describe(
                owner,
                object.description().triples().stream()
                    .map(each -> each.equals(outdated) ? fitting : each)
                    .distinct()
                    .toList()));
      }
    }
    return edits;
  }
}
