package homburg.mods;

import homburg.bounds.WorkBudget;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.disk.Sha256;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * What one record says, or why it cannot be read, and how that joins an object's description.
 *
 * <p>Beside the datastream, the description notes which values came from the record. The next
 * record replaces just those, so what was added by hand stays. It also notes a digest of the whole
 * description, which shows whether the record is still current.
 */
public final class ModsStatements {
  private static final Node ALTERNATIVE = Prefixes.term("dcterms:alternative");

  private final Datastream datastream;
  private final List<MappedValue> values;
  private final Optional<String> problem;

  private ModsStatements(
      Datastream datastream, List<MappedValue> values, Optional<String> problem) {
    this.datastream = datastream;
    this.values = values;
    this.problem = problem;
  }

  /** Reads the bytes of a datastream. A fault of the record is not thrown. */
  public static ModsStatements read(
      Datastream datastream, Path file, ModsRules rules, Limits limits) {
    try {
      List<MappedValue> values =
          rules.apply(ModsRecord.read(file), new WorkBudget(limits, "the rules for MODS"));
      return new ModsStatements(datastream, values, Optional.empty());
    } catch (HomburgException e) {
      return new ModsStatements(datastream, List.of(), Optional.of(String.valueOf(e.getMessage())));
    }
  }

  /** Why the record gives no statements, unless the datastream need not be MODS at all. */
  public Optional<String> problem() {
    return problem.filter(cause -> ModsRecord.isMeantAsMods(datastream));
  }

  /** The texts that it gives a property. */
  List<String> texts(Node property) {
    return values.stream()
        .filter(value -> value.property().equals(property))
        .map(value -> Values.string(value.value()))
        .toList();
  }

  /**
   * Adds the statements to a description, in place of those of an earlier record.
   *
   * @param givesTitle whether the record's title takes the place of any other, which then becomes
   *     an alternative title; if not, the record's does
   */
  public Description addTo(Description description, boolean givesTitle) {
    Node self = description.pid().node();
    Node subject = description.pid().datastream(datastream.id());
    Set<String> earlier = givenEarlier(description);
    List<Triple> graph = withoutNotes(description);
    if (problem.isPresent()) {
      // What the last sound record gave stays, and is replaced by the next.
      problem()
          .ifPresent(
              cause -> graph.add(Triple.create(subject, Hb.MAPPING_PROBLEM, Values.text(cause))));
      return problem().isEmpty() && earlier.isEmpty()
          ? description
          : noted(description.pid(), graph, earlier, false);
    }
    Description others = new Description(description.pid(), without(graph, description, earlier));
    List<MappedValue> placed = withOneTitle(others, givesTitle);
    List<Triple> merged = new ArrayList<>();
    Set<String> digests = new LinkedHashSet<>();
    for (MappedValue value : placed) {
      if (digests.add(value.digest())) {
        value.addTo(merged, self);
      }
    }
    boolean hasTitle = placed.stream().anyMatch(value -> value.property().equals(Terms.TITLE));
    List<Triple> rest = without(others.triples(), others, digests);
    if (hasTitle && givesTitle) {
      rest.replaceAll(
          triple ->
              triple.getSubject().equals(self) && triple.getPredicate().equals(Terms.TITLE)
                  ? Triple.create(self, ALTERNATIVE, triple.getObject())
                  : triple);
    } else if (!hasTitle && others.values(Terms.TITLE).isEmpty()) {
      description
          .values(Terms.TITLE)
          .forEach(title -> rest.add(Triple.create(self, Terms.TITLE, title)));
    }
    merged.addAll(rest);
    return noted(description.pid(), merged, digests, true);
  }

  /** A title is no alternative to itself, and one that may not lead is an alternative. */
  private List<MappedValue> withOneTitle(Description others, boolean givesTitle) {
    List<String> stated = others.texts(Terms.TITLE);
    boolean leads = givesTitle || stated.isEmpty();
    List<String> titles = leads ? texts(Terms.TITLE) : stated;
    List<MappedValue> placed = new ArrayList<>();
    for (MappedValue value : values) {
      boolean isSame = titles.contains(Values.string(value.value()));
      boolean isTitle = value.property().equals(Terms.TITLE);
      if (isTitle && !leads && !others.values(Terms.TITLE).equals(List.of(value.value()))) {
        if (!isSame) {
          placed.add(new MappedValue(ALTERNATIVE, value.value(), List.of()));
        }
      } else if (!(isSame && value.property().equals(ALTERNATIVE))) {
        placed.add(value);
      }
    }
    return placed;
  }

  /** Some statements, without the values of a description that have some digests. */
  private static List<Triple> without(
      List<Triple> graph, Description description, Set<String> digests) {
    Set<Triple> dropped = new HashSet<>();
    for (Node property : description.properties().keySet()) {
      for (MappedValue value : MappedValue.of(description, property)) {
        if (digests.contains(value.digest())) {
          drop(description.pid().node(), value, dropped);
        }
      }
    }
    List<Triple> rest = new ArrayList<>(graph);
    rest.removeAll(dropped);
    return rest;
  }

  private static void drop(Node subject, MappedValue value, Set<Triple> dropped) {
    dropped.add(Triple.create(subject, value.property(), value.value()));
    value.parts().forEach(part -> drop(value.value(), part, dropped));
  }

  private Description noted(Pid pid, List<Triple> graph, Set<String> given, boolean isCurrent) {
    Node subject = pid.datastream(datastream.id());
    graph.add(
        Triple.create(
            subject, Hb.MAPPED_FROM, Values.text(datastream.stored().orElseThrow().digest())));
    graph.add(
        Triple.create(
            subject, Hb.MAPPED_VALUES, Values.text(String.join(" ", new TreeSet<>(given)))));
    if (isCurrent) {
      graph.add(
          Triple.create(subject, Hb.AGREES_WITH, Values.text(digest(new Description(pid, graph)))));
    }
    return new Description(pid, graph);
  }

  private static Set<String> givenEarlier(Description description) {
    Set<String> digests = new HashSet<>();
    for (Triple note : notes(description)) {
      if (note.getPredicate().equals(Hb.MAPPED_VALUES)) {
        digests.addAll(List.of(StringUtils.split(Values.string(note.getObject()))));
      }
    }
    return digests;
  }

  /** What a description notes of its record. */
  static List<Triple> notes(Description description) {
    List<Node> properties =
        List.of(Hb.MAPPED_FROM, Hb.MAPPED_VALUES, Hb.AGREES_WITH, Hb.MAPPING_PROBLEM);
    return description.triples().stream()
        .filter(triple -> properties.contains(triple.getPredicate()))
        .toList();
  }

  static List<Triple> withoutNotes(Description description) {
    List<Triple> graph = description.triples();
    graph.removeAll(notes(description));
    return graph;
  }

  /** A digest of all that a record could say of an object. */
  private static String digest(Description description) {
    List<String> digests = new ArrayList<>();
    for (Node property : description.properties().keySet()) {
      if (ModsRules.isDescriptive(property)) {
        MappedValue.of(description, property).forEach(value -> digests.add(value.digest()));
      }
    }
    return Sha256.of(digests.toString()).substring(0, 16);
  }

  /** Whether the description notes that these very bytes have been read. */
  static boolean isRead(Description description, Datastream record) {
    return description
        .texts(description.pid().datastream(record.id()), Hb.MAPPED_FROM)
        .contains(record.stored().orElseThrow().digest());
  }

  /** Whether the record has been read, and the description has been edited since. */
  public static boolean isEditedSince(Description description, Datastream record) {
    return isRead(description, record)
        && !description
            .texts(description.pid().datastream(record.id()), Hb.AGREES_WITH)
            .contains(digest(description));
  }
}
