package homburg.exports;

import homburg.models.Models;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.repository.View;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The object that is exported, in the repository as the caller sees it. */
public record Selection(View view, Models models, Pid root, Instant now) {
  /** The object, then each member followed by its own, in order and each once. */
  public List<Pid> withMembers() {
    Set<Pid> found = new LinkedHashSet<>();
    Deque<Pid> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Pid pid = waiting.pop();
      if (found.add(pid)) {
        new ArrayDeque<>(view.referrers(Hb.IS_PART_OF, pid.node()))
            .descendingIterator()
            .forEachRemaining(waiting::push);
      }
    }
    return List.copyOf(found);
  }

  /** Those that are still there. */
  public Stream<DigitalObject> read(Collection<Pid> pids) {
    return pids.stream().flatMap(pid -> view.find(pid).stream());
  }
}
