package homburg.users;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Makes tokens, and hashes passwords with PBKDF2. A token is too long to guess, so SHA-256 does for
 * it.
 */
final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int ROUNDS = 600_000;

  private Secrets() {}

  static String random(int bytes) {
    byte[] secret = new byte[bytes];
    RANDOM.nextBytes(secret);
    return HexFormat.of().formatHex(secret);
  }

  static String hashPassword(String password) {
    return hash(password, random(16), ROUNDS);
  }

  /**
   * Takes as long without a stored hash as with one, so that timing does not tell who is a user.
   */
  static boolean matches(String password, String stored) {
    String[] parts = stored.split("\\$", -1);
    String computed =
        parts.length == 4
            ? hash(password, parts[2], Integer.parseInt(parts[1]))
            : hashPassword(password);
    return MessageDigest.isEqual(
        computed.getBytes(StandardCharsets.UTF_8), stored.getBytes(StandardCharsets.UTF_8));
  }

  private static String hash(String password, String salt, int rounds) {
    char[] normal = Normalizer.normalize(password, Normalizer.Form.NFC).toCharArray();
    try {
      byte[] key =
          SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
              .generateSecret(new PBEKeySpec(normal, HexFormat.of().parseHex(salt), rounds, 256))
              .getEncoded();
      return String.join(
          "$", "pbkdf2-sha256", Integer.toString(rounds), salt, HexFormat.of().formatHex(key));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has PBKDF2", e);
    }
  }
}
