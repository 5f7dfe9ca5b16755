package homburg.sound;

import homburg.imports.Draft;
import homburg.imports.Intake;
import homburg.imports.Place;
import homburg.objects.Datastream;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Resolves the references between the rows of the tables of one import. */
final class RowReferences {
  private final Intake intake;
  private final Set<Pid> rows = new HashSet<>();
  private final Map<String, Pid> byName = new HashMap<>();
  private final Map<Pid, List<Node>> devices = new HashMap<>();
  private final Map<Pid, List<Attached>> files = new LinkedHashMap<>();

  private record Attached(Pid file, Node relation, Place place) {}

  RowReferences(Intake intake) {
    this.intake = intake;
  }

  void know(Pid row) {
    rows.add(row);
  }

  /** Whether an object is stored, or was in an earlier row. */
  boolean exists(Pid pid) {
    return rows.contains(pid) || intake.view().find(pid).isPresent();
  }

  static boolean isName(String id) {
    return id.matches("[^0-9:]*\\p{L}[^0-9:]*");
  }

  boolean looksForFiles() {
    return !intake.options().reading().metadataOnly();
  }

  void knowPerson(Pid person, List<Node> names) {
    names.forEach(name -> byName.putIfAbsent(Values.string(name), person));
  }

  /** Returns the person with an id or a name. An unknown name creates a person. */
  Pid person(String id) {
    Pid pid = TableKind.PEOPLE.pid(id, intake.options().parent());
    if (!isName(id) || exists(pid)) {
      return pid;
    }
    return byName.computeIfAbsent(
        id,
        name -> {
          intake
              .object(Place.of(name), pid)
              .set(Hb.IS_OBJECT_TYPE, SoundTerms.PERSON.node())
              .set(Terms.TITLE, Values.text(name))
              .atTheTop()
              .submit();
          return pid;
        });
  }

  boolean holdsBytes(Pid file) {
    return intake
        .view()
        .find(file)
        .flatMap(found -> found.datastream(Datastream.CONTENT))
        .flatMap(Datastream::stored)
        .isPresent();
  }

  void addDevice(Pid file, Pid device) {
    devices.computeIfAbsent(file, key -> new ArrayList<>()).add(device.node());
  }

  void linkDevices(Draft file) {
    Optional.ofNullable(devices.remove(file.pid()))
        .ifPresent(
            more ->
                file.set(
                    SoundTerms.WITH_DEVICE,
                    Stream.concat(file.values(SoundTerms.WITH_DEVICE).stream(), more.stream())
                        .toList()));
  }

  void addFile(Pid medium, Draft file, Place place) {
    files
        .computeIfAbsent(medium, key -> new ArrayList<>())
        .add(new Attached(file.pid(), file.relation(), place));
  }

  void linkFiles(Draft medium) {
    for (Attached each :
        Objects.requireNonNullElse(files.remove(medium.pid()), List.<Attached>of())) {
      if (!medium.files().contains(each.file()) || !each.relation().equals(Hb.HAS_FILE)) {
        medium.link(each.relation(), each.file().node());
      }
    }
  }

  /**
   * Links to the media and files that were imported earlier, and reports those that are nowhere.
   */
  void finish() {
    for (Pid medium : List.copyOf(files.keySet())) {
      amend(medium, files.getOrDefault(medium, List.of()).get(0).place(), this::linkFiles);
    }
    for (Pid file : List.copyOf(devices.keySet())) {
      amend(file, Place.of(TableKind.DEVICES.table()), this::linkDevices);
    }
  }

  private void amend(Pid pid, Place place, Consumer<Draft> change) {
    Draft draft = intake.object(place, pid);
    if (draft.isNew()) {
      intake.problems().error(place, "There is no " + pid + ", in the input or in the repository.");
    } else {
      change.accept(draft);
      draft.submit();
    }
  }
}
