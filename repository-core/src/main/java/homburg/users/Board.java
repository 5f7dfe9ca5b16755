package homburg.users;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Notes that every server of a repository sees, each until its time is up. */
public interface Board {
  /** A text, and when it goes. */
  record Note(String text, Instant until) {}

  /** It may be one whose time is up. */
  Optional<Note> get(String key);

  void put(String key, Note note);

  /** Gives more time to a note that is still there. */
  void extend(String key, Instant until);

  void remove(String key);

  /** For one server, until it stops. */
  static Board inMemory() {
    Map<String, Note> notes =
        Caffeine.newBuilder().maximumSize(100_000).<String, Note>build().asMap();
    return new Board() {
      @Override
      public Optional<Note> get(String key) {
        return Optional.ofNullable(notes.get(key));
      }

      @Override
      public void put(String key, Note note) {
        notes.put(key, note);
      }

      @Override
      public void extend(String key, Instant until) {
        notes.computeIfPresent(key, (same, note) -> new Note(note.text(), until));
      }

      @Override
      public void remove(String key) {
        notes.remove(key);
      }
    };
  }
}
