package homburg.users;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.access.Caller;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The logins of browsers. They are kept in memory, so a restart ends them. */
public final class Sessions {
  /** A session ends after this long without a request. */
  private static final Duration IDLE = Duration.ofHours(12);

  private final Logins logins;
  private final Cache<String, Open> open;

  /**
   * One login.
   *
   * @param id the secret in the cookie
   * @param formToken the secret that each change has to bring besides, which another site cannot
   *     read
   */
  public record Session(String id, String formToken, Caller caller) {}

  private record Open(String formToken, Supplier<Optional<Caller>> caller) {}

  public Sessions(Logins logins, Clock clock) {
    this.logins = logins;
    open =
        Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterAccess(IDLE)
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
            .build();
  }

  /**
   * Logs in with a name and a password or token, or with a token alone, and gives the session's id.
   */
  public String begin(String name, String secret, String client) {
    String id = Secrets.random(32);
    open.put(id, new Open(Secrets.random(16), logins.lasting(name, secret, client)));
    return id;
  }

  /** The caller has the role and groups that the user has now. */
  public Optional<Session> find(String id) {
    return Optional.ofNullable(open.getIfPresent(id))
        .flatMap(
            found ->
                found.caller().get().map(caller -> new Session(id, found.formToken(), caller)));
  }

  public void end(String id) {
    open.invalidate(id);
  }
}
