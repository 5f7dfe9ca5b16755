package homburg.sound;

import homburg.core.HomburgException;
import homburg.csv.Dialect;
import homburg.identification.MediaTypes;
import homburg.imports.Draft;
import homburg.imports.Names;
import homburg.objects.Datastream;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.tables.Cells;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of one kind of the sound library's tables. A table of media may also have the
 * columns of their files.
 */
final class SoundTable implements Dialect {
  static final Node MEDIUM = column("medium");
  private static final Node RANGE = column("range");
  private static final Node AVAILABLE = column("available");
  private static final Node STARTED = column("started");
  private static final Node ENDED = column("ended");
  private static final Set<Node> ARRAYS =
      terms("ac:tag", "snd:ecologicalTag", "iptc:CVterm", "dwc:basisOfRecord", "snd:device");
  private static final Set<Node> NEVER_SPLIT =
      terms(
          "dwc:eventAttributes",
          "snd:samplingRemarks",
          "dwc:dynamicProperties",
          "dwc:higherGeography",
          "dwc:locality",
          "ac:accessURI");
  private static final Set<Node> MOMENTS =
      terms("xmp:CreateDate", "dcterms:created", "dcterms:modified");

  /**
   * The properties that are measured from a file's bytes. A table's values count only for a file
   * that is held by URL.
   */
  private static final Set<Node> MEASURED =
      Set.of(
          SoundTerms.SAMPLE_RATE,
          Terms.MEDIA_DURATION,
          Terms.FILE_SIZE,
          SoundTerms.PIXELS_X,
          SoundTerms.PIXELS_Y);

  private final TableKind kind;
  private final @Nullable Pid parent;
  private final @Nullable RowReferences references;

  /** Without {@code references}, it can recognise headings and split cells, but not import rows. */
  SoundTable(TableKind kind, @Nullable Pid parent, @Nullable RowReferences references) {
    this.kind = kind;
    this.parent = parent;
    this.references = references;
  }

  private static Node column(String name) {
    return NodeFactory.createURI("column:" + name);
  }

  private static Set<Node> terms(String... names) {
    return Stream.of(names).map(Prefixes::term).collect(Collectors.toSet());
  }

  @Override
  public Map<String, Node> headings() {
    Map<String, Node> headings =
        new HashMap<>(kind == TableKind.MEDIA ? TableKind.FILES.headings() : Map.of());
    headings.values().remove(MEDIUM);
    headings.putAll(kind.headings());
    return headings;
  }

  @Override
  public List<String> vocabularies() {
    return List.of("ac", "dwc", "xmp", "xmpRights", "exif", "mo", "dcterms");
  }

  @Override
  public boolean accepts(Node property, String value) {
    Optional<TableKind> target = kind.targetOf(property).filter(other -> other != kind);
    if (target.isPresent()) {
      return (target.get() == TableKind.PEOPLE && RowReferences.isName(value))
          || references().exists(target.get().pid(value, parent));
    }
    return ForeignValues.fit(kind, property, value);
  }

  @Override
  public List<Pid> models() {
    return kind == TableKind.MEDIA
        ? List.of(SoundTerms.MEDIUM, SoundTerms.MEDIA_FILE)
        : List.of(kind.model());
  }

  @Override
  public List<String> split(Node property, String cell) {
    if (cell.matches("|NULL|\\\\N")) {
      return List.of();
    }
    if (property.equals(RANGE) || property.equals(AVAILABLE)) {
      return DatabaseCells.range(cell);
    }
    if (isDate(property)) {
      return List.of(DatabaseCells.moment(cell));
    }
    if (property.equals(SoundTerms.GEOMETRY) || NEVER_SPLIT.contains(property)) {
      return List.of(property.equals(SoundTerms.GEOMETRY) ? LocationGeometry.asText(cell) : cell);
    }
    List<String> values = ARRAYS.contains(property) ? DatabaseCells.array(cell) : Cells.split(cell);
    return Prefixes.name(property).equals("dwc:basisOfRecord")
        ? values.stream().map(SoundTable::basisOfRecord).toList()
        : values;
  }

  private static String basisOfRecord(String typed) {
    return typed
        .replaceFirst("(?i)^human[ _]?observation$", "HumanObservation")
        .replaceFirst("(?i)^machine[ _]?observation$", "MachineObservation");
  }

  @Override
  public Optional<Pid> pid(Node property, String id) {
    return kind.targetOf(property)
        .map(
            target ->
                target == TableKind.PEOPLE && !property.equals(PID)
                    ? references().person(id)
                    : target.pid(id, parent));
  }

  @Override
  public boolean isDate(Node property) {
    return MOMENTS.contains(property)
        || List.of(RANGE, AVAILABLE, STARTED, ENDED).contains(property);
  }

  @Override
  public boolean isOwn(Node property) {
    return kind == TableKind.MEDIA ? !isOfFile(property) : !MEASURED.contains(property);
  }

  private static boolean isOfFile(Node property) {
    return TableKind.FILES.headings().containsValue(property)
        && !TableKind.MEDIA.headings().containsValue(property);
  }

  private RowReferences references() {
    return Objects.requireNonNull(references);
  }

  @Override
  public void complete(Draft draft, Line line) {
    draft.initially(Hb.IS_OBJECT_TYPE, kind.model().node());
    references().know(draft.pid());
    try {
      completeByKind(draft, line);
    } finally {
      titleIfMissing(
          draft,
          Stream.concat(texts(draft, "ac:providerManagedID"), line.texts(PID).stream()).limit(1));
    }
  }

  private void completeByKind(Draft draft, Line line) {
    switch (kind) {
      case PEOPLE -> {
        titleIfMissing(
            draft,
            Stream.of("firstName", "lastName").flatMap(name -> line.texts(column(name)).stream()));
        references().knowPerson(draft.pid(), draft.values(Terms.TITLE));
      }
      case DEVICES -> {
        titleIfMissing(
            draft, Stream.of("snd:brand", "snd:model").flatMap(name -> texts(draft, name)));
        line.texts(column("file-of-device"))
            .forEach(id -> references().addDevice(TableKind.FILES.pid(id, parent), draft.pid()));
      }
      case LOCATIONS ->
          titleIfMissing(
              draft,
              Stream.of(
                      "dwc:locality",
                      "dwc:municipality",
                      "dwc:stateProvince",
                      "dwc:country",
                      "dwc:locationID")
                  .flatMap(name -> texts(draft, name))
                  .limit(1));
      case EVENTS -> completeEvent(draft, line);
      case FILES -> {
        completeFile(
            draft,
            line,
            line.files().isEmpty() ? Optional.empty() : Optional.of(line.files().get(0)));
        line.texts(MEDIUM)
            .forEach(
                id ->
                    references()
                        .addFile(TableKind.MEDIA.pid(id, parent), draft, line.place(MEDIUM)));
      }
      case MEDIA -> completeMedium(draft, line);
    }
  }

  private static Stream<String> texts(Draft draft, String property) {
    return draft.values(Prefixes.term(property)).stream().map(Values::string);
  }

  /** Every object needs a title, and most of the tables have none. */
  private static void titleIfMissing(Draft draft, Stream<String> words) {
    String title = words.collect(Collectors.joining(" "));
    if (draft.values(Terms.TITLE).isEmpty() && !title.isEmpty()) {
      draft.set(Terms.TITLE, Values.text(title));
    }
  }

  /** Joins the ends of a range with a slash. A range that is open at both ends gives no value. */
  private static List<Node> interval(List<String> ends) {
    return ends.stream().allMatch(TimeSpan.OPEN::equals)
        ? List.of()
        : List.of(Values.text(ends.stream().distinct().collect(Collectors.joining("/"))));
  }

  private static void completeEvent(Draft draft, Line line) {
    if (Stream.of(RANGE, STARTED, ENDED).anyMatch(line::hasColumn)) {
      List<String> stored =
          texts(draft, "dwc:eventDate").flatMap(date -> Stream.of(date.split("/", 2))).toList();
      List<String> range = line.hasColumn(RANGE) ? line.texts(RANGE) : List.of();
      List<String> ends = new ArrayList<>();
      for (Node end : List.of(STARTED, ENDED)) {
        List<String> others =
            !range.isEmpty() || line.hasColumn(end) || line.hasColumn(RANGE) ? range : stored;
        ends.add(
            Stream.concat(
                    line.texts(end).stream(), others.stream().skip(end.equals(STARTED) ? 0 : 1))
                .findFirst()
                .orElse(TimeSpan.OPEN));
      }
      // An event that has only a start is of that moment.
      draft
          .set(
              SoundTerms.EVENT_DATE,
              interval(
                  ends.get(1).equals(TimeSpan.OPEN) && range.size() < 2
                      ? ends.subList(0, 1)
                      : ends))
          .from(
              Prefixes.name(SoundTerms.EVENT_DATE),
              line.place(line.hasColumn(STARTED) ? STARTED : RANGE).column());
    }
    titleIfMissing(
        draft,
        Stream.concat(
            texts(draft, "dwc:eventType"),
            texts(draft, "dwc:eventDate").map(date -> date.replaceFirst("[T/].*", ""))));
  }

  /** Sets when a medium is available, and when its recording started and ended. */
  private static void setTimes(Draft draft, Line line) {
    if (line.hasColumn(AVAILABLE)) {
      List<String> ends = line.texts(AVAILABLE);
      draft
          .set(SoundTerms.AVAILABLE, availability(ends))
          .from(Prefixes.name(SoundTerms.AVAILABLE), line.place(AVAILABLE).column());
    }
    if (line.hasColumn(RANGE)) {
      List<String> ends = line.texts(RANGE);
      draft
          .set(SoundTerms.STARTS, interval(ends.stream().limit(1).toList()))
          .set(SoundTerms.ENDS, interval(ends.stream().skip(1).toList()))
          .from(Prefixes.name(SoundTerms.STARTS), line.place(RANGE).column());
    }
  }

  /** A lone date means "from then on", so a range of one day keeps both its ends. */
  private static List<Node> availability(List<String> ends) {
    if (ends.size() == 2 && ends.get(1).equals(TimeSpan.OPEN)) {
      return interval(ends.subList(0, 1));
    }
    if (ends.size() == 2 && ends.get(0).equals(ends.get(1))) {
      return List.of(Values.text(String.join("/", ends)));
    }
    return interval(ends);
  }

  private void completeMedium(Draft draft, Line line) {
    setTimes(draft, line);
    texts(draft, "dwc:eventDate")
        .filter(date -> TimeSpan.ofMoment(date).isPresent())
        .findFirst()
        .ifPresent(date -> draft.initially(SoundTerms.RECORDED, Values.text(date)));
    texts(draft, "dcterms:type")
        .flatMap(type -> MediumKind.named(type).stream())
        .findFirst()
        .ifPresent(found -> draft.initially(SoundTerms.TYPE, Values.text(found.label())));
    draft.attach(line.files());
    Optional<Pid> first = draft.files().stream().findFirst();
    boolean speaksOfFile =
        !line.files().isEmpty()
            || TableKind.FILES.headings().values().stream()
                .anyMatch(property -> isOfFile(property) && line.hasColumn(property));
    boolean hasAddress =
        line.texts(SoundTerms.ACCESS_URI).stream()
            .anyMatch(address -> references().looksForFiles() || !SoundImport.isLocal(address));
    if (speaksOfFile && (first.isPresent() || hasAddress)) {
      Draft file =
          draft.file(
              first.orElseGet(() -> Pid.derived("file", draft.pid())),
              first.map(draft::relationTo).orElse(Hb.HAS_FILE));
      if (file.isNew()) {
        file.set(Hb.IS_OBJECT_TYPE, SoundTerms.MEDIA_FILE.node());
      }
      line.fill(file, property -> isOfFile(property) && !MEASURED.contains(property));
      if (line.files().isEmpty()) {
        completeFile(file, line, Optional.empty());
        if (!file.relation().equals(Hb.HAS_FILE)) {
          draft.link(file.relation(), file.pid().node());
        }
      } else {
        addTechnique(file, line);
      }
    } else {
      // Without a file, what is said of the recording is not lost.
      line.fill(draft, SoundTable::isOfFile);
    }
    references().linkFiles(draft);
  }

  /**
   * Its bytes are in the column {@code file}, or where {@code storage_url} says: beside the table,
   * or on the web.
   */
  private void completeFile(Draft file, Line line, Optional<String> path) {
    Optional<String> address = line.texts(SoundTerms.ACCESS_URI).stream().findFirst();
    if (path.isPresent() || address.filter(SoundImport::isLocal).isPresent()) {
      String found = path.orElseGet(() -> find(file, line, address.orElseThrow()));
      file.content(found);
      titleIfMissing(file, Stream.of(Names.lastOf(found)));
    } else if (address.isPresent() && !references().holdsBytes(file.pid())) {
      file.content(
          Datastream.Reference.parse(address.get().replace(" ", "%20")),
          Stream.concat(line.texts(column("format")).stream(), ForeignValues.mediaTypes(line))
              .findFirst()
              .orElseGet(() -> Uncheck.apply(MediaTypes::byName, address.get())));
      line.fill(file, MEASURED::contains);
      titleIfMissing(file, Stream.of(Names.lastOf(address.get())));
    }
    addTechnique(file, line);
    references().linkDevices(file);
  }

  /**
   * A FILE whose bytes are missing is checked as a draft, so that the one cause is reported once.
   */
  private static String find(Draft file, Line line, String address) {
    try {
      return line.file(address);
    } catch (HomburgException missing) {
      file.state(State.DRAFT);
      throw missing;
    }
  }

  private static void addTechnique(Draft file, Line line) {
    if (line.hasColumn(column("technique"))) {
      file.set(
          SoundTerms.TECHNIQUE,
          line.texts(column("technique")).stream().map(Values::text).toList());
    }
  }
}
