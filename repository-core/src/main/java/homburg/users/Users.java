package homburg.users;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import homburg.access.Role;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.disk.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The users of a repository, in one JSON file. A change is on the disk, and in force, when it
 * returns.
 */
public final class Users {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int SHORTEST_PASSWORD = 8;

  private final Path file;
  private final Clock clock;
  private volatile Directory directory;

  private record Directory(Map<String, User> byName, Map<String, User> byTokenHash) {
    static Directory of(Collection<User> users) {
      Directory directory = new Directory(new TreeMap<>(), new HashMap<>());
      for (User user : users) {
        directory.byName().put(user.name(), user);
        user.tokens().forEach(token -> directory.byTokenHash().put(token.hash(), user));
      }
      return directory;
    }
  }

  /** A new token. Its secret is not kept, so this is the only time that it can be seen. */
  public record Issued(String id, String token) {}

  public Users(Path file, Clock clock) throws IOException {
    this.file = file;
    this.clock = clock;
    try {
      directory =
          Directory.of(
              Files.exists(file)
                  ? List.of(JSON.readValue(Files.readString(file), User[].class))
                  : List.of());
    } catch (JsonProcessingException e) {
      throw new HomburgException(
          Reason.DAMAGED,
          file
              + " is damaged. Restore it from a backup, or move it away to start with a new admin"
              + " token.",
          e);
    }
  }

  public List<User> list() {
    return List.copyOf(directory.byName().values());
  }

  public Optional<User> find(String name) {
    return Optional.ofNullable(directory.byName().get(name));
  }

  public User get(String name) {
    return find(name)
        .orElseThrow(
            () -> new HomburgException(Reason.NOT_FOUND, "There is no user " + name + "."));
  }

  Optional<User> withToken(String token) {
    return Optional.ofNullable(directory.byTokenHash().get(Sha256.of(token)));
  }

  /** Adds or changes a user. What is null stays as it was; a new user is a reader in no group. */
  public synchronized User put(
      String name, @Nullable Role role, @Nullable List<String> groups, @Nullable String password) {
    if (password != null && password.length() < SHORTEST_PASSWORD) {
      throw HomburgException.invalid(
          "A password needs at least " + SHORTEST_PASSWORD + " characters.");
    }
    User old = find(name).orElseGet(() -> new User(name, Role.READER, List.of(), "", List.of()));
    User user =
        new User(
            name,
            Objects.requireNonNullElse(role, old.role()),
            Objects.requireNonNullElse(groups, old.groups()),
            password == null ? old.passwordHash() : Secrets.hashPassword(password),
            old.tokens());
    save(name, user);
    return user;
  }

  public synchronized void remove(String name) {
    save(get(name).name(), null);
  }

  public Issued issueToken(String name, String label) {
    return issueToken(name, label, Secrets.random(6));
  }

  /** Issues a token under a given id, in place of any that had it. */
  synchronized Issued issueToken(String name, String label, String id) {
    User user = get(name);
    String secret = "hb_" + Secrets.random(32);
    User.Token token =
        new User.Token(
            id,
            label,
            clock.instant().truncatedTo(ChronoUnit.SECONDS).toString(),
            Sha256.of(secret));
    save(
        name,
        user.withTokens(Stream.concat(without(user, id).stream(), Stream.of(token)).toList()));
    return new Issued(id, secret);
  }

  public synchronized void revokeToken(String name, String id) {
    User user = get(name);
    List<User.Token> kept = without(user, id);
    if (kept.size() == user.tokens().size()) {
      throw new HomburgException(Reason.NOT_FOUND, name + " has no token with the id " + id + ".");
    }
    save(name, user.withTokens(kept));
  }

  private static List<User.Token> without(User user, String tokenId) {
    return user.tokens().stream().filter(token -> !token.id().equals(tokenId)).toList();
  }

  private void save(String name, @Nullable User user) {
    Map<String, User> changed = new TreeMap<>(directory.byName());
    changed.compute(name, (key, old) -> user);
    if (hasAdmin(directory.byName()) && !hasAdmin(changed)) {
      throw new HomburgException(
          Reason.CONFLICT, name + " is the last admin. Make another one first.");
    }
    try {
      Disk.replaceSecret(
          file, JSON.writerWithDefaultPrettyPrinter().writeValueAsString(changed.values()));
    } catch (IOException e) {
      throw Disk.failure(e);
    }
    directory = Directory.of(changed.values());
  }

  private static boolean hasAdmin(Map<String, User> users) {
    return users.values().stream().anyMatch(user -> user.role() == Role.ADMIN);
  }
}
