package homburg.index;

import homburg.objects.DigitalObject;
import homburg.ontologies.Hb;
import org.apache.jena.graph.Node;

/**
 * The named graphs of the index. An active object is in the graph named after its RIGHTS object, so
 * a caller's dataset is a list of graphs, and an embargo ends without anything being indexed again.
 */
public final class Graphs {
  /** Staff only. */
  public static final Node DRAFTS = Hb.term("drafts");

  /** The results of fixity checks; staff only. */
  public static final Node FIXITY = Hb.term("fixity");

  /** In nobody's dataset. It is kept so that a purge can tell what a restore would still need. */
  public static final Node DELETED = Hb.term("deleted");

  private Graphs() {}

  static Node of(DigitalObject object) {
    return switch (object.state()) {
      case ACTIVE -> object.rights().node();
      case DRAFT -> DRAFTS;
      case DELETED -> DELETED;
    };
  }
}
