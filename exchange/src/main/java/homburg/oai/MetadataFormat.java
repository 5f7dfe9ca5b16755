package homburg.oai;

import homburg.access.Level;
import homburg.mods.ModsRecord;
import homburg.objects.BuiltIn;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.repository.View;
import homburg.syntax.ViewWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/**
 * A metadata format.
 *
 * @param level what the public must have on an object to be given it
 * @param disseminators for a format that stylesheets make, the name of each model's; else empty
 */
record MetadataFormat(
    String prefix, String namespace, String schema, Level level, Map<Pid, String> disseminators) {
  static final String DUBLIN_CORE = "oai_dc";
  static final String INDEX = "homburg_index";
  static final String MODS = "mods";

  /** The built-in formats, and then those that active models declare, by prefix. */
  static Map<String, MetadataFormat> all(View all, URI base) {
    Map<String, MetadataFormat> formats = builtIn(base);
    Set<String> reserved = Set.copyOf(formats.keySet());
    for (Pid pid : new TreeSet<>(all.referrers(Terms.TYPE, BuiltIn.MODEL.node()))) {
      for (DigitalObject model :
          all.find(pid).filter(found -> found.state() == State.ACTIVE).stream().toList()) {
        for (Node binding : model.description().values(Hb.PRESENTS)) {
          declared(model.description(), binding)
              .filter(format -> !reserved.contains(format.prefix()))
              .ifPresent(format -> formats.merge(format.prefix(), format, MetadataFormat::and));
        }
      }
    }
    return formats;
  }

  private static Map<String, MetadataFormat> builtIn(URI base) {
    Map<String, MetadataFormat> formats = new LinkedHashMap<>();
    for (MetadataFormat format :
        List.of(
            new MetadataFormat(
                DUBLIN_CORE, ViewWriter.OAI_DC, ViewWriter.OAI_DC_SCHEMA, Level.DISCOVER, Map.of()),
            new MetadataFormat(
                INDEX,
                "info:fedora/homburg:def/index",
                base + "schemas/index.xsd",
                Level.PRESENT,
                Map.of()),
            new MetadataFormat(
                MODS, ModsRecord.NAMESPACE, ModsRecord.SCHEMA, Level.DISCOVER, Map.of()))) {
      formats.put(format.prefix(), format);
    }
    return formats;
  }

  static MetadataFormat of(String prefix, View all, URI base) {
    Map<String, MetadataFormat> builtIn = builtIn(base);
    Map<String, MetadataFormat> formats = builtIn.containsKey(prefix) ? builtIn : all(all, base);
    return Optional.ofNullable(formats.get(prefix))
        .orElseThrow(
            () ->
                new OaiError(
                    "cannotDisseminateFormat",
                    "The formats are " + String.join(", ", formats.keySet()) + "."));
  }

  /** The model was checked when it was written, so a binding that has a prefix has the rest. */
  private static Optional<MetadataFormat> declared(Description model, Node binding) {
    Function<Node, String> first =
        property ->
            model.values(binding, property).stream().map(Values::string).findFirst().orElse("");
    return model
        .text(binding, Hb.OAI_PREFIX)
        .map(
            prefix ->
                new MetadataFormat(
                    prefix,
                    first.apply(Hb.OAI_NAMESPACE),
                    first.apply(Hb.OAI_SCHEMA),
                    Level.PRESENT,
                    Map.of(model.pid(), first.apply(Hb.DISSEMINATOR))));
  }

  private MetadataFormat and(MetadataFormat other) {
    Map<Pid, String> both = new HashMap<>(other.disseminators);
    both.putAll(disseminators);
    return new MetadataFormat(prefix, namespace, schema, level, both);
  }
}
