package homburg.objects;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * A set of objects to read from: the repository as it is, as a change would leave it, or as one
 * caller may see it.
 */
public interface Holdings {
  /** The newest version of an object, unless it is deleted or was never there. */
  Optional<DigitalObject> find(Pid pid);

  /**
   * The objects whose graphs point to a target, in no particular order.
   *
   * @param property the relation, inferred ones included, or {@link Node#ANY}
   */
  List<Pid> referrers(Node property, Node target);

  /**
   * A file with stored bytes of an object, which may have to be fetched first. It is only to be
   * read, and to be opened soon.
   */
  Path content(Pid pid, Datastream.Stored bytes);

  /** The same bytes, for reading once or in part. */
  default Ranges ranges(Pid pid, Datastream.Stored bytes) {
    return Ranges.of(content(pid, bytes));
  }
}
