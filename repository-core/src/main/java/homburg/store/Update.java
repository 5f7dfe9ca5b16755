package homburg.store;

import homburg.objects.DigitalObject;
import homburg.objects.Past;
import homburg.objects.Pid;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One object before and after a change. It had no "before" if it is new, and has no "after" if
 * purged.
 *
 * @param past versions from elsewhere that are stored between the two
 */
public record Update(
    Pid pid, @Nullable DigitalObject before, @Nullable DigitalObject after, List<Past> past) {
  public Update(Pid pid, @Nullable DigitalObject before, @Nullable DigitalObject after) {
    this(pid, before, after, List.of());
  }

  /** The versions that are to be stored, oldest first. */
  Stream<DigitalObject> versions() {
    return Stream.concat(past.stream().map(Past::object), Stream.ofNullable(after));
  }

  public static Update created(DigitalObject object) {
    return new Update(object.pid(), null, object);
  }

  /** The version that OCFL must be at for this to be written. */
  public int base() {
    return after == null ? 0 : after.version() - past.size() - 1;
  }
}
