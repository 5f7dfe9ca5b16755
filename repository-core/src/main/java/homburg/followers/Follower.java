package homburg.followers;

import homburg.objects.DigitalObject;
import homburg.store.Update;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Something derived from the objects. One thread calls all of these. */
public interface Follower extends Closeable {
  /** One word, for metrics. */
  String name();

  /**
   * Opens what was kept. It is {@link #isSound} only if it last rested at exactly this position.
   */
  void resume(long position);

  /** False once it cannot be trusted and has to be built again. */
  boolean isSound();

  /**
   * Takes in changes, oldest first. It may already hold any of the versions that they mention, and
   * must end with the last.
   */
  void apply(List<Update> updates);

  /** Nothing is waiting: makes what it holds durable as of so many commits. */
  void rest(long position) throws IOException;

  /** Starts an empty copy. The old one goes on answering until the copy is finished. */
  Copy rebuild() throws IOException;

  /** A follower's replacement under construction. Closing it unfinished throws it away. */
  interface Copy extends Closeable {
    /** Takes in objects that it does not hold yet. */
    void load(List<DigitalObject> objects);

    /** As {@link Follower#apply}. */
    void apply(List<Update> updates);

    /** Takes the old one's place, and deletes that. */
    void finish() throws IOException;
  }
}
