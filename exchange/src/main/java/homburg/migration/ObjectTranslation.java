package homburg.migration;

import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.deposit.Deposit;
import homburg.deposit.Depositor;
import homburg.disk.Sha256;
import homburg.disk.Upload;
import homburg.fedora3.DatastreamLocation;
import homburg.fedora3.MigrationTerms;
import homburg.foxml.DatastreamVersion;
import homburg.foxml.FedoraObject;
import homburg.foxml.FedoraTerms;
import homburg.foxml.FoxmlDatastream;
import homburg.mods.ModsRecord;
import homburg.mods.ModsRules;
import homburg.mods.ModsStatements;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.syntax.SafeXml;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.w3c.dom.Element;

/**
 * Puts one of Fedora's objects into Homburg's terms, but for its models, parents and rights, which
 * depend on other objects.
 */
final class ObjectTranslation {
  private static final String OLD_MODEL = FedoraTerms.MODEL + "contentModel";

  private final FedoraObject source;
  private final Pid pid;
  private final Mapping mapping;
  private final FedoraMetadata metadata;
  private final Consumer<String> warnings;
  private final Limits limits;
  private final List<PlacedDatastream> placements = new ArrayList<>();
  private final Map<String, Mapping.FileRule> fileRules = new HashMap<>();

  ObjectTranslation(
      FedoraObject source, Mapping mapping, Limits limits, Consumer<String> warnings) {
    this.source = source;
    this.pid = source.pid();
    this.mapping = mapping;
    this.warnings = warnings;
    this.limits = limits;
    metadata = FedoraMetadata.of(source, limits);
    metadata.warnings().forEach(warnings);
    source
        .datastreams()
        .forEach(datastream -> placements.add(new PlacedDatastream(place(datastream), datastream)));
  }

  FedoraMetadata metadata() {
    return metadata;
  }

  List<PlacedDatastream> placements() {
    return placements;
  }

  /** The models that it had in Fedora, with the one that FOXML 1.0 gives as a property. */
  List<Pid> oldModels() {
    Stream<Pid> related = metadata.targets(FedoraTerms.HAS_MODEL::equals).stream();
    return Stream.concat(related, modelOfProperty().stream()).distinct().toList();
  }

  private Optional<Pid> modelOfProperty() {
    String stated = source.properties().getOrDefault(OLD_MODEL, "").strip();
    if (stated.isEmpty()) {
      return Optional.empty();
    }
    String name = stated.replace(Pid.NAMESPACE, "");
    return Pid.parse(name.contains(":") ? name : "fedora2:" + name.replaceAll("[^\\w.~-]", "_"));
  }

  List<Pid> parents() {
    return metadata.targets(property -> mapping.meaning(property).equals(Hb.IS_PART_OF));
  }

  private DatastreamLocation place(FoxmlDatastream datastream) {
    String id = datastream.id();
    if (DatastreamLocation.VIEWS.contains(id)) {
      return DatastreamLocation.ofView(pid, id);
    }
    boolean usable = true;
    if (datastream.newest().content() instanceof DatastreamVersion.Location location) {
      usable = location.reference().isPresent();
      if (!usable) {
        warnings.accept(
            "The address of " + id + " is no http, https or ftp URL, and is kept as text.");
      } else if (datastream.group().equals("M")) {
        warnings.accept(
            "The export has only the URL of the managed datastream "
                + id
                + ". Export with context=archive to bring its bytes.");
      }
    }
    // Fedora's own policies keep these from the public.
    boolean hidden =
        datastream.state() != State.ACTIVE
            || id.equals(FedoraTerms.POLICY)
            || id.equals("CHILD_SECURITY");
    Optional<Mapping.FileRule> rule = mapping.fileRule(id, oldModels());
    if (rule.isPresent() && usable && !hidden && Datastream.isId(id)) {
      fileRules.put(id, rule.get());
      return new DatastreamLocation(
          id,
          Pid.parse(pid + ":" + id).orElseGet(() -> Pid.derived("foxml", pid, id)),
          Datastream.CONTENT);
    }
    String prefix = hidden ? Datastream.FOR_STAFF : "";
    boolean free =
        Datastream.isId(prefix + id)
            && placements.stream()
                .noneMatch(other -> other.location().storedAs().equalsIgnoreCase(prefix + id));
    return new DatastreamLocation(
        id, pid, prefix + (free ? id : "DS-" + Sha256.of(id).substring(0, 8)));
  }

  /** Adds the object and its FILEs. {@code context} has its models, parents and rights. */
  void addTo(MigratedObject migrated, Description context, Depositor depositor, ModsRules rules) {
    List<Triple> graph = context.triples();
    graph.addAll(metadata.ofObject());
    graph.addAll(properties());
    Map<String, FileTranslation> files = new LinkedHashMap<>();
    List<PlacedDatastream> held =
        placements.stream()
            .filter(placed -> fileRules.containsKey(placed.location().id()))
            .sorted(
                Comparator.comparingInt((PlacedDatastream placed) -> rule(placed).rank())
                    .thenComparing(placed -> placed.location().id()))
            .toList();
    for (PlacedDatastream placed : held) {
      Datastream content = migrated.stored(placed, placed.source().newest());
      Optional<Deposit.File> bytes =
          migrated.upload(content).map(upload -> new Deposit.File(content.fileName(), upload));
      FileTranslation file =
          new FileTranslation(placed, rule(placed), bytes.map(depositor::identify), warnings);
      held.stream()
          .filter(
              other ->
                  !other.equals(placed)
                      && rule(placed).madeFrom().equals(Optional.of(other.location().id())))
          .forEach(original -> file.set(Hb.HAS_ORIGINAL, original.location().holder().node()));
      file.set(Hb.HAS_RIGHTS, context.values(Hb.HAS_RIGHTS).get(0));
      if (source.state() == State.DELETED) {
        // A deleted object leads no FILE, so the FILE has to say that it is to come back with it.
        file.set(Hb.OWN_RIGHTS, Values.bool(false));
      }
      files.put(placed.location().id(), file);
      // A typed relation comes first in presentations, which is no place for a small copy.
      boolean copy = rule(placed).madeFrom().isPresent() && !content.essence().startsWith("text/");
      graph.add(
          Triple.create(
              pid.node(),
              bytes.filter(found -> !copy).map(depositor::relation).orElse(Hb.HAS_FILE),
              placed.location().holder().node()));
    }
    addMeanings(graph, files);
    placements.stream()
        .filter(placed -> !placed.location().id().equals(FedoraTerms.AUDIT))
        .forEach(placed -> graph.addAll(placed.location().facts(pid, placed.source())));
    DigitalObject object = object(titled(new Description(pid, graph)), source.created());
    migrated.add(migrated.holding(withMods(object, migrated, rules), newest(pid)));
    for (PlacedDatastream placed : held) {
      migrated.add(
          migrated.holding(
              object(
                  Objects.requireNonNull(files.get(placed.location().id())).description(),
                  placed.source().versions().get(0).created()),
              newest(placed.location().holder())));
    }
  }

  /** Adds what its MODS record says. The title from DC or the label stays the first. */
  private DigitalObject withMods(DigitalObject object, MigratedObject migrated, ModsRules rules) {
    Map<String, Datastream> datastreams = new HashMap<>();
    newest(pid)
        .forEach(
            (placed, version) ->
                datastreams.put(placed.location().storedAs(), migrated.stored(placed, version)));
    Optional<Datastream> record = ModsRecord.datastreamOf(object.withDatastreams(datastreams));
    Optional<Upload> bytes = record.flatMap(migrated::upload);
    if (bytes.isEmpty()) {
      return object;
    }
    ModsStatements said =
        ModsStatements.read(record.orElseThrow(), bytes.get().path(), rules, limits);
    said.problem().ifPresent(cause -> warnings.accept("MODS gives no statements. " + cause));
    return said.problem().isPresent()
        ? object
        : object.with(said.addTo(object.description(), false));
  }

  private Mapping.FileRule rule(PlacedDatastream placed) {
    return Objects.requireNonNull(fileRules.get(placed.location().id()));
  }

  private DigitalObject object(Description description, Instant created) {
    return new DigitalObject(description, source.state(), Map.of(), 1, created, source.modified());
  }

  private Map<PlacedDatastream, DatastreamVersion> newest(Pid holder) {
    Map<PlacedDatastream, DatastreamVersion> newest = new LinkedHashMap<>();
    placements.stream()
        .filter(placed -> placed.location().holder().equals(holder))
        .forEach(placed -> newest.put(placed, placed.source().newest()));
    return newest;
  }

  private List<Triple> properties() {
    Node self = pid.node();
    Node origin = MigrationTerms.origin(pid);
    List<Triple> graph = new ArrayList<>();
    Stream.concat(oldModels().stream(), Stream.of(FedoraTerms.ANY_OBJECT))
        .forEach(model -> graph.add(Triple.create(self, FedoraTerms.HAS_MODEL, model.node())));
    if (!source.owner().isEmpty()) {
      graph.add(Triple.create(self, FedoraTerms.OWNER, Values.text(source.owner())));
    }
    graph.add(Triple.create(self, FedoraTerms.MODIFIED, Values.moment(source.modified())));
    graph.add(Triple.create(origin, MigrationTerms.DESCRIBES, self));
    graph.add(Triple.create(origin, MigrationTerms.VERSION, Values.integer(1)));
    graph.add(Triple.create(origin, MigrationTerms.FINGERPRINT, Values.text(source.fingerprint())));
    source
        .properties()
        .forEach(
            (name, value) -> {
              Node property = NodeFactory.createBlankNode();
              graph.add(Triple.create(origin, MigrationTerms.PROPERTY, property));
              graph.add(Triple.create(property, MigrationTerms.NAME, Values.text(name)));
              graph.add(Triple.create(property, MigrationTerms.VALUE, Values.text(value)));
            });
    return graph;
  }

  /** The label is the title of an object that has none, and is stated only where it differs. */
  private Description titled(Description description) {
    if (source.label().isEmpty()
        || description.texts(Terms.TITLE).equals(List.of(source.label()))) {
      return description;
    }
    return description.with(
        description.values(Terms.TITLE).isEmpty() ? Terms.TITLE : FedoraTerms.LABEL,
        List.of(Values.text(source.label())));
  }

  private void addMeanings(List<Triple> graph, Map<String, FileTranslation> files) {
    for (Triple statement : metadata.ofParts()) {
      Node meaning = mapping.meaning(statement.getPredicate());
      FileTranslation file =
          files.get(Values.string(statement.getSubject()).replace(pid.iri() + "/", ""));
      if (!FileTranslation.TECHNICAL.contains(meaning)) {
        graph.add(statement);
      } else if (file != null) {
        file.takeStated(meaning, Values.string(statement.getObject()).strip());
      } else {
        graph.add(Triple.create(statement.getSubject(), meaning, statement.getObject()));
      }
    }
    boolean ordered = false;
    for (Triple statement : metadata.ofObject()) {
      Node meaning = mapping.meaning(statement.getPredicate());
      Optional<BigDecimal> number =
          Values.number(List.of(Values.text(Values.string(statement.getObject()).strip())));
      if (meaning.equals(Hb.ORDER) && number.isPresent() && !ordered) {
        graph.add(Triple.create(pid.node(), Hb.ORDER, Values.number(number.get())));
        ordered = true;
      } else if (!meaning.equals(Hb.ORDER) && !meaning.equals(Hb.IS_PART_OF)) {
        graph.add(Triple.create(statement.getSubject(), meaning, statement.getObject()));
      }
    }
  }

  /**
   * For a content model: its DS-COMPOSITE-MODEL as rules, but for the datastreams that are views or
   * FILEs here.
   */
  List<Triple> datastreamRules() {
    List<Triple> rules = new ArrayList<>();
    try {
      Optional<String> text =
          source
              .datastream("DS-COMPOSITE-MODEL")
              .flatMap(datastream -> datastream.newest().text(limits));
      if (text.isPresent()) {
        for (Element type : SafeXml.descendants(SafeXml.root(text.get(), "It"), "dsTypeModel")) {
          addDatastreamRule(type, rules);
        }
      }
    } catch (HomburgException e) {
      warnings.accept("DS-COMPOSITE-MODEL gives no rules: " + e.getMessage());
    }
    return rules;
  }

  private void addDatastreamRule(Element type, List<Triple> rules) {
    String id = type.getAttribute("ID");
    if (!Datastream.isId(id)
        || DatastreamLocation.VIEWS.contains(id)
        || id.equals(FedoraTerms.POLICY)
        || mapping.fileRule(id, List.of(pid)).isPresent()) {
      return;
    }
    Node rule = NodeFactory.createBlankNode();
    boolean required = !type.getAttribute("optional").equals("true");
    rules.add(Triple.create(pid.node(), Hb.DATASTREAM, rule));
    rules.add(Triple.create(rule, Hb.ID, Values.text(id)));
    rules.add(Triple.create(rule, Hb.REQUIRED, Values.bool(required)));
    List<String> mediaTypes = new ArrayList<>();
    for (Element form : SafeXml.descendants(type, "form")) {
      mediaTypes.add(form.getAttribute("MIME").split(";", 2)[0].strip().toLowerCase(Locale.ROOT));
    }
    if (mediaTypes.stream().allMatch(Datastream::isMediaType)) {
      mediaTypes.forEach(each -> rules.add(Triple.create(rule, Hb.MEDIA_TYPE, Values.text(each))));
    }
  }
}
