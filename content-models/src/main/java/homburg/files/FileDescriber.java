package homburg.files;

import homburg.changes.Proposal;
import homburg.core.Violation;
import homburg.identification.Identification;
import homburg.identification.MediaTypes;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Brings one FILE's technical properties and TECHNICAL datastream into line with its CONTENT. */
final class FileDescriber {

  /** The properties that are read from the bytes, and that a depositor cannot change. */
  private static final List<Node> MEASURED =
      List.of(
          Hb.IS_FILE_TYPE,
          Terms.MIME_TYPE,
          Terms.FILE_SIZE,
          Terms.WIDTH,
          Terms.HEIGHT,
          Terms.CHANNELS,
          Hb.CAPTION_TRACKS,
          Hb.PIXEL_ASPECT_RATIO,
          Terms.DURATION,
          Terms.MEDIA_DURATION);

  private static final List<Node> MAY_BE_STATED =
      List.of(Terms.DURATION, Terms.WIDTH, Terms.HEIGHT);

  private static final String ROLES = Objects.requireNonNull(Prefixes.ALL.get("pcdmuse"));
  private static final String KINDS = Objects.requireNonNull(Prefixes.ALL.get("pcdmff"));

  private final Proposal proposal;
  private final DigitalObject file;
  private final Datastream content;
  private final Map<Node, List<Node>> values = new HashMap<>();
  private final List<Violation> violations = new ArrayList<>();

  FileDescriber(Proposal proposal, DigitalObject file, Datastream content) {
    this.proposal = proposal;
    this.file = file;
    this.content = content;
  }

  List<Violation> describe(
      @Nullable DigitalObject before, Function<Datastream.Stored, Identification> identify) {
    Optional<Datastream> earlier =
        Optional.ofNullable(before)
            .filter(old -> Inference.isA(old, BuiltIn.FILE, proposal::find))
            .flatMap(old -> old.datastream(Datastream.CONTENT));
    boolean sameBytes = earlier.filter(old -> old.content().equals(content.content())).isPresent();
    if (!content.fileName().isEmpty() && (!sameBytes || stated(Terms.FILENAME).isEmpty())) {
      values.put(Terms.FILENAME, List.of(Values.text(content.fileName())));
    }
    List<Identification.Property> properties;
    if (content.stored().isEmpty()) {
      properties =
          describeReference(
              earlier.filter(old -> !old.equals(content)).isPresent() ? before : null);
    } else if (before != null && sameBytes) {
      properties = keepMeasured(before);
    } else {
      properties = measure(content.stored().get(), identify.apply(content.stored().get()));
    }
    keepStated(earlier.isPresent() && !sameBytes ? before : null);
    return put(properties);
  }

  /** Describes stored bytes that have not changed by a new measure. */
  List<Violation> describeAnew(Identification found) {
    List<Identification.Property> properties = measure(content.stored().orElseThrow(), found);
    keepStated(null);
    return put(properties);
  }

  private List<Violation> put(List<Identification.Property> properties) {
    Description description = file.description().with(values);
    // Stored bytes are served as what they are, whatever their sender called them.
    String mediaType =
        content.stored().isEmpty()
            ? content.mediaType()
            : description.text(Terms.MIME_TYPE).orElse(content.mediaType())
                + charset(properties, description);
    proposal.put(
        file.with(description)
            .with(new Datastream(content.id(), mediaType, content.fileName(), content.content()))
            .with(
                new Datastream(
                    TechnicalRecord.ID,
                    "application/xml",
                    "",
                    proposal.store(TechnicalRecord.write(properties, description)))));
    return violations;
  }

  /**
   * What {@code hb:asStated} names overrides the measure, unless it was said of bytes that are now
   * replaced.
   */
  private void keepStated(@Nullable DigitalObject replaced) {
    List<Node> kept =
        stated(Hb.AS_STATED).stream()
            .filter(property -> MAY_BE_STATED.contains(property) && !stated(property).isEmpty())
            .filter(
                property ->
                    replaced == null
                        || !replaced.description().values(property).equals(stated(property)))
            .toList();
    kept.forEach(property -> values.put(property, stated(property)));
    values.put(Hb.AS_STATED, kept);
  }

  private static String charset(List<Identification.Property> properties, Description description) {
    return properties.stream()
        .filter(
            property ->
                property.name().equals("encoding")
                    && description
                        .text(Terms.MIME_TYPE)
                        .orElse("")
                        .matches("text/.*|" + MediaTypes.SUBRIP))
        .map(Identification.Property::value)
        .filter(name -> name.matches("[\\w-]+"))
        .map(name -> "; charset=" + name)
        .findFirst()
        .orElse("");
  }

  private List<Node> stated(Node property) {
    return file.description().values(property);
  }

  private List<Identification.Property> measure(Datastream.Stored bytes, Identification found) {
    Pid type = FileTypes.of(found);
    FileTypes.define(type, found.mediaType(), proposal);
    values.put(Hb.IS_FILE_TYPE, List.of(type.node()));
    values.put(Terms.MIME_TYPE, List.of(Values.text(found.mediaType())));
    values.put(Terms.FILE_SIZE, List.of(Values.integer(bytes.size())));
    values.put(Terms.WIDTH, found.width().stream().mapToObj(Values::integer).toList());
    values.put(Terms.HEIGHT, found.height().stream().mapToObj(Values::integer).toList());
    values.put(Terms.CHANNELS, number(found, "channels"));
    values.put(Hb.CAPTION_TRACKS, number(found, "captionTracks"));
    values.put(Hb.PIXEL_ASPECT_RATIO, number(found, "pixelAspectRatio"));
    values.put(
        Terms.DURATION, found.seconds().map(Values::clockTime).map(Values::text).stream().toList());
    values.put(Terms.MEDIA_DURATION, found.seconds().map(Values::decimal).stream().toList());
    classify(found.mediaType(), List.of(Prefixes.term("pcdmff:" + kind(found))));

    List<Identification.Property> properties = new ArrayList<>();
    BiConsumer<String, Object> add =
        (name, value) -> properties.add(new Identification.Property(name, value.toString()));
    add.accept("fileType", type);
    add.accept("mediaType", found.mediaType());
    add.accept("size", bytes.size());
    add.accept("sha256", bytes.digest());
    found.width().ifPresent(width -> add.accept("width", width));
    found.height().ifPresent(height -> add.accept("height", height));
    found.seconds().ifPresent(seconds -> add.accept("seconds", seconds.toPlainString()));
    properties.addAll(found.properties());
    found
        .problem()
        .ifPresent(
            problem -> {
              add.accept("problem", problem);
              violations.add(
                  violation(
                      Datastream.CONTENT,
                      "is kept as it is, but could not be read in full: " + problem,
                      true));
            });
    return properties;
  }

  private static List<Node> number(Identification found, String name) {
    return found.properties().stream()
        .filter(property -> property.name().equals(name))
        .map(Identification.Property::value)
        .filter(value -> value.matches("[0-9]{1,9}(\\.[0-9]+)?"))
        .map(
            value ->
                value.contains(".")
                    ? Values.decimal(new BigDecimal(value))
                    : Values.integer(Long.parseLong(value)))
        .limit(1)
        .toList();
  }

  /** The bytes are as they were, so what was measured stays, and cannot be said to be otherwise. */
  private List<Identification.Property> keepMeasured(DigitalObject before) {
    for (Node property : MEASURED) {
      List<Node> measured = before.description().values(property);
      if (!measured.isEmpty()
          && !(MAY_BE_STATED.contains(property) && stated(Hb.AS_STATED).contains(property))) {
        if (!stated(property).isEmpty() && !strings(stated(property)).equals(strings(measured))) {
          violations.add(
              violation(
                  Prefixes.name(property),
                  "is read from the bytes as "
                      + Values.display(measured.get(0))
                      + " and cannot be changed",
                  false));
        }
        values.put(property, measured);
      }
    }
    classify(
        before.description().text(Terms.MIME_TYPE).orElse(""),
        within(KINDS, before.description().values(Terms.TYPE)));
    return TechnicalRecord.properties(before, proposal);
  }

  private static List<String> strings(List<Node> values) {
    return values.stream().map(Values::string).toList();
  }

  /**
   * Describes content that is held by URL. Nothing is fetched, so the stated values are kept,
   * except those that are unchanged from the content that this replaces.
   */
  private List<Identification.Property> describeReference(@Nullable DigitalObject replaced) {
    for (Node property : MEASURED) {
      boolean stale =
          replaced != null && replaced.description().values(property).equals(stated(property));
      values.put(property, stale ? List.of() : stated(property));
    }
    values.put(Terms.MIME_TYPE, List.of(Values.text(content.essence())));
    if (values.getOrDefault(Hb.IS_FILE_TYPE, List.of()).isEmpty()) {
      Pid type = FileTypes.stated(content.essence(), proposal);
      FileTypes.define(type, content.essence(), proposal);
      values.put(Hb.IS_FILE_TYPE, List.of(type.node()));
    }
    classify(content.essence(), within(KINDS, stated(Terms.TYPE)));
    return List.of(new Identification.Property("mediaType", content.essence()));
  }

  /** Sets the PCDM kind, and a role unless the depositor gave one. */
  private void classify(String mediaType, List<Node> kinds) {
    List<Node> types = new ArrayList<>(stated(Terms.TYPE));
    if (within(ROLES, types).isEmpty()) {
      String role = stated(Hb.HAS_ORIGINAL).isEmpty() ? "OriginalFile" : "IntermediateFile";
      boolean isCaptions = mediaType.equals("text/vtt") || mediaType.equals(MediaTypes.SUBRIP);
      types.add(0, Prefixes.term("pcdmuse:" + (isCaptions ? "Transcript" : role)));
    }
    if (!within(KINDS, types).equals(kinds)) {
      types.removeAll(within(KINDS, types));
      types.addAll(kinds);
    }
    values.put(Terms.TYPE, types);
  }

  private static List<Node> within(String namespace, List<Node> types) {
    return types.stream()
        .filter(type -> type.isURI() && type.getURI().startsWith(namespace))
        .toList();
  }

  private static String kind(Identification found) {
    return switch (found.kind()) {
      case IMAGE -> "RasterImage";
      case SOUND -> "Audio";
      case VIDEO -> "Video";
      case DOCUMENT -> "Document";
      case TEXT -> found.mediaType().equals("text/plain") ? "UnstructuredText" : "StructuredText";
      case OTHER -> "Unknown";
    };
  }

  private Violation violation(String path, String message, boolean warning) {
    return new Violation(file.pid().value(), path, message, BuiltIn.FILE.value(), warning);
  }
}
