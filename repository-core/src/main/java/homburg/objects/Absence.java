package homburg.objects;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;

/**
 * The refusals for an object that is not there. One that the caller may not discover gets the same.
 */
public final class Absence {
  private Absence() {}

  public static HomburgException missing(Pid pid) {
    return new HomburgException(
        Reason.NOT_FOUND,
        "There is no object " + pid + " that you may see. Check the pid, or log in.");
  }

  public static HomburgException gone(Pid pid) {
    return new HomburgException(
        Reason.GONE, "The object " + pid + " was deleted. Staff can restore it.");
  }

  public static HomburgException noVersion(Pid pid, int version) {
    return new HomburgException(
        Reason.NOT_FOUND, pid + " has no version " + version + " that you may see.");
  }
}
