package homburg.sound;

import homburg.core.HomburgException;
import homburg.disk.Upload;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.imports.Tree;
import homburg.objects.Pid;
import homburg.syntax.Encodings;
import homburg.syntax.SafeXml;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.NodeFactory;
import org.w3c.dom.Element;

/**
 * Turns a Darwin Core Archive into the sound library's tables. Each row of its media becomes a
 * medium, or a further file of one. A row of the core gives an event and a location, and, unless it
 * is only an event, describes its media too.
 */
final class DwcaReader {
  private static final String IDENTIFIER = "dcterms:identifier";
  private static final String ADDRESS = "ac:accessURI";
  private static final String EVENT = "dwc:eventID";
  private static final String PARENT_EVENT = "dwc:parentEventID";
  private static final String LOCATION = "dwc:locationID";
  private static final String DERIVED_FROM = "ac:derivedFrom";

  /** The rows of the core wait in memory for their media. */
  private static final int MOST_MEDIA = 200_000;

  private static final long LARGEST_XML = 16 << 20;

  private static final Pattern OF_LOCATION =
      Pattern.compile(
          "dwc:(higherGeography|continent|waterBody|island.*|country.*|stateProvince|county|municipality|locality"
              + "|.*InMeters|location(Remarks|AccordingTo)|decimal.*|geodeticDatum|coordinatePrecision|footprint.*"
              + "|georeference.*|verbatim(Locality|Elevation|Depth|Coordinate.*|L.*tude|SRS))");

  private static final Pattern OF_EVENT =
      Pattern.compile("dwc:(event(Date|Time|Type|Remarks)|habitat|samplingProtocol)");

  private final Intake intake;
  private final String descriptor;
  private final ArchiveTable core;
  private final List<ArchiveTable> media;
  private final String dataset;
  private final Optional<String> licence;
  private final Set<String> mediaIds = new HashSet<>();
  private final Set<String> eventIds = new HashSet<>();

  /** For each row of the core that has media, what it gives them. */
  private final Map<String, Map<String, String>> forMedia = new HashMap<>();

  private DwcaReader(Intake intake, String descriptor) throws IOException {
    this.intake = intake;
    this.descriptor = descriptor;
    Element archive = xml(descriptor);
    String folder = Names.folderOf(descriptor);
    List<ArchiveTable> tables = ArchiveTable.allIn(archive, folder, intake.tree());
    core = tables.get(0);
    media = tables.stream().filter(ArchiveTable::isOfMedia).toList();
    for (ArchiveTable table : tables.subList(1, tables.size())) {
      if (!table.isOfMedia()) {
        warn("The extension " + table.rowType() + " has no media, and is left out.");
      }
    }
    String name = archive.hasAttribute("metadata") ? archive.getAttribute("metadata") : "eml.xml";
    Optional<Element> eml =
        intake
            .tree()
            .find(Names.join(folder, name))
            .flatMap(
                path ->
                    intake
                        .problems()
                        .attempt(Place.of(path), () -> Uncheck.apply(this::xml, path)));
    dataset =
        eml.flatMap(root -> first(root, "title"))
            .map(title -> title.getTextContent().strip())
            .orElse("");
    licence =
        eml.flatMap(root -> first(root, "intellectualRights"))
            .flatMap(rights -> first(rights, "ulink"))
            .map(link -> link.getAttribute("url").strip())
            .filter(url -> url.matches("https?://[^\\s<>]+"));
  }

  /** The path of an archive's {@code meta.xml}, if the input is one. */
  static Optional<String> descriptorIn(Tree tree) {
    return tree.files().stream()
        .filter(path -> path.matches("([^/]*/)?meta\\.xml") && !Names.isDebris(path))
        .findFirst();
  }

  /**
   * Adds the tables to the input, and gives their paths.
   *
   * @throws HomburgException as INVALID if the archive is malformed, or has too many media or none
   */
  static Map<TableKind, List<String>> tables(Intake intake, String descriptor) throws IOException {
    if (intake.options().encoding() != null) {
      throw HomburgException.invalid("An archive states its encodings. Leave --encoding out.");
    }
    return new DwcaReader(intake, descriptor).convert();
  }

  private Element xml(String path) throws IOException {
    Upload file = intake.tree().get(path);
    if (file.bytes().size() > LARGEST_XML) {
      throw HomburgException.invalid(path + " is larger than " + (LARGEST_XML >> 20) + " MiB.");
    }
    return SafeXml.root(Encodings.decode(Files.readAllBytes(file.path()), null, path), path);
  }

  private static Optional<Element> first(Element parent, String name) {
    return SafeXml.descendants(parent, name).stream().findFirst();
  }

  private void warn(String message) {
    intake.problems().warning(Place.of(descriptor), message);
  }

  private boolean isOfEvents() {
    return core.rowType().equals("Event");
  }

  private Map<TableKind, List<String>> convert() throws IOException {
    noteIds();
    List<String> ofCore = core.terms();
    List<String> ofEvents =
        new ArrayList<>(List.of(ArchiveTable.CORE_ID, IDENTIFIER, PARENT_EVENT, LOCATION));
    ofCore.stream()
        .filter(
            term ->
                isOfEvents()
                    ? !OF_LOCATION.matcher(term).matches() && !term.equals(EVENT)
                    : OF_EVENT.matcher(term).matches())
        .forEach(ofEvents::add);
    List<String> ofLocations = new ArrayList<>(List.of(ArchiveTable.CORE_ID, LOCATION));
    ofCore.stream().filter(OF_LOCATION.asMatchPredicate()).forEach(ofLocations::add);
    Set<String> ofFiles =
        new LinkedHashSet<>(
            List.of(ArchiveTable.CORE_ID, "media_id", ADDRESS, "dc:creator", "dcterms:license"));
    media.forEach(table -> ofFiles.addAll(table.terms()));
    ofFiles.removeAll(List.of(EVENT, DERIVED_FROM, "dcterms:creator"));
    Set<String> ofMedia = new LinkedHashSet<>(ofFiles);
    ofMedia.addAll(isOfEvents() ? List.of() : ofCore);
    ofMedia.addAll(List.of(EVENT, DERIVED_FROM, "derived from"));
    ofMedia.removeAll(List.of("media_id", "dcterms:creator"));
    ofEvents.add("parent event");

    Map<TableKind, List<String>> tables = new EnumMap<>(TableKind.class);
    try (MadeTable events = new MadeTable(TableKind.EVENTS, ofEvents, intake.spool());
        MadeTable locations = new MadeTable(TableKind.LOCATIONS, ofLocations, intake.spool());
        MadeTable allMedia = new MadeTable(TableKind.MEDIA, ofMedia, intake.spool());
        MadeTable files = new MadeTable(TableKind.FILES, ofFiles, intake.spool())) {
      core.forEach(intake.tree(), row -> addCoreRow(row, events, locations));
      for (ArchiveTable table : media) {
        table.forEach(intake.tree(), row -> addMedium(row, allMedia, files));
      }
      for (MadeTable table : List.of(events, locations, allMedia, files)) {
        table.addTo(intake, descriptor, tables);
      }
    }
    return tables;
  }

  private void noteIds() throws IOException {
    if (media.isEmpty() && !isOfEvents()) {
      throw HomburgException.invalid(
          "The archive has neither media nor events. Its core is " + core.rowType() + ".");
    }
    for (ArchiveTable table : media) {
      table.forEach(
          intake.tree(),
          row -> {
            mediaIds.add(mediumId(row));
            forMedia.put(row.getOrDefault(ArchiveTable.CORE_ID, ""), Map.of());
            if (mediaIds.size() > MOST_MEDIA) {
              throw HomburgException.invalid(
                  "An archive may have %,d media. Divide it.".formatted(MOST_MEDIA));
            }
          });
    }
    if (isOfEvents()) {
      core.forEach(intake.tree(), row -> eventIds.add(eventId(row)));
    }
  }

  private static String mediumId(Map<String, String> row) {
    return row.getOrDefault(IDENTIFIER, row.getOrDefault(ADDRESS, new TreeMap<>(row).toString()));
  }

  private static String eventId(Map<String, String> row) {
    return row.getOrDefault(
        EVENT, row.getOrDefault(ArchiveTable.CORE_ID, new TreeMap<>(row).toString()));
  }

  /** An archive that Homburg made has pids. Any other id counts only within its dataset. */
  private Pid pid(TableKind kind, Object id) {
    return Pid.of(NodeFactory.createURI(id.toString()))
        .orElseGet(
            () ->
                Pid.derived("dwca", String.valueOf(intake.options().parent()), dataset, kind, id));
  }

  /** An archive says less than the objects that it was made from, and must not replace them. */
  private boolean isOriginal(Pid pid, Object id) {
    boolean isHere = id.equals(pid.iri()) && intake.view().find(pid).isPresent();
    if (isHere) {
      warn("An object that is already here under its pid is left as it is.");
    }
    return isHere;
  }

  private void addCoreRow(Map<String, String> row, MadeTable events, MadeTable locations) {
    String coreId = row.getOrDefault(ArchiveTable.CORE_ID, "");
    String id = eventId(row);
    if (!isOfEvents() && !forMedia.containsKey(coreId)) {
      warn("A row of the core that has no media is left out.");
      return;
    }
    Map<String, String> given = new HashMap<>(isOfEvents() ? Map.of() : row);
    given.keySet().removeIf(term -> term.matches("dc(terms)?:type") || term.equals(EVENT));
    Map<String, String> event = new HashMap<>(row);
    event.remove(LOCATION);
    addLocation(row, locations).ifPresent(location -> event.put(LOCATION, location.value()));
    // Homburg gives a medium that has no event a row of its own.
    boolean isEvent =
        isOfEvents()
            ? !(id.startsWith(Pid.NAMESPACE) && mediaIds.contains(id))
            : event.containsKey(LOCATION)
                || row.containsKey(EVENT)
                || row.keySet().stream().anyMatch(OF_EVENT.asMatchPredicate());
    if (isEvent) {
      Pid pid = pid(TableKind.EVENTS, id);
      given.put(EVENT, pid.value());
      event.put(IDENTIFIER, id);
      link(event, PARENT_EVENT, TableKind.EVENTS, eventIds, "parent event");
      if (!isOriginal(pid, id)) {
        events.add(pid, event);
      }
    }
    forMedia.replace(coreId, Map.copyOf(given));
  }

  /** Rows that give one id to places that differ get a location each, so that nothing is lost. */
  private Optional<Pid> addLocation(Map<String, String> row, MadeTable locations) {
    Map<String, String> values = new TreeMap<>(row);
    values
        .keySet()
        .removeIf(term -> !OF_LOCATION.matcher(term).matches() && !term.equals(LOCATION));
    if (values.isEmpty()) {
      return Optional.empty();
    }
    String stated = values.getOrDefault(LOCATION, "");
    Object id = stated.startsWith(Pid.NAMESPACE) ? stated : values.toString();
    Pid pid = pid(TableKind.LOCATIONS, id);
    String system = values.getOrDefault("dwc:footprintSRS", "");
    if (system.matches("(?i)EPSG:(?!4326)[0-9]{1,6}")) {
      values.computeIfPresent(
          "dwc:footprintWKT",
          (term, text) ->
              text.startsWith("SRID")
                  ? text
                  : "SRID=" + system.substring("EPSG:".length()) + ";" + text);
    }
    if (!isOriginal(pid, id)) {
      locations.add(pid, values);
    }
    return Optional.of(pid);
  }

  /** Turns an id into a pid, or keeps it as text under another heading if no row has it. */
  private void link(
      Map<String, String> row, String term, TableKind kind, Set<String> ids, String otherwise) {
    String target = row.remove(term);
    if (target != null && ids.contains(target)) {
      row.put(term, pid(kind, target).value());
    } else if (target != null) {
      row.put(otherwise, target);
    }
  }

  private void addMedium(Map<String, String> own, MadeTable allMedia, MadeTable files) {
    String id = mediumId(own);
    Pid pid = pid(TableKind.MEDIA, id);
    Map<String, String> row = new HashMap<>(own);
    // GBIF's simple extension gives the address as the identifier.
    if (!own.containsKey(ADDRESS)
        && id.matches("https?://\\S+")
        && media.stream().noneMatch(table -> table.terms().contains(ADDRESS))) {
      row.put(ADDRESS, id);
    }
    Optional.ofNullable(row.remove("dcterms:creator"))
        .ifPresent(name -> row.merge("dc:creator", name, (one, other) -> one + " | " + other));
    if (own.keySet().stream().noneMatch(term -> term.matches(".*:(license|rights|UsageTerms)"))) {
      licence.ifPresent(url -> row.put("dcterms:license", "<" + url + ">"));
    }
    link(row, DERIVED_FROM, TableKind.MEDIA, mediaIds, "derived from");
    Map<String, String> joined =
        new HashMap<>(forMedia.getOrDefault(own.getOrDefault(ArchiveTable.CORE_ID, ""), Map.of()));
    row.forEach(
        (term, value) ->
            joined.merge(
                term, value, (ofCore, ofMedium) -> term.equals(EVENT) ? ofCore : ofMedium));
    if (isOriginal(pid, id) || allMedia.add(pid, joined)) {
      return;
    }
    row.put("media_id", pid.value());
    if (row.containsKey(ADDRESS)) {
      files.add(Pid.derived(pid, row.get(ADDRESS)), row);
    } else {
      warn("A second row of a medium that gives no address is left out.");
    }
  }
}
