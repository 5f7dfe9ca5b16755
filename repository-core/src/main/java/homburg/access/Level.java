package homburg.access;

import java.util.Locale;

/** How much of an object a caller gets. Each level includes those before it. */
public enum Level {
  NONE,
  /** Its existence and description. */
  DISCOVER,
  /** Its presentations. */
  PRESENT,
  /** The bytes of its datastreams. */
  DOWNLOAD;

  public boolean includes(Level other) {
    return compareTo(other) >= 0;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
