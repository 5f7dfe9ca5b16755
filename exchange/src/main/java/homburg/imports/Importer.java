package homburg.imports;

import homburg.access.Caller;
import homburg.access.Role;
import homburg.core.HomburgException;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.deposit.Depositor;
import homburg.disk.Disk;
import homburg.disk.Upload;
import homburg.models.Models;
import homburg.objects.BuiltIn;
import homburg.objects.Pid;
import homburg.ontologies.Terms;
import homburg.repository.Repository;
import homburg.repository.View;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * Runs imports. The whole input is read and then checked against the content models before anything
 * is written, unless the format {@link ImportFormat#loadsOneByOne loads its objects one by one}. It
 * is written as many changes, each of which is atomic, and a second run finishes an import that was
 * cut off.
 *
 * <p>Several threads may run imports at once.
 */
public record Importer(Repository repository, Models models, Depositor depositor, Limits limits) {

  /**
   * Imports an upload on the calling thread, and deletes the upload whatever happens. Faults of the
   * input are listed in the report, and not thrown.
   *
   * @param upload a zip, or else the only file of the input
   * @param name the name of that file, which also stands for the upload in messages
   * @param progress is told of each phase and step
   * @throws HomburgException as FORBIDDEN or UNAUTHENTICATED if the caller is not an archivist or
   *     an admin, as TOO_LARGE if the zip unpacks to more than the limits allow, as DISK_FULL if
   *     there is no room for it, or for the reason of a change that is refused after the check has
   *     passed, in which case the earlier changes stay
   */
  public ImportReport run(
      Caller caller,
      ImportFormat format,
      Upload upload,
      String name,
      ImportOptions options,
      Progress progress) {
    Problems problems = new Problems();
    try (upload;
        Tree tree = Tree.unpack(upload, name, repository.spool(), limits, problems, progress);
        SpooledTexts spooled = new SpooledTexts(repository.spool())) {
      caller.require(Role.ARCHIVIST);
      View view = repository.view(caller);
      Set<Node> governed = governed(view);
      ImportOrder order = new ImportOrder(spooled, governed, view::isBuiltIn);
      DryRunHoldings rehearsed = new DryRunHoldings(spooled, repository.holdings(), tree);
      Loader loader = new Loader(repository, caller, options.dryRun() ? rehearsed : null);
      Intake intake =
          new Intake(tree, options, problems, progress, view, this, governed, order, loader);
      if (checkOptions(options, view, problems)
          && !(problems.hasErrors() && tree.files().isEmpty())) {
        format.read(intake);
      }
      if (format.loadsOneByOne()) {
        return loader.report(problems);
      }
      boolean saysWhy = problems.hasErrors() || !problems.warnings().isEmpty();
      if (order.size() == 0 && !saysWhy && !options.reading().suggestMap()) {
        problems.error(Place.of(name), "There is nothing in it to import.");
      }
      ImportRun run = new ImportRun(repository, caller, "Import " + format.name(), intake, order);
      run.check(rehearsed);
      boolean loads = !options.dryRun() && !problems.hasErrors();
      if (loads) {
        run.load();
      }
      return run.report(loads);
    } catch (IOException e) {
      throw Disk.failure(e);
    }
  }

  private static boolean checkOptions(ImportOptions options, View view, Problems problems) {
    List<Pid> missing =
        Stream.concat(Stream.ofNullable(options.rights()), Stream.ofNullable(options.parent()))
            .filter(pid -> view.find(pid).isEmpty())
            .toList();
    missing.forEach(
        pid -> problems.error(Place.of(""), "The options name " + pid + ", which does not exist."));
    return missing.isEmpty();
  }

  private Set<Node> governed(View view) {
    return models.lineage(view.referrers(Terms.TYPE, BuiltIn.MODEL.node()), view).stream()
        .flatMap(model -> model.governed().stream())
        .collect(Collectors.toUnmodifiableSet());
  }
}
