package homburg.store;

import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import org.jspecify.annotations.Nullable;

/**
 * One object before and after a change. It had no "before" if it is new, and has no "after" if
 * purged.
 */
public record Update(Pid pid, @Nullable DigitalObject before, @Nullable DigitalObject after) {
  public static Update created(DigitalObject object) {
    return new Update(object.pid(), null, object);
  }
}
