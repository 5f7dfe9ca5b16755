package homburg.bags;

import homburg.objects.Datastream;
import homburg.objects.Pid;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How Homburg's own bags hold objects: a folder for each, with its graph and its datastreams. Those
 * under {@code needed} are not below the exported object, but it could not be restored without
 * them.
 */
final class BagLayout {
  /**
   * The label in {@code bag-info.txt} that marks such a bag, and gives the pid that was exported.
   */
  static final String LABEL = "Homburg-Object";

  static final String OBJECTS = "data/objects/";
  static final String NEEDED = "data/needed/";
  static final String GRAPH = "object.ttl";

  private BagLayout() {}

  /** Numbered, because pids may be too long for a file name or differ only in case. */
  static String folder(String under, int number, Pid pid) {
    String name = pid.value().replaceAll("[^A-Za-z0-9_-]", "_");
    return String.format(
        Locale.ROOT, "%s%06d-%s", under, number, name.substring(0, Math.min(60, name.length())));
  }

  /** Within its object's folder, with the extension of its file so that it can be opened. */
  static String path(Datastream datastream) {
    Matcher extension = Pattern.compile("\\.[A-Za-z0-9]{1,8}$").matcher(datastream.fileName());
    return datastream.id() + "_/content" + (extension.find() ? extension.group() : "");
  }
}
