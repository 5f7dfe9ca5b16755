package homburg.presentations;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.disseminators.Disseminator;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;

/**
 * The built-in disseminators, and those in the jars of a folder. A plug-in runs with all the
 * server's powers.
 */
public final class PlugIns implements Closeable {
  private final URLClassLoader loader;
  private final Map<String, List<Disseminator>> disseminators = new LinkedHashMap<>();

  /** Loads them, and refuses to go on if one cannot be loaded or its name is taken. */
  public PlugIns(Path folder) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path file : Disk.list(folder)) {
      if (file.toString().endsWith(".jar")) {
        try {
          // A class loader passes over a broken jar in silence.
          new JarFile(file.toFile()).close();
        } catch (IOException e) {
          throw new HomburgException(
              Reason.CONFLICT,
              "The plug-in " + file + " is not a readable jar. Replace or remove it.",
              e);
        }
        jars.add(file.toUri().toURL());
      }
    }
    loader = new URLClassLoader(jars.toArray(URL[]::new), Disseminator.class.getClassLoader());
    try {
      ServiceLoader.load(Disseminator.class, loader).forEach(this::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new HomburgException(
          Reason.CONFLICT,
          "A plug-in in "
              + folder
              + " cannot be loaded: "
              + e.getMessage()
              + ". Replace or remove it.",
          e);
    }
  }

  private void add(Disseminator disseminator) {
    List<Disseminator> named =
        disseminators.computeIfAbsent(disseminator.name(), name -> new ArrayList<>());
    named.add(disseminator.supplements() ? named.size() : 0, disseminator);
    if (!disseminator.name().matches("\\w+")
        || named.stream().filter(each -> !each.supplements()).count() > 1) {
      throw new HomburgException(
          Reason.CONFLICT,
          "The disseminator %s has the name '%s', which is taken or is not made of letters, digits and _."
              .formatted(disseminator.getClass().getName(), disseminator.name()));
    }
  }

  /** By name, the built-in ones first. */
  public Map<String, List<Disseminator>> disseminators() {
    return Collections.unmodifiableMap(disseminators);
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
