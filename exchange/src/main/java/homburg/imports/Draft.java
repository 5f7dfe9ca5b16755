package homburg.imports;

import homburg.annotations.Internal;
import homburg.deposit.Deposit;
import homburg.files.TechnicalRecord;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Terms;
import homburg.syntax.RdfFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/**
 * A builder for one object of an import, which {@link Intake#object} gives. What is not set stays
 * as it is stored. The name has nothing to do with {@link State#DRAFT}.
 *
 * <p>It is not thread-safe. The setters return the draft itself, and the content models are checked
 * only after the whole input has been read.
 */
public final class Draft {
  private final Intake intake;
  private final Place place;
  private final Optional<DigitalObject> stored;
  private final Map<Node, List<Node>> changes = new LinkedHashMap<>();
  private final Map<String, String> columns = new HashMap<>();
  private final List<ImportedObject.Put> datastreams = new ArrayList<>();
  private final List<Draft> files = new ArrayList<>();
  private final List<Triple> nestedValues = new ArrayList<>();
  private Description base;
  private List<String> removed = List.of();
  private Optional<State> state = Optional.empty();

  Draft(Intake intake, Place place, Pid pid, Optional<DigitalObject> stored) {
    this.intake = intake;
    this.place = place;
    this.stored = stored;
    this.base =
        stored.map(DigitalObject::description).orElseGet(() -> new Description(pid, List.of()));
  }

  public Pid pid() {
    return base.pid();
  }

  /** Whether the repository has no object under this pid, or only a deleted one. */
  public boolean isNew() {
    return stored.isEmpty();
  }

  /** The values of a property: those that were set, or else those that are stored. */
  public List<Node> values(Node property) {
    return changes.getOrDefault(property, base.values(property));
  }

  /** Replaces the values of a property. An empty list removes them. */
  public Draft set(Node property, List<Node> values) {
    changes.put(property, values);
    return this;
  }

  /** Replaces the values of a property by one. */
  public Draft set(Node property, Node value) {
    return set(property, List.of(value));
  }

  /**
   * Replaces the stored values of a property by blank nodes that have properties of their own.
   * {@link #values} does not show them.
   *
   * @param values for each blank node, its properties with their values
   */
  public Draft setDescribed(Node property, List<Map<Node, Node>> values) {
    List<Node> old = base.values(property);
    List<Triple> kept = new ArrayList<>();
    for (Triple triple : base.triples()) {
      Node subject = triple.getSubject();
      boolean describesOldValue = subject.isBlank() && old.contains(subject);
      boolean givesOldValue =
          subject.equals(pid().node()) && triple.getPredicate().equals(property);
      if (!describesOldValue && !givesOldValue) {
        kept.add(triple);
      }
    }
    base = new Description(pid(), kept);
    for (Map<Node, Node> value : values) {
      Node part = NodeFactory.createBlankNode();
      nestedValues.add(Triple.create(pid().node(), property, part));
      value.forEach((key, said) -> nestedValues.add(Triple.create(part, key, said)));
    }
    return this;
  }

  /** Changes the description as a whole, with what has been set so far. */
  @Internal
  public Draft describe(UnaryOperator<Description> change) {
    base = change.apply(description());
    changes.clear();
    nestedValues.clear();
    return this;
  }

  /** Gives the object the bytes at a path of the input as a datastream. */
  @Internal
  public Draft datastream(String id, String mediaType, String path) {
    datastreams.add(new ImportedObject.Put(id, mediaType, "", path, ""));
    return this;
  }

  /** Gives the object, which is to be a FILE, the bytes at a path of the input as its content. */
  public Draft content(String path) {
    datastreams.add(
        new ImportedObject.Put(
            Datastream.CONTENT, Datastream.UNKNOWN_TYPE, Names.lastOf(path), path, ""));
    return this;
  }

  /**
   * Gives the object, which is to be a FILE, content that is held at a URL.
   *
   * @throws homburg.core.HomburgException as INVALID if the media type is malformed
   */
  public Draft content(Datastream.Reference reference, String mediaType) {
    Datastream.check(Datastream.CONTENT, mediaType);
    datastreams.add(
        new ImportedObject.Put(Datastream.CONTENT, mediaType, "", "", reference.url().toString()));
    return this;
  }

  /**
   * Points to a FILE by a relation, and returns the draft of that FILE, which is submitted with
   * this one. A second call with the same pid returns the same draft.
   */
  public Draft file(Pid file, Node relation) {
    link(relation, file.node());
    for (Draft started : files) {
      if (started.pid().equals(file)) {
        return started;
      }
    }
    Draft draft = intake.object(place.in(columns.getOrDefault("file", "")), file);
    files.add(draft);
    return draft;
  }

  /**
   * The relation by which the object points to a FILE, or {@code hb:hasFile} if it does not point
   * to it.
   */
  public Node relationTo(Pid file) {
    return Ontologies.FILE_RELATIONS.stream()
        .filter(relation -> values(relation).contains(file.node()))
        .findFirst()
        .orElse(Hb.HAS_FILE);
  }

  /**
   * For the draft of a FILE, the relation by which a deposited object would point to it. That is
   * {@code hb:hasFile} unless its content is a file of the input.
   */
  public Node relation() {
    return datastreams.stream()
        .filter(put -> put.url().isEmpty())
        .findFirst()
        .map(put -> intake.relationTo(put.path()))
        .orElse(Hb.HAS_FILE);
  }

  /** The FILEs to which the object points so far, stored ones included. */
  public List<Pid> files() {
    return Inference.files(
        new DigitalObject(
            base.with(changes), State.DRAFT, Map.of(), 0, Instant.EPOCH, Instant.EPOCH));
  }

  /**
   * Sets a property only if the object is new and has no value for it yet. What someone edits after
   * the first import thus outlives a second one.
   */
  public Draft initially(Node property, Node value) {
    return isNew() && values(property).isEmpty() ? set(property, value) : this;
  }

  /** Sets the state that the object is to have. */
  public Draft state(State wanted) {
    state = Optional.of(wanted);
    return this;
  }

  /**
   * Says which column a property came from, so that the report can name the column of a bad value.
   *
   * @param property its prefixed name, or {@code pid} or {@code file}
   */
  public Draft from(String property, String column) {
    columns.put(property, column);
    return this;
  }

  /** Puts the object into the parent that the options give, if it is new and has no parent yet. */
  public Draft atTheTop() {
    Optional.ofNullable(intake.options().parent())
        .ifPresent(parent -> initially(Hb.IS_PART_OF, parent.node()));
    return this;
  }

  /**
   * Gives the object the description and the datastreams of another. If it is stored already, it
   * keeps its state and rights, so that restoring it does not undo a withdrawal.
   *
   * @param paths gives the path in the input of the bytes of each datastream that is not held by
   *     URL
   */
  public Draft copy(DigitalObject other, Function<Datastream, String> paths) {
    base = other.description();
    if (stored.isPresent()) {
      for (Node property : List.of(Hb.HAS_RIGHTS, Hb.OWN_RIGHTS)) {
        set(property, stored.get().description().values(property));
      }
    } else {
      state(other.state());
    }
    boolean measured =
        other.datastream(Datastream.CONTENT).isPresent() && !base.values(Hb.IS_FILE_TYPE).isEmpty();
    Predicate<String> copied = id -> !(measured && id.equals(TechnicalRecord.ID));
    for (Datastream datastream : other.datastreams().values()) {
      if (copied.test(datastream.id())) {
        String url =
            datastream.content() instanceof Datastream.Reference reference
                ? reference.url().toString()
                : "";
        String path = url.isEmpty() ? paths.apply(datastream) : "";
        datastreams.add(
            new ImportedObject.Put(
                datastream.id(), datastream.mediaType(), datastream.fileName(), path, url));
      }
    }
    removed =
        stored.stream()
            .flatMap(old -> old.datastreams().keySet().stream())
            .filter(copied)
            .filter(id -> other.datastream(id).isEmpty())
            .toList();
    return this;
  }

  /**
   * Gives the object a FILE for each path of the input, unless it has one with those bytes. New
   * bytes under a name that an earlier import gave it become a new version of that FILE. A new
   * object that has no model or title yet gets them from the files.
   */
  public Draft attach(List<String> paths) {
    Set<Datastream.Content> held = stored.map(intake::bytesOf).orElse(Set.of());
    if (isNew() && values(Terms.TITLE).isEmpty()) {
      paths.forEach(path -> intake.identify(path).ofWork().forEach(this::initially));
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < paths.size(); i++) {
      String path = paths.get(i);
      String name = Names.lastOf(path);
      Pid filePid =
          Pid.derived(
              "file", pid(), names.add(name.toLowerCase(Locale.ROOT)) ? name : name + " " + i);
      if (!held.contains(intake.tree().get(path).bytes())) {
        Draft file =
            file(filePid, intake.relationTo(path))
                .content(path)
                .initially(Hb.IS_OBJECT_TYPE, BuiltIn.FILE.node())
                .initially(Terms.TITLE, Values.text(name));
        if (paths.size() > 1) {
          file.initially(Hb.ORDER, Values.integer(i + 1L));
        }
      }
      initially(Terms.TITLE, Values.text(Deposit.File.stem(name)));
    }
    return isNew() && !paths.isEmpty()
        ? initially(Hb.IS_OBJECT_TYPE, intake.modelOf(paths).node())
        : this;
  }

  /** Points to a FILE by a relation, in place of any other file relation that points to it. */
  public void link(Node relation, Node file) {
    if (values(relation).contains(file)) {
      return;
    }
    for (Node other : Ontologies.FILE_RELATIONS) {
      if (!other.equals(relation) && values(other).contains(file)) {
        set(other, values(other).stream().filter(value -> !value.equals(file)).toList());
      }
    }
    set(relation, Stream.concat(values(relation).stream(), Stream.of(file)).toList());
  }

  /**
   * Adds the object and the drafts of its FILEs to the import. Call it once, as the last call on
   * the draft.
   *
   * <p>A description that cannot be stored, and a pid that was submitted before, are noted as
   * errors. An object that was deleted stays so, with a warning.
   */
  public void submit() {
    if (intake.isDeleted(pid())) {
      intake
          .problems()
          .warning(
              place,
              "The object for this was deleted, and stays so. Restore it to import it again.");
      return;
    }
    boolean isFile = datastreams.stream().anyMatch(put -> put.id().equals(Datastream.CONTENT));
    Pid rights = intake.options().rights();
    if (rights != null && !isFile) {
      initially(Hb.HAS_RIGHTS, rights.node());
    }
    Optional<Description> description = intake.problems().attempt(place, this::description);
    if (description.isEmpty()) {
      return;
    }
    intake.add(toImportedObject(description.get()), description.get(), isFile);
    files.forEach(Draft::submit);
  }

  private Description description() {
    return new Description(
        pid(),
        Stream.concat(base.with(changes).triples().stream(), nestedValues.stream()).toList());
  }

  private ImportedObject toImportedObject(Description description) {
    List<Triple> graph = description.triples();
    state.ifPresent(
        wanted -> graph.add(Triple.create(pid().node(), Hb.STATE, Values.text(wanted.label()))));
    String stamp = stored.map(DigitalObject::stamp).orElse("");
    return new ImportedObject(
        place, pid().value(), RdfFormat.TURTLE.write(graph), stamp, datastreams, removed, columns);
  }
}
