package homburg.access;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.util.Set;

/** On whose behalf something is read or changed. The name goes into the audit trail. */
public record Caller(String name, Role role, Set<String> groups) {
  public static final Caller PUBLIC = new Caller("public", Role.PUBLIC, Set.of());

  /** Homburg itself, as when it installs the built-in objects. */
  public static final Caller SYSTEM = new Caller("homburg", Role.ADMIN, Set.of());

  public Caller {
    groups = Set.copyOf(groups);
  }

  public boolean isStaff() {
    return role.compareTo(Role.ARCHIVIST) >= 0;
  }

  /** Refuses a caller who has a lesser role. */
  public void require(Role needed) {
    if (role.compareTo(needed) >= 0) {
      return;
    }
    throw role == Role.PUBLIC
        ? new HomburgException(
            Reason.UNAUTHENTICATED,
            "This needs the role "
                + needed.label()
                + ". Send 'Authorization: Bearer <token>', or Basic.")
        : new HomburgException(
            Reason.FORBIDDEN,
            "This needs the role %s, and %s has the role %s. Ask an admin."
                .formatted(needed.label(), name, role.label()));
  }
}
