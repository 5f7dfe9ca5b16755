package homburg.objects;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One version of an object.
 *
 * @param version counts from 1
 * @param datastreams by id, in the order of the ids
 * @param formerRights those under which it was active and no longer is, so that harvesters can be
 *     told of a withdrawal
 */
public record DigitalObject(
    Description description,
    State state,
    Map<String, Datastream> datastreams,
    int version,
    Instant created,
    Instant modified,
    List<Pid> formerRights) {
  /** One that has no former rights. */
  public DigitalObject(
      Description description,
      State state,
      Map<String, Datastream> datastreams,
      int version,
      Instant created,
      Instant modified) {
    this(description, state, datastreams, version, created, modified, List.of());
  }

  public DigitalObject {
    datastreams =
        datastreams.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(datastreams));
  }

  public Pid pid() {
    return description.pid();
  }

  /** The models that the object states, without their ancestors. */
  public List<Pid> models() {
    return description.targets(Hb.IS_OBJECT_TYPE);
  }

  public Pid rights() {
    return description.targets(Hb.HAS_RIGHTS).stream().findFirst().orElse(BuiltIn.PRIVATE);
  }

  /** The first title, or the pid of a draft that has none. */
  public String title() {
    return description.text(Terms.TITLE).orElse(pid().value());
  }

  /** Its {@code hb:order}. Without one it comes last. */
  public double order() {
    return Values.order(description.values(Hb.ORDER));
  }

  public boolean isDeleted() {
    return state == State.DELETED;
  }

  public Optional<Datastream> datastream(String id) {
    return Optional.ofNullable(datastreams.get(id));
  }

  /** Tells this version from every other, even from one of a purged object with the same pid. */
  public String stamp() {
    return version + "." + Long.toString(modified.toEpochMilli(), Character.MAX_RADIX);
  }

  /** Whether the two differ in nothing but their version and dates. */
  public boolean saysTheSameAs(DigitalObject other) {
    return state == other.state
        && description.equals(other.description)
        && datastreams.equals(other.datastreams);
  }

  public DigitalObject with(Description changed) {
    return new DigitalObject(changed, state, datastreams, version, created, modified, formerRights);
  }

  public DigitalObject with(State changed) {
    return new DigitalObject(
        description, changed, datastreams, version, created, modified, formerRights);
  }

  public DigitalObject with(Datastream datastream) {
    Map<String, Datastream> changed = new TreeMap<>(datastreams);
    changed.put(datastream.id(), datastream);
    return withDatastreams(changed);
  }

  public DigitalObject withDatastreams(Map<String, Datastream> changed) {
    return new DigitalObject(description, state, changed, version, created, modified, formerRights);
  }

  /** The same as the version that follows another, or as the first. */
  public DigitalObject after(@Nullable DigitalObject previous, Instant date) {
    if (previous == null) {
      return new DigitalObject(description, state, datastreams, 1, created, date);
    }
    Set<Pid> former = new TreeSet<>(previous.formerRights);
    if (previous.state == State.ACTIVE) {
      former.add(previous.rights());
    }
    if (state == State.ACTIVE) {
      former.remove(rights());
    }
    return new DigitalObject(
        description, state, datastreams, previous.version + 1, created, date, List.copyOf(former));
  }

  public Datastream requireDatastream(String id) {
    return datastream(id)
        .orElseThrow(
            () ->
                new HomburgException(
                    Reason.NOT_FOUND,
                    pid() + " has no datastream " + id + ". Its JSON lists those that it has."));
  }

  /**
   * A datastream by its id, or else by the name that its file had, as one file refers to another.
   */
  public Optional<Datastream> datastreamNamed(String name) {
    return datastream(name)
        .or(
            () ->
                datastreams.values().stream()
                    .filter(datastream -> datastream.fileName().equals(name))
                    .findFirst());
  }
}
