package homburg.followers;

import homburg.objects.DigitalObject;
import homburg.store.Commits;
import homburg.store.Update;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Something derived from the objects. One thread calls all of these. */
public interface Follower extends Closeable {
  /** One word, for metrics. */
  String name();

  /**
   * Opens what was kept, and returns how many commits that holds, or -1. The repository has had
   * {@code position}.
   */
  long resume(long position);

  /** False once it cannot be trusted and has to be built again. */
  boolean isSound();

  /** Makes it unsound. */
  void distrust();

  /** Hears that this server will not give it some commits. */
  default void miss() {
    distrust();
  }

  /**
   * Takes in changes. It may already hold any of the versions that they mention, and must end with
   * the last.
   *
   * @throws HomburgException as UNAVAILABLE, while staying sound, to be given them again later
   */
  void apply(Commits commits);

  /** Nothing is waiting: makes what it holds durable as of so many commits. */
  void rest(long position) throws IOException;

  /** Starts an empty copy. The old one may go on answering until the copy is finished. */
  Copy rebuild() throws IOException;

  /** A follower's replacement under construction. Closing it unfinished throws it away. */
  interface Copy extends Closeable {
    /** Takes in objects that it does not hold yet. */
    void load(List<DigitalObject> objects);

    /** As {@link Follower#apply}. */
    void apply(List<Update> updates);

    /** Takes the old one's place, as of so many commits, and deletes that. */
    void finish(long position) throws IOException;
  }
}
