package homburg.csv;

import homburg.deposit.Deposit;
import homburg.disk.Sha256;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Terms;
import homburg.tables.Row;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Turns a table's own ids into pids. Many tables number their rows from 1, so an id counts only
 * within a scope: the import's parent and the table's name. The first rows show whether a table of
 * the same name is another one, and whether one of another name is the same.
 */
final class IdScope {
  private static final String PREFIX = "csv:";

  /** An id that no other table has for something else: a UUID, or an address. */
  private static final String UNIQUE =
      "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|https?://\\S+";

  /** In fewer rows, all that they say may have been corrected. */
  private static final int FEWEST_TO_DOUBT = 3;

  private final Intake intake;
  private final HeadedTable table;
  private final TableSurvey survey;
  private final RowFiles files;
  private final Column key;
  private final String ofParent;
  private final String scope;

  /** How the first rows compare with the objects that have their ids in one scope. */
  private record Likeness(int compared, int alike, int unlike) {}

  IdScope(
      Intake intake,
      String path,
      HeadedTable table,
      TableSurvey survey,
      RowFiles files,
      Column key) {
    this.intake = intake;
    this.table = table;
    this.survey = survey;
    this.files = files;
    this.key = key;
    ofParent = PREFIX + Sha256.of(String.valueOf(intake.options().parent())).substring(0, 6);
    scope = choose(path);
  }

  Pid pid(String id) {
    return pid(scope, id);
  }

  private static Pid pid(String scope, String id) {
    return new Pid(scope + ":" + segment(id));
  }

  private static String segment(String id) {
    return id.matches("[\\w.-]{1,100}") ? id : "~" + Sha256.of(id).substring(0, 24);
  }

  /** The one object that an earlier table gave an id. A mere number could be anyone's. */
  Optional<Pid> ofEarlierTable(String id) {
    if (intake.view().find(pid(id)).isPresent()) {
      return Optional.of(pid(id));
    }
    List<Pid> found = id.matches("[0-9]{1,6}") ? List.of() : withId(id);
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private List<Pid> withId(String id) {
    return intake.view().referrers(key.property(), Values.text(id)).stream()
        .filter(pid -> pid.value().startsWith(PREFIX) && pid.value().endsWith(":" + segment(id)))
        .toList();
  }

  private String choose(String path) {
    String name = Deposit.File.stem(Names.lastOf(path)) + "\n" + intake.options().reading().sheet();
    for (int number = 0; ; number++) {
      String named = ofParent + Sha256.of(name + number).substring(0, 8);
      Likeness likeness = compare(named);
      if (likeness.compared() == 0) {
        Optional<String> other = underAnotherName();
        if (other.isPresent()) {
          warn(path, "The rows are those of an earlier import, and their objects are updated.");
        } else if (number > 0) {
          warn(
              path,
              "An earlier table of this name had the same ids for other things. Those are left"
                  + " alone.");
        }
        return other.orElse(named);
      }
      boolean mayDoubt = likeness.compared() >= FEWEST_TO_DOUBT || !key.isKept();
      if (!mayDoubt || 4 * likeness.unlike() <= 3 * likeness.compared()) {
        return named;
      }
    }
  }

  private void warn(String path, String message) {
    intake.problems().warning(new Place(path, table.header().number(), key.heading()), message);
  }

  private Optional<String> underAnotherName() {
    Set<String> scopes = new TreeSet<>();
    for (Row row : survey.firstRows()) {
      for (String id : table.values(row, key)) {
        withId(id).stream()
            .map(pid -> pid.value().substring(0, pid.value().lastIndexOf(':')))
            .filter(other -> other.startsWith(ofParent))
            .forEach(scopes::add);
      }
    }
    Optional<String> best = Optional.empty();
    int most = 0;
    for (String other : scopes) {
      Likeness likeness = compare(other);
      if (likeness.alike() > most && 2 * likeness.alike() >= likeness.compared()) {
        best = Optional.of(other);
        most = likeness.alike();
      }
    }
    return best;
  }

  private Likeness compare(String other) {
    List<Integer> balances = new ArrayList<>();
    for (Row row : survey.firstRows()) {
      for (String id : table.values(row, key)) {
        intake.view().find(pid(other, id)).ifPresent(object -> balances.add(balance(row, object)));
      }
    }
    return new Likeness(
        balances.size(),
        (int) balances.stream().filter(balance -> balance > 0).count(),
        (int) balances.stream().filter(balance -> balance < 0).count());
  }

  /** Above zero if a row seems to describe an object, below if not, and zero if nothing tells. */
  private int balance(Row row, DigitalObject object) {
    if (row.cell(key.index()).matches(UNIQUE)) {
      return 1;
    }
    List<String> paths = files.of(row);
    Set<Datastream.Content> held = paths.isEmpty() ? Set.of() : intake.bytesOf(object);
    if (!held.isEmpty()) {
      return paths.stream().anyMatch(path -> held.contains(intake.tree().get(path).bytes()))
          ? 1
          : -1;
    }
    int balance = 0;
    boolean hasOtherTitle = false;
    for (Column column : table.columns()) {
      List<String> values = table.values(row, column);
      List<String> stored = object.description().texts(column.property());
      if (tells(column) && !values.isEmpty() && !stored.isEmpty()) {
        // An equal cell says more than one that differs, which may have been edited.
        boolean isEqual = stored.containsAll(values);
        balance += isEqual ? (row.cell(column.index()).matches("[0-9]{1,3}") ? 0 : 3) : -2;
        hasOtherTitle |= !isEqual && column.property().equals(Terms.TITLE);
      }
    }
    return hasOtherTitle && balance > 0 ? balance / 3 : balance;
  }

  /** Whether a column is stored as it is typed, and says more than the ids do. */
  private boolean tells(Column column) {
    return EnumSet.of(Column.Use.NONE, Column.Use.FILES).contains(column.use())
        && (column.isKept() || !CellValues.mayHoldDatesOrNumbers(column.property()))
        && survey.of(column).tellsRowsApart();
  }
}
