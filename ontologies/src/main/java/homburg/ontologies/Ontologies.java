package homburg.ontologies;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;

/** The Turtle that ships with Homburg. */
public final class Ontologies {
  /** {@code hb:hasFile} and its sub-properties. */
  public static final Set<Node> FILE_RELATIONS = fileRelations();

  private static final List<String> MODELS =
      List.of(
          "SB",
          "FILE",
          "IMAGE",
          "AUDIO",
          "VIDEO",
          "TEXT",
          "RIGHTS",
          "ADMINISTRATIVE",
          "FILETYPEDEFINITION",
          "OBJECTTYPEDEFINITION",
          "COLLECTION");

  private static final List<String> LOGBOOK_MODELS =
      List.of("ARCHIVE", "PLATFORM", "DOCUMENT", "IMAGE", "OBSERVATION");

  private Ontologies() {}

  /** The definitions of the {@code hb:} terms. */
  public static String vocabulary() {
    return text(Ontologies.class, "vocabulary.ttl");
  }

  /** The documents that describe the built-in models, rights and file types. */
  public static List<String> builtInObjects() {
    return Stream.of(
            MODELS.stream().map(model -> "models/" + model + ".ttl"),
            Stream.of("rights.ttl", "filetypes.ttl"),
            LOGBOOK_MODELS.stream().map(model -> "logbook/" + model + ".ttl"),
            Stream.of("media", "files", "events", "locations", "agents")
                .map(name -> "sound/" + name + ".ttl"),
            Stream.of("corpus", "opus", "annotation").map(name -> "music/" + name + ".ttl"))
        .flatMap(names -> names)
        .map(name -> text(Ontologies.class, name))
        .toList();
  }

  /** The text of a UTF-8 resource that lies beside a class. */
  public static String text(Class<?> beside, String name) {
    try (InputStream in = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Set<Node> fileRelations() {
    Node subPropertyOf = Prefixes.term("rdfs:subPropertyOf");
    Stream<Node> narrower =
        RDFParser.fromString(vocabulary(), Lang.TURTLE).toGraph().stream(
                Node.ANY, subPropertyOf, Hb.HAS_FILE)
            .map(Triple::getSubject);
    return Set.copyOf(Stream.concat(Stream.of(Hb.HAS_FILE), narrower).toList());
  }
}
