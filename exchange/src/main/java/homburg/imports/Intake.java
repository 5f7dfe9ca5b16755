package homburg.imports;

import homburg.annotations.Internal;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.deposit.Deposit;
import homburg.deposit.Depositor;
import homburg.disk.Spool;
import homburg.disk.Upload;
import homburg.identification.Identification;
import homburg.models.ContentModel;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.repository.View;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/**
 * The context of one import: the files and options that an {@link ImportFormat} reads, and the
 * means by which it submits objects and notes problems.
 *
 * <p>It is not thread-safe, and is valid only during {@link ImportFormat#read}. Every path that it
 * takes is that of a file in the {@link #tree}.
 */
public final class Intake {
  private final Tree tree;
  private final ImportOptions options;
  private final Problems problems;
  private final Progress progress;
  private final View view;
  private final Importer importer;
  private final Set<Node> governed;
  private final ImportOrder order;
  private final Loader loader;
  private final Map<String, String> firstWithDigest = new HashMap<>();
  private final List<ImportReport.Duplicate> duplicates = new ArrayList<>();
  private final List<TableReport> tables = new ArrayList<>();

  Intake(
      Tree tree,
      ImportOptions options,
      Problems problems,
      Progress progress,
      View view,
      Importer importer,
      Set<Node> governed,
      ImportOrder order,
      Loader loader) {
    this.governed = governed;
    this.loader = loader;
    this.tree = tree;
    this.options = options;
    this.problems = problems;
    this.progress = progress;
    this.view = view;
    this.importer = importer;
    this.order = order;
  }

  /** The files and folders of the input. */
  public Tree tree() {
    return tree;
  }

  public ImportOptions options() {
    return options;
  }

  /** Where the format notes errors and warnings for the report. */
  public Problems problems() {
    return problems;
  }

  /** Where the format says how far it has read. */
  public Progress progress() {
    return progress;
  }

  /**
   * The repository as the importing user sees it. It does not show drafts that have been submitted,
   * because those are written only after the whole input has been read.
   */
  public View view() {
    return view;
  }

  /**
   * Unpacks a zip that is in the input, as if its path were a folder. A zip that cannot be read is
   * noted as an error.
   *
   * @return the paths of the new files, in natural order
   * @throws homburg.core.HomburgException as TOO_LARGE if the input unpacks to more than the limits
   *     allow, or as DISK_FULL if there is no room for it
   */
  public List<String> expand(String path) {
    return tree.expand(path, spool(), limits(), problems, progress);
  }

  /**
   * Adds a file that the format has made to the {@link #tree}, which takes over the duty to close
   * it.
   *
   * @throws IllegalArgumentException if the path is taken
   */
  public void addFile(String path, Upload file) {
    if (tree.has(path)) {
      file.close();
      throw new IllegalArgumentException("The input already has " + path);
    }
    tree.add(path, file);
  }

  /**
   * The writer for a format that {@link ImportFormat#loadsOneByOne loads its objects one by one}.
   * Other formats use {@link #object}.
   */
  public Loader loader() {
    return loader;
  }

  /**
   * The place for bytes that the format unpacks or makes. The format must close the uploads that it
   * gets from there.
   */
  public Spool spool() {
    return importer.repository().spool();
  }

  /** The depositor, which can identify a file that is not in the tree. */
  public Depositor depositor() {
    return importer.depositor();
  }

  public Limits limits() {
    return importer.limits();
  }

  /** Reads some stored models, with all their ancestors. */
  public List<ContentModel> lineage(List<Pid> models) {
    return importer.models().lineage(models, view);
  }

  /** The properties for which some stored model has a rule. */
  public Set<Node> governed() {
    return governed;
  }

  /** Tells from its content what a file of the input is. */
  public Identification identify(String path) {
    return importer.depositor().identify(file(path));
  }

  /** The model that a deposit of these files would get. */
  public Pid modelOf(List<String> paths) {
    return importer.depositor().model(paths.stream().map(this::file).toList());
  }

  /** The relation by which a deposited object would point to the FILE for this path. */
  public Node relationTo(String path) {
    return importer.depositor().relation(file(path));
  }

  private Deposit.File file(String path) {
    return new Deposit.File(Names.lastOf(path), tree.get(path));
  }

  /**
   * The content of each FILE of a stored object, by which a format can tell whether the object has
   * a file already.
   */
  public Set<Datastream.Content> bytesOf(DigitalObject object) {
    return Inference.files(object).stream()
        .flatMap(file -> view.find(file).stream())
        .flatMap(file -> file.datastream(Datastream.CONTENT).stream())
        .map(Datastream::content)
        .collect(Collectors.toSet());
  }

  /**
   * Starts to describe an object. If one is stored under the pid, the draft starts as a copy of its
   * description. Nothing is imported until the draft is {@link Draft#submit submitted}.
   *
   * @param place where the input describes the object, for the report
   */
  public Draft object(Place place, Pid pid) {
    return new Draft(this, place, pid, view.find(pid));
  }

  /** Whether an object was deleted. An import does not bring it back. */
  boolean isDeleted(Pid pid) {
    return view.find(pid).isEmpty() && importer.repository().isUsed(pid);
  }

  void add(ImportedObject item, Description description, boolean isFile) {
    if (order.has(description.pid())) {
      problems.error(
          item.place().in(item.columns().getOrDefault("pid", "")),
          "The pid "
              + item.pid()
              + " is also given in "
              + order.find(description.pid()).orElseThrow().place()
              + ". Give each object once.");
      return;
    }
    order.add(item, description, isFile);
    item.datastreams().stream()
        .filter(put -> put.id().equals(Datastream.CONTENT) && put.url().isEmpty())
        .forEach(put -> noteDuplicate(put.path(), description.pid()));
  }

  private void noteDuplicate(String path, Pid file) {
    Datastream.Stored bytes = tree.get(path).bytes();
    if (bytes.size() == 0) {
      return;
    }
    List<String> holders =
        view.referrers(Hb.CONTENT_DIGEST, Values.text(bytes.digest())).stream()
            .filter(pid -> !pid.equals(file))
            .limit(10)
            .map(Pid::value)
            .toList();
    String first = firstWithDigest.computeIfAbsent(bytes.digest(), digest -> path);
    if (!holders.isEmpty() || !first.equals(path)) {
      duplicates.add(new ImportReport.Duplicate(path, holders, first.equals(path) ? "" : first));
    }
  }

  List<ImportReport.Duplicate> duplicates() {
    return duplicates;
  }

  /** Adds to the report how a table was read. */
  @Internal
  public void report(TableReport table) {
    tables.add(table);
  }

  List<TableReport> tables() {
    return tables;
  }
}
