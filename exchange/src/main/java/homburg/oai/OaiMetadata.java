package homburg.oai;

import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.disk.Disk;
import homburg.disseminators.builtin.IndexRepresentation;
import homburg.mods.ModsPresentation;
import homburg.mods.XmlFragments;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.presentations.DiskCache;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.syntax.Encodings;
import homburg.syntax.SafeXml;
import homburg.syntax.ViewWriter;
import homburg.syntax.XmlWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;

/** Makes the metadata of a record, as the public may have it. */
record OaiMetadata(View everyone, View all, Presentations presentations) {
  /** The terms of DCMI and BIBFRAME that refine each element. */
  private static final Map<String, String> REFINEMENTS =
      Map.of(
          "title", "dcterms:alternative",
          "description", "dcterms:abstract dcterms:tableOfContents bf:note",
          "date", "dcterms:issued dcterms:created dcterms:dateCopyrighted",
          "type", "bf:genreForm",
          "format", "dcterms:medium dcterms:extent",
          "identifier", "dcterms:bibliographicCitation bf:shelfMark",
          "relation", "dcterms:isPartOf dcterms:hasPart bf:seriesStatement",
          "coverage", "dcterms:spatial dcterms:temporal",
          "rights", "dcterms:accessRights dcterms:license");

  /** Whether an object can be had in a format at all. One that is withdrawn is not asked. */
  boolean offers(MetadataFormat format, DigitalObject object) {
    return format.disseminators().isEmpty()
        || disseminator(format, object)
            .filter(name -> presentations.offers(everyone, object, name))
            .isPresent();
  }

  private Optional<String> disseminator(MetadataFormat format, DigitalObject object) {
    return Inference.lineage(object.models(), all::find).stream()
        .flatMap(model -> Stream.ofNullable(format.disseminators().get(model)))
        .findFirst();
  }

  /**
   * Empty if the object was withdrawn a moment ago.
   *
   * @throws HomburgException as UNPROCESSABLE or INVALID if a stylesheet fails, or makes no XML
   */
  Optional<String> of(MetadataFormat format, DigitalObject object) {
    try {
      return Optional.of(
          switch (format.prefix()) {
            case MetadataFormat.DUBLIN_CORE -> dublinCore(object);
            case MetadataFormat.MODS ->
                ModsPresentation.text(object, all, everyone.may(Level.PRESENT, object));
            case MetadataFormat.INDEX -> index(object.pid(), format);
            default -> transformed(object, format);
          });
    } catch (IOException e) {
      throw Disk.failure(e);
    } catch (HomburgException e) {
      if (!List.of(Reason.NOT_FOUND, Reason.GONE, Reason.FORBIDDEN).contains(e.reason())) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Each element also gets the values of the terms that refine it, as DCMI asks. */
  private static String dublinCore(DigitalObject object) {
    Map<Node, List<Node>> elements = new HashMap<>();
    for (String element : Terms.DUBLIN_CORE) {
      Node property = Prefixes.term("dc:" + element);
      List<Node> values = new ArrayList<>(object.description().values(property));
      for (String term :
          StringUtils.split("dcterms:" + element + " " + REFINEMENTS.getOrDefault(element, ""))) {
        object.description().values(Prefixes.term(term)).stream()
            .filter(value -> Pid.of(value).isEmpty())
            .map(
                value ->
                    value.isLiteral() && value.getLiteralLanguage().isEmpty()
                        ? Values.text(Values.string(value))
                        : value)
            .forEach(values::add);
      }
      elements.put(property, values);
    }
    return ViewWriter.dublinCore(object.with(object.description().with(elements)));
  }

  private String index(Pid pid, MetadataFormat format) throws IOException {
    try (DiskCache.Lease made =
        presentations.plan(everyone, pid, new IndexRepresentation(), Map.of()).open()) {
      String schema =
          new XmlWriter()
              .start("index")
              .schema(format.namespace(), format.schema())
              .toString()
              .strip();
      return Files.readString(made.path())
          .replaceFirst(
              "<index", Matcher.quoteReplacement(schema.substring(schema.indexOf("<index"))));
    }
  }

  private String transformed(DigitalObject object, MetadataFormat format) throws IOException {
    String name = disseminator(format, object).orElseThrow();
    try (DiskCache.Lease made = presentations.plan(everyone, object.pid(), name, Map.of()).open()) {
      String what = "What the stylesheet makes";
      Limits.STANDARD.check(Limit.RDF_BYTES, Files.size(made.path()), what);
      return XmlFragments.of(
          SafeXml.root(Encodings.decode(Files.readAllBytes(made.path()), null, what), what));
    }
  }
}
