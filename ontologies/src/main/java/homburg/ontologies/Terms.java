package homburg.ontologies;

import java.util.List;
import org.apache.jena.graph.Node;

/** The terms of other vocabularies that code refers to. */
public final class Terms {
  public static final Node TYPE = Prefixes.term("rdf:type");
  public static final Node FIRST = Prefixes.term("rdf:first");
  public static final Node REST = Prefixes.term("rdf:rest");
  public static final Node NIL = Prefixes.term("rdf:nil");
  public static final Node SUB_CLASS_OF = Prefixes.term("rdfs:subClassOf");
  public static final Node TITLE = Prefixes.term("dc:title");
  public static final Node DESCRIPTION = Prefixes.term("dc:description");
  public static final Node LANGUAGE = Prefixes.term("dcterms:language");
  public static final Node FILE_OF = Prefixes.term("pcdm:fileOf");
  public static final Node FILENAME = Prefixes.term("ebu:filename");
  public static final Node MIME_TYPE = Prefixes.term("ebu:hasMimeType");
  public static final Node FILE_SIZE = Prefixes.term("ebu:fileSize");
  public static final Node WIDTH = Prefixes.term("ebu:width");
  public static final Node HEIGHT = Prefixes.term("ebu:height");
  public static final Node CHANNELS = Prefixes.term("ebu:audioChannelNumber");
  public static final Node DURATION = Prefixes.term("bf:duration");
  public static final Node MEDIA_DURATION = Prefixes.term("ac:mediaDuration");

  /** The names of the fifteen Dublin Core elements, in their usual order. */
  public static final List<String> DUBLIN_CORE =
      List.of(
          "title",
          "creator",
          "subject",
          "description",
          "publisher",
          "contributor",
          "date",
          "type",
          "format",
          "identifier",
          "source",
          "language",
          "relation",
          "coverage",
          "rights");

  private Terms() {}
}
