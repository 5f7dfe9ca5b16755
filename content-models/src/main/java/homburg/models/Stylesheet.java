package homburg.models;

import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import java.util.List;
import org.apache.jena.graph.Node;

/**
 * An XSLT datastream that is bound as a disseminator.
 *
 * @param owner the model, or single object, that holds the stylesheet
 * @param input the datastream that is transformed, or empty for the object's index XML
 * @param parameters the query parameters that are handed to {@code xsl:param}s of the same names
 */
public record Stylesheet(
    Pid owner, String datastream, String input, String mediaType, List<String> parameters) {
  static Stylesheet of(Description owner, Node binding) {
    Stylesheet stylesheet =
        new Stylesheet(
            owner.pid(),
            owner.text(binding, Hb.STYLESHEET).orElse(""),
            owner.text(binding, Hb.INPUT).orElse(""),
            owner.text(binding, Hb.MEDIA_TYPE).orElse("application/xml"),
            owner.texts(binding, Hb.PARAMETER));
    Datastream.check(stylesheet.datastream(), stylesheet.mediaType());
    return stylesheet;
  }
}
