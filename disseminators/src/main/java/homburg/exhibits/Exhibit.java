package homburg.exhibits;

import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.presentations.Presentations;
import homburg.repository.View;
import java.util.List;
import java.util.OptionalInt;

/**
 * Adds to the pages of some objects. Implementations are found by {@link java.util.ServiceLoader}.
 */
public interface Exhibit {
  /** The model whose objects, and those of its subtypes, it is asked about. */
  Pid model();

  /** Sections for the page. They must hold nothing that the view does not show. */
  List<Panel> panels(View view, DigitalObject object);

  /**
   * How many pages the object's IMAGE_PRESENTATION has, if that is to be leafed through in place of
   * its files.
   */
  default OptionalInt leaves(Presentations presentations, View view, DigitalObject object) {
    return OptionalInt.empty();
  }
}
