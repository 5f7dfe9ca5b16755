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
import java.util.TreeMap;

/**
 * One version of an object.
 *
 * @param version counts from 1
 * @param datastreams by id, in the order of the ids
 */
public record DigitalObject(
    Description description,
    State state,
    Map<String, Datastream> datastreams,
    int version,
    Instant created,
    Instant modified) {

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
    return new DigitalObject(changed, state, datastreams, version, created, modified);
  }

  public DigitalObject with(State changed) {
    return new DigitalObject(description, changed, datastreams, version, created, modified);
  }

  public DigitalObject with(Datastream datastream) {
    Map<String, Datastream> changed = new TreeMap<>(datastreams);
    changed.put(datastream.id(), datastream);
    return withDatastreams(changed);
  }

  public DigitalObject withDatastreams(Map<String, Datastream> changed) {
    return new DigitalObject(description, state, changed, version, created, modified);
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
