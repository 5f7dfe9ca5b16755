package homburg.testing;

/** MODS for tests. */
public final class ModsRecords {
  private ModsRecords() {}

  public static String of(String elements) {
    return "<mods xmlns='http://www.loc.gov/mods/v3' xmlns:xlink='http://www.w3.org/1999/xlink'>"
        + elements
        + "</mods>";
  }

  /** A record with a title and some topics. */
  public static String titled(String title, String... topics) {
    StringBuilder elements =
        new StringBuilder("<titleInfo><title>" + title + "</title></titleInfo>");
    for (String topic : topics) {
      elements.append("<subject><topic>").append(topic).append("</topic></subject>");
    }
    return of(elements.toString());
  }
}
