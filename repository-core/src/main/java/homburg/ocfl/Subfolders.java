package homburg.ocfl;

import homburg.disk.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.apache.commons.io.function.Uncheck;

/** The folders inside other folders, in order, listed one parent at a time as they are needed. */
final class Subfolders implements Iterator<Path> {
  private final Iterator<Path> parents;
  private final Predicate<Path> wanted;
  private Iterator<Path> children = Collections.emptyIterator();

  Subfolders(Iterator<Path> parents, Predicate<Path> wanted) {
    this.parents = parents;
    this.wanted = wanted;
  }

  @Override
  public boolean hasNext() {
    while (!children.hasNext() && parents.hasNext()) {
      children =
          Uncheck.get(() -> Disk.list(parents.next())).stream()
              .filter(wanted)
              .filter(Files::isDirectory)
              .iterator();
    }
    return children.hasNext();
  }

  @Override
  public Path next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return children.next();
  }
}
