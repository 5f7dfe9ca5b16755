package homburg.syntax;

import homburg.core.HomburgException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;

/**
 * A record as text that needs no escaping in a URL, so that a list can go on with nothing kept on
 * the server.
 */
public final class Tokens {
  private Tokens() {}

  public static String write(Record state) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(Json.bytes(state));
  }

  /** Empty if it is not such a record. */
  public static <T extends Record> Optional<T> read(String token, Class<T> type) {
    try {
      return Optional.ofNullable(
          Json.read(
              new String(Base64.getUrlDecoder().decode(token.strip()), StandardCharsets.UTF_8),
              type));
    } catch (IllegalArgumentException | HomburgException e) {
      return Optional.empty();
    }
  }
}
