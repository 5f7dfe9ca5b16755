package homburg.testing;

import java.nio.file.Path;

/** The folder of real files that {@code -Dsamples} names, from the project's root. */
public final class Samples {
  private Samples() {}

  public static Path folder() {
    return Path.of(System.getProperty("project.root")).resolve(System.getProperty("samples"));
  }
}
