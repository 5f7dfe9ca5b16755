package homburg.disseminators.builtin;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.text.Texts;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Prefixes;
import homburg.syntax.XmlWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/**
 * An object and all that its models gather, as XML in the schema {@code index.xsd}.
 *
 * <p>It has no state, so one instance may serve many threads.
 */
public final class IndexRepresentation implements Disseminator {
  public static final String NAME = "INDEX_REPRESENTATION";

  /** One object's element. Each object has one, however many ways lead to it, so cycles end. */
  private record Entry(
      DigitalObject object,
      List<Pid> lineage,
      Map<String, List<Pid>> gathers,
      Optional<Input> text) {}

  /** For {@link java.util.ServiceLoader}. */
  @Internal
  public IndexRepresentation() {}

  /** The published schema. */
  @Internal
  public static String schema() {
    return Ontologies.text(IndexRepresentation.class, "index.xsd");
  }

  /** The datastream whose text stands in an object's element: the stored content of a FILE. */
  @Internal
  public static Optional<Datastream> textSource(DigitalObject object, List<Pid> lineage) {
    return object
        .datastream(Datastream.CONTENT)
        .filter(
            content ->
                lineage.contains(BuiltIn.FILE)
                    && content.stored().isPresent()
                    && (Texts.reads(content.essence()) || VideoCaptions.count(object) > 0));
  }

  @Internal
  @Override
  public String name() {
    return NAME;
  }

  @Internal
  @Override
  public String description() {
    return "The object and all that its model gathers, as XML in the schema at /schemas/index.xsd.";
  }

  @Internal
  @Override
  public boolean accepts(Source source) {
    return true;
  }

  @Internal
  @Override
  public Rendering plan(Source root, Arguments arguments) {
    List<Entry> entries = new ArrayList<>();
    Set<Pid> seen = new HashSet<>(Set.of(root.pid()));
    Deque<Source> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Source source = waiting.remove();
      Map<String, List<Pid>> gathers = new LinkedHashMap<>();
      source
          .gathered()
          .forEach(
              (path, parts) -> {
                gathers.put(path, parts.stream().map(Source::pid).toList());
                parts.stream().filter(part -> seen.add(part.pid())).forEach(waiting::add);
              });
      List<Pid> lineage = source.lineage();
      Optional<Input> text =
          textSource(source.object(), lineage).isPresent()
              ? source.presentation(TextPresentation.NAME, Map.of())
              : Optional.empty();
      entries.add(new Entry(source.object(), lineage, gathers, text));
    }
    return new Rendering("application/xml", (target, tools) -> write(entries, target));
  }

  private static void write(List<Entry> entries, Path target) throws IOException {
    try (Writer out = Files.newBufferedWriter(target)) {
      XmlWriter xml =
          new XmlWriter()
              .start("index")
              .attribute("xmlns", "info:fedora/homburg:def/index")
              .attribute("pid", entries.get(0).object().pid().value());
      for (Entry entry : entries) {
        DigitalObject object = entry.object();
        xml.start("object")
            .attribute("pid", object.pid().value())
            .attribute("version", Integer.toString(object.version()))
            .attribute("state", object.state().label())
            .attribute("modified", object.modified().toString());
        entry.lineage().forEach(model -> xml.element("model", model.value()));
        properties(xml, object.description(), object.pid().node(), new HashSet<>());
        for (Map.Entry<String, List<Pid>> path : entry.gathers().entrySet()) {
          for (Pid pid : path.getValue()) {
            xml.start("gathers")
                .attribute("path", path.getKey())
                .attribute("pid", pid.value())
                .end();
          }
        }
        if (entry.text().isPresent()) {
          text(xml, entry.text().get(), out);
        }
        xml.end().drainTo(out);
      }
      out.write(xml.end().toString());
    }
  }

  /** A blank node's or fragment's properties stand inside the first statement that points to it. */
  private static void properties(
      XmlWriter xml, Description description, Node subject, Set<Node> above) {
    above.add(subject);
    for (Map.Entry<Node, List<Node>> property : description.properties(subject).entrySet()) {
      String name = Prefixes.name(property.getKey());
      for (Node value : description.unlisted(property.getValue())) {
        if (value.isLiteral()) {
          xml.start("property").attribute("name", name).literal(value).end();
          continue;
        }
        xml.start("relation").attribute("name", name);
        if (value.isURI()) {
          xml.attribute(Pid.of(value).isPresent() ? "pid" : "iri", Values.display(value));
        }
        if (!above.contains(value) && xml.depth() < 64) {
          properties(xml, description, value, above);
        }
        xml.end();
      }
    }
  }

  private static void text(XmlWriter xml, Input text, Writer out) throws IOException {
    Path file;
    try {
      file = text.path();
    } catch (HomburgException e) {
      if (e.reason() != Reason.UNPROCESSABLE) {
        throw e;
      }
      // A document that needs a password can still be found by its description.
      xml.element("noText", e.getMessage());
      return;
    }
    xml.start("text");
    try (Reader in = Files.newBufferedReader(file)) {
      char[] buffer = new char[16_384];
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        xml.text(new String(buffer, 0, n).replace('\f', '\n')).drainTo(out);
      }
    }
    xml.end();
  }
}
