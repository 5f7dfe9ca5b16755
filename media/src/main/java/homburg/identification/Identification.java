package homburg.identification;

import homburg.annotations.Internal;
import homburg.objects.Values;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.jena.graph.Node;

/**
 * The format and technical properties of a file, as an {@link Identifier} found them.
 *
 * @param format the last part of the pid of its file type: TIFF, JPEG, PNG, GIF, BMP, JP2, WAV,
 *     BWF, MP3, FLAC, MPEG1, MPEG2, MP4, PDF, WORDXML, DOCX, UTF8, TEXT, XML, WEBVTT, or a name
 *     from a {@link FormatDetector}; empty for anything else
 * @param mediaType without parameters
 * @param width in pixels, of an image or a video once it is turned upright
 * @param seconds the length of a recording or a video
 * @param properties the file's own technical properties, in order
 * @param problem what is wrong with the file, as far as its headers show
 */
public record Identification(
    String format,
    String mediaType,
    Kind kind,
    OptionalInt width,
    OptionalInt height,
    Optional<BigDecimal> seconds,
    List<Property> properties,
    Optional<String> problem) {

  static final String WORK_TITLE = "workTitle";
  static final String WORK_CREATOR = "workCreator";

  /** The broad class of a file, from which a deposit chooses its content model. */
  public enum Kind {
    IMAGE,
    SOUND,
    VIDEO,
    DOCUMENT,
    TEXT,
    OTHER
  }

  /** A technical property with a lowerCamel name. The value holds no character that XML forbids. */
  public record Property(String name, String value) {}

  public Identification {
    properties = List.copyOf(properties);
  }

  /** The title and the creator that the file states for its work, as values of Dublin Core. */
  @Internal
  public Map<Node, Node> ofWork() {
    Map<Node, Node> stated = new HashMap<>();
    for (Property property : properties) {
      if (property.name().equals(WORK_TITLE)) {
        stated.put(Terms.TITLE, Values.text(property.value()));
      } else if (property.name().equals(WORK_CREATOR)) {
        stated.put(Prefixes.term("dc:creator"), Values.text(property.value()));
      }
    }
    return stated;
  }
}
