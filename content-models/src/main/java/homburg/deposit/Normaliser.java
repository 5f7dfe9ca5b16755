package homburg.deposit;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.access.Role;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.changes.Receipt;
import homburg.core.HomburgException;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.repository.Repository;
import homburg.repository.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/** Adds the preservation files that a stored object lacks, in one change. */
final class Normaliser {
  private final Repository repository;
  private final Converter converter;
  private final Function<Deposit.File, Node> relations;

  /** {@code relations} gives the relation by which an object points to a file. */
  Normaliser(Repository repository, Converter converter, Function<Deposit.File, Node> relations) {
    this.repository = repository;
    this.converter = converter;
    this.relations = relations;
  }

  /** The arguments are those of {@link Depositor#normalize(Caller, Pid, Optional, boolean)}. */
  Depositor.Deposited normalize(Caller caller, Pid pid, Optional<Pid> fileType, boolean again) {
    caller.require(Role.ARCHIVIST);
    View view = repository.view(caller);
    DigitalObject object = view.require(pid, Level.DOWNLOAD);
    Map<Pid, DigitalObject> files = new LinkedHashMap<>();
    for (Pid file : Inference.files(object)) {
      view.find(file).ifPresent(found -> files.put(file, found));
    }

    // Converting takes long and holds no lock, so all that was read must still be so at the commit.
    List<Edit> edits = new ArrayList<>(List.of(Edit.Expect.unchanged(object)));
    List<PreservationFiles.SourceFile> sources = new ArrayList<>();
    for (DigitalObject file : files.values()) {
      edits.add(Edit.Expect.unchanged(file));
      PreservationFiles.SourceFile.ofStored(file, view, repository.holdings())
          .ifPresent(sources::add);
    }

    try (PreservationFiles preservation = new PreservationFiles(repository, converter)) {
      List<Triple> graph = object.description().triples();
      List<Pid> added = new ArrayList<>();
      List<Pid> types =
          fileType.map(List::of).orElseGet(() -> preservation.typesOf(object.models()));
      if (fileType.isPresent()
          && sources.stream()
              .noneMatch(file -> converter.converts(file.mediaType(), fileType.get()))) {
        throw HomburgException.invalid(
            fileType.get() + " cannot be made from any file of " + pid + ".");
      }
      Map<Pid, DigitalObject> outdated = again ? removeOwnCopies(sources, types, files) : Map.of();
      for (PreservationFiles.NewFile made : preservation.makeMissingAs(pid, types, sources)) {
        DigitalObject copy = outdated.get(made.original());
        if (copy != null) {
          edits.addAll(replacing(copy, made));
          added.add(copy.pid());
          continue;
        }
        DigitalObject original = Objects.requireNonNull(files.get(made.original()));
        PlannedObject plan = withRightsOf(original, made);
        edits.addAll(plan.edits(original.state()));
        graph.add(Triple.create(pid.node(), relations.apply(made.file()), plan.pid().node()));
        added.add(plan.pid());
      }
      edits.add(new Edit.Describe(pid, graph));
      Receipt receipt = repository.commit(new Change(caller, "Normalise", edits, false));
      return new Depositor.Deposited(
          pid, added, preservation.warningsAnd(receipt.warnings()), false);
    }
  }

  /** Takes out the copies of some types that Homburg made, and returns each by its original. */
  private static Map<Pid, DigitalObject> removeOwnCopies(
      List<PreservationFiles.SourceFile> sources, List<Pid> types, Map<Pid, DigitalObject> files) {
    Map<Pid, DigitalObject> copies = new HashMap<>();
    for (PreservationFiles.SourceFile source : List.copyOf(sources)) {
      DigitalObject file = Objects.requireNonNull(files.get(source.pid()));
      boolean own =
          file.description().text(Hb.PRODUCTION_METHOD).orElse("").startsWith(Conversion.OWN);
      if (own
          && types.indexOf(source.type()) == 0
          && source.originals().stream().anyMatch(files::containsKey)) {
        copies.put(source.originals().get(0), file);
        sources.remove(source);
      }
    }
    return copies;
  }

  /** The earlier bytes stay in the FILE's history. */
  private static List<Edit> replacing(DigitalObject copy, PreservationFiles.NewFile made) {
    Description described =
        copy.description().with(Map.of(Hb.PRODUCTION_METHOD, List.of(Values.text(made.method()))));
    return List.of(
        new Edit.Describe(copy.pid(), described.triples()),
        new Edit.PutDatastream(
            copy.pid(),
            Datastream.CONTENT,
            Datastream.UNKNOWN_TYPE,
            made.file().name(),
            made.file().upload()));
  }

  private static PlannedObject withRightsOf(
      DigitalObject original, PreservationFiles.NewFile made) {
    PlannedObject plan = PlannedObject.ofPreservationFile(Pid.mint(), made);
    for (Node property : List.of(Hb.HAS_RIGHTS, Hb.OWN_RIGHTS)) {
      plan.properties().put(property, original.description().values(property));
    }
    return plan;
  }
}
