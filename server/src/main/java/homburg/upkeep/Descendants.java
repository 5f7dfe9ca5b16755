package homburg.upkeep;

import homburg.models.Models;
import homburg.models.Route;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.repository.View;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Goes through objects, their FILEs and all that is below them. */
final class Descendants {
  private Descendants() {}

  /** Lists the FILEs among them, each once, in the order of the members. */
  static List<Pid> files(View view, Models models, Holdings holdings, List<Pid> tops) {
    Set<Pid> seen = new HashSet<>();
    List<Pid> files = new ArrayList<>();
    Deque<Pid> waiting = new ArrayDeque<>(tops);
    while (!waiting.isEmpty()) {
      Optional<DigitalObject> object =
          Optional.of(waiting.remove()).filter(seen::add).flatMap(view::find);
      if (object.isPresent() && Inference.isA(object.get(), BuiltIn.FILE, holdings::find)) {
        files.add(object.get().pid());
      } else if (object.isPresent()) {
        waiting.addAll(models.files(object.get(), holdings));
        for (Route route : models.bindings(object.get(), holdings).indexes()) {
          route.follow(object.get(), view).forEach(part -> waiting.add(part.pid()));
        }
        waiting.addAll(view.referrers(Hb.IS_PART_OF, object.get().pid().node()));
      }
    }
    return files;
  }
}
