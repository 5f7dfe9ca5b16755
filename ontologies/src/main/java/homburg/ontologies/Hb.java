package homburg.ontologies;

import homburg.annotations.Internal;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The terms of Homburg's own vocabulary that code refers to. {@code vocabulary.ttl} defines them.
 */
public final class Hb {
  public static final String NAMESPACE = "info:fedora/homburg:def#";

  public static final Node IS_OBJECT_TYPE = term("isObjectType");
  public static final Node HAS_RIGHTS = term("hasRights");
  public static final Node IS_PART_OF = term("isPartOf");
  public static final Node ORDER = term("order");
  public static final Node STATE = term("state");
  public static final Node HAS_FILE = term("hasFile");
  public static final Node VERSION = term("version");
  public static final Node CREATED = term("created");
  public static final Node MODIFIED = term("modified");
  public static final Node FORMER_RIGHTS = term("formerRights");
  public static final Node HAS_DATASTREAM = term("hasDatastream");
  public static final Node CONTENT_TYPE = term("contentType");
  public static final Node CONTENT_NAME = term("contentName");
  public static final Node CONTENT_SIZE = term("contentSize");
  public static final Node CONTENT_DIGEST = term("contentDigest");
  public static final Node CONTENT_LOCATION = term("contentLocation");
  public static final Node IS_FILE_TYPE = term("isFileType");
  public static final Node HAS_ORIGINAL = term("hasOriginal");
  public static final Node PRODUCTION_METHOD = term("productionMethod");
  public static final Node OWN_RIGHTS = term("ownRights");
  public static final Node AS_STATED = term("asStated");
  public static final Node MEDIA_TYPE = term("mediaType");
  public static final Node EXTENSION = term("extension");
  public static final Node FILE_RELATION = term("fileRelation");
  public static final Node PRESENTS = term("presents");
  public static final Node DISSEMINATOR = term("disseminator");
  public static final Node SOURCE = term("source");
  public static final Node STYLESHEET = term("stylesheet");
  public static final Node INPUT = term("input");
  public static final Node PARAMETER = term("parameter");
  public static final Node PRESERVED_AS = term("preservedAs");
  public static final Node IIIF_BEHAVIOR = term("iiifBehavior");
  @Internal public static final Node IIIF_CANVAS_PER_FILE = term("iiifCanvasPerFile");
  @Internal public static final Node CAPTION_TRACKS = term("captionTracks");
  @Internal public static final Node PIXEL_ASPECT_RATIO = term("pixelAspectRatio");
  public static final Node INDEXES = term("indexes");
  public static final Node FACET = term("facet");
  public static final Node DATASTREAM = term("datastream");
  public static final Node ID = term("id");
  public static final Node REQUIRED = term("required");
  public static final Node SCHEMA = term("schema");
  public static final Node GRANT = term("grant");
  public static final Node LEVEL = term("level");
  public static final Node TO = term("to");
  public static final Node GROUP = term("group");
  public static final Node USER = term("user");
  public static final Node FROM = term("from");
  public static final Node UNTIL = term("until");
  public static final Node RESTRICTS = term("restricts");
  public static final Node SHORT_TITLE = term("shortTitle");
  public static final Node LISTED = term("listed");
  public static final Node DERIVED = term("derived");
  public static final Node THUMBNAIL = term("thumbnail");
  public static final Node FIXITY_CHECKED = term("fixityChecked");
  public static final Node FIXITY_STATUS = term("fixityStatus");
  public static final Node FIXITY_PROBLEM = term("fixityProblem");
  @Internal public static final Node OAI_PREFIX = term("oaiPrefix");
  @Internal public static final Node OAI_NAMESPACE = term("oaiNamespace");
  @Internal public static final Node OAI_SCHEMA = term("oaiSchema");
  @Internal public static final Node MAPPED_FROM = term("mappedFrom");
  @Internal public static final Node MAPPED_VALUES = term("mappedValues");
  @Internal public static final Node AGREES_WITH = term("agreesWith");
  @Internal public static final Node MAPPING_PROBLEM = term("mappingProblem");
  public static final Node EVERYONE = term("everyone");

  private Hb() {}

  /**
   * Returns the IRI of a local name in {@link #NAMESPACE}, whether or not the vocabulary defines
   * it.
   */
  public static Node term(String name) {
    return NodeFactory.createURI(NAMESPACE + name);
  }
}
