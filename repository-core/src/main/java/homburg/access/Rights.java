package homburg.access;

import homburg.objects.BuiltIn;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import org.apache.jena.graph.Node;

/**
 * Reads the grants of RIGHTS objects. Whatever is missing, inactive or malformed grants nothing.
 */
public final class Rights {
  private static final DatatypeFactory DATES = DatatypeFactory.newDefaultInstance();

  private static final Map<Level, Node> TERMS =
      Stream.of(Level.values())
          .collect(Collectors.toMap(level -> level, level -> Hb.term(level.label())));

  private final Function<Pid, Optional<DigitalObject>> objects;
  private final Clock clock;

  public Rights(Function<Pid, Optional<DigitalObject>> objects, Clock clock) {
    this.objects = objects;
    this.clock = clock;
  }

  /** What a caller gets of one version of an object. */
  public Level level(Caller caller, DigitalObject object) {
    return object.state() == State.DRAFT && !caller.isStaff()
        ? Level.NONE
        : granted(caller, object.rights());
  }

  /** What a caller gets, at this moment, of the active objects under a RIGHTS object. */
  public Level granted(Caller caller, Pid rights) {
    if (caller.isStaff()) {
      return Level.DOWNLOAD;
    }
    return objects
        .apply(rights)
        .map(object -> granted(caller, object, clock.instant()))
        .orElse(Level.NONE);
  }

  private Level granted(Caller caller, DigitalObject rights, Instant when) {
    Level best = Level.NONE;
    if (rights.state() == State.ACTIVE && Inference.isA(rights, BuiltIn.RIGHTS, objects)) {
      Description description = rights.description();
      if (!description.targets(Hb.RESTRICTS).isEmpty()
          && holds(description, rights.pid().node(), when)) {
        best =
            objects
                .apply(description.targets(Hb.RESTRICTS).get(0))
                .filter(base -> base.description().values(Hb.RESTRICTS).isEmpty())
                .map(base -> granted(caller, base, when))
                .orElse(Level.NONE);
      }
      for (Node grant : description.values(Hb.GRANT)) {
        Level level = levelOf(description.values(grant, Hb.LEVEL));
        best =
            !best.includes(level)
                    && isFor(caller, description, grant)
                    && holds(description, grant, when)
                ? level
                : best;
      }
    }
    return best;
  }

  /**
   * Follows the public's access through the versions of a RIGHTS object, and the dates of their
   * grants.
   */
  public Opening opening(Pid rights, Level level, Function<Pid, List<DigitalObject>> histories) {
    List<DigitalObject> history = histories.apply(rights);
    Opening opening = new Opening(false, Instant.EPOCH, false);
    for (int i = 0; i < history.size(); i++) {
      DigitalObject version = history.get(i);
      Instant end = i + 1 < history.size() ? history.get(i + 1).modified() : clock.instant();
      SortedSet<Instant> turns = dates(version.description());
      Optional<Opening> base =
          version.description().targets(Hb.RESTRICTS).stream()
              .findFirst()
              .map(
                  other ->
                      opening(
                          other,
                          level,
                          pid ->
                              histories.apply(pid).stream()
                                  .filter(each -> each.description().values(Hb.RESTRICTS).isEmpty())
                                  .toList()));
      base.ifPresent(other -> turns.add(other.since()));
      turns.removeIf(turn -> turn.isBefore(version.modified()) || turn.isAfter(end));
      turns.add(version.modified());
      for (Instant turn : turns) {
        boolean open =
            base.filter(other -> turn.isBefore(other.since()))
                .map(
                    other ->
                        other.wasOpen()
                            && !other.open()
                            && holds(version.description(), rights.node(), turn))
                .orElseGet(() -> granted(Caller.PUBLIC, version, turn).includes(level));
        opening = open == opening.open() ? opening : new Opening(open, turn, true);
      }
    }
    return opening;
  }

  private static SortedSet<Instant> dates(Description rights) {
    SortedSet<Instant> dates = new TreeSet<>();
    try {
      for (Node grant :
          Stream.concat(rights.values(Hb.GRANT).stream(), Stream.of(rights.pid().node()))
              .toList()) {
        rights.values(grant, Hb.FROM).forEach(from -> dates.add(moment(from, false)));
        rights.values(grant, Hb.UNTIL).forEach(until -> dates.add(moment(until, true)));
      }
      return dates;
    } catch (IllegalArgumentException e) {
      return new TreeSet<>();
    }
  }

  private static Level levelOf(List<Node> stated) {
    for (Level level : Level.values()) {
      if (stated.contains(TERMS.get(level))) {
        return level;
      }
    }
    return Level.NONE;
  }

  private static boolean isFor(Caller caller, Description rights, Node grant) {
    return rights.values(grant, Hb.TO).contains(Hb.EVERYONE)
        || (caller.role() != Role.PUBLIC
            && (rights.texts(grant, Hb.USER).contains(caller.name())
                || rights.texts(grant, Hb.GROUP).stream().anyMatch(caller.groups()::contains)));
  }

  private static boolean holds(Description rights, Node grant, Instant now) {
    try {
      return rights.values(grant, Hb.FROM).stream()
              .allMatch(from -> !now.isBefore(moment(from, false)))
          && rights.values(grant, Hb.UNTIL).stream()
              .allMatch(until -> now.isBefore(moment(until, true)));
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** The start or end of a day, or a moment. Without a time zone it is in UTC. */
  private static Instant moment(Node value, boolean endOfDay) {
    XMLGregorianCalendar calendar = DATES.newXMLGregorianCalendar(Values.string(value).strip());
    if (calendar.getTimezone() == DatatypeConstants.FIELD_UNDEFINED) {
      calendar.setTimezone(0);
    }
    Instant start = calendar.toGregorianCalendar().toInstant();
    return endOfDay && calendar.getHour() == DatatypeConstants.FIELD_UNDEFINED
        ? start.plus(Duration.ofDays(1))
        : start;
  }
}
