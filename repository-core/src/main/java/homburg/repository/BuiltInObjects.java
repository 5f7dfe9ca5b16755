package homburg.repository;

import homburg.access.Caller;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.changes.Rules;
import homburg.changes.WritePath;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.objects.Pid;
import homburg.ontologies.Ontologies;
import homburg.store.Update;
import homburg.syntax.BlankNodes;
import homburg.syntax.RdfReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.slf4j.LoggerFactory;

/** The models, rights and file types that ship with Homburg. Only a new release changes them. */
public final class BuiltInObjects {
  private static final Map<Pid, List<Triple>> GRAPHS = read();

  private BuiltInObjects() {}

  private static Map<Pid, List<Triple>> read() {
    Map<Pid, List<Triple>> graphs = new LinkedHashMap<>();
    Ontologies.builtInObjects()
        .forEach(turtle -> graphs.putAll(BlankNodes.divide(RdfReader.readOwn(turtle))));
    return graphs;
  }

  public static boolean has(Pid pid) {
    return GRAPHS.containsKey(pid);
  }

  /** Adds those that are missing and updates those that differ. */
  static void install(WritePath writes) {
    List<Edit> edits = new ArrayList<>();
    GRAPHS.forEach((pid, graph) -> edits.add(new Edit.Describe(pid, graph)));
    try {
      writes.commit(
          new Change(Caller.SYSTEM, "Install the built-in objects", edits, false),
          change -> proposal -> List.of());
    } catch (HomburgException e) {
      if (e.reason() != Reason.DAMAGED) {
        throw e;
      }
      // The repository has to open for the damage to be found and repaired.
      LoggerFactory.getLogger(BuiltInObjects.class).error(e.getMessage());
    }
  }

  /** The same rules, which also refuse a change to a built-in object. */
  static Rules protectedBy(Rules rules) {
    return change -> {
      Rules.Review review = rules.prepare(change);
      return proposal -> {
        for (Update update : proposal.updates()) {
          if (GRAPHS.containsKey(update.pid())) {
            throw new HomburgException(
                Reason.CONFLICT,
                update.pid()
                    + " is built in and cannot be changed. Deposit an object of your own instead,"
                    + " such as a subtype of a model.");
          }
        }
        return review.complete(proposal);
      };
    };
  }
}
