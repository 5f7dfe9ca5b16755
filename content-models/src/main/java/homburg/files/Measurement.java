package homburg.files;

import homburg.annotations.Internal;
import homburg.changes.Edit;
import homburg.identification.Identification;
import homburg.objects.DigitalObject;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A new measure of a stored FILE. As the condition of an {@link Edit.Expect} it makes the {@link
 * Measurer} describe the FILE by this, although its bytes are the same.
 */
@Internal
public record Measurement(DigitalObject file, Identification found)
    implements Consumer<Optional<DigitalObject>> {
  /** Returns the edit, which refuses the change if the FILE has changed since it was measured. */
  public Edit edit() {
    return new Edit.Expect(file.pid(), this);
  }

  @Override
  public void accept(Optional<DigitalObject> now) {
    Edit.Expect.unchanged(file).condition().accept(now);
  }
}
