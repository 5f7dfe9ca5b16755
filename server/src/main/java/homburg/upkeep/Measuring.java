package homburg.upkeep;

import homburg.access.Caller;
import homburg.core.HomburgException;
import homburg.core.Progress;
import homburg.deposit.Depositor;
import homburg.models.Models;
import homburg.objects.BuiltIn;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.repository.Repository;
import java.util.List;
import java.util.function.Consumer;

/** Measures stored FILEs anew, so that what a newer Homburg reads from their bytes is recorded. */
public final class Measuring {
  private final Repository repository;
  private final Models models;
  private final Depositor depositor;

  public Measuring(Repository repository, Models models, Depositor depositor) {
    this.repository = repository;
    this.models = models;
    this.depositor = depositor;
  }

  /** Measures the FILEs of some objects and of all below them, or every FILE if none is given. */
  public UpkeepReport run(Caller caller, List<Pid> pids, Progress progress) {
    UpkeepReport.Builder report = new UpkeepReport.Builder();
    Holdings holdings = repository.holdings();
    Consumer<Pid> measure =
        pid -> {
          report.run(
              pid,
              () -> {
                if (depositor.measureAgain(caller, pid)) {
                  report.countChange();
                }
              });
          progress.advance(1);
        };
    if (pids.isEmpty()) {
      progress.begin("measuring", 0);
      repository
          .maintenance()
          .listObjects(caller, page -> page.stream().filter(this::isFile).forEach(measure));
    } else {
      progress.begin("listing", 0);
      List<Pid> files = Descendants.files(repository.view(caller), models, holdings, pids);
      progress.begin("measuring", files.size());
      files.forEach(measure);
    }
    return report.build("");
  }

  /** An object that cannot be read counts as one, so that the report names it. */
  private boolean isFile(Pid pid) {
    Holdings holdings = repository.holdings();
    try {
      return holdings
          .find(pid)
          .filter(object -> Inference.isA(object, BuiltIn.FILE, holdings::find))
          .isPresent();
    } catch (HomburgException damaged) {
      return true;
    }
  }
}
