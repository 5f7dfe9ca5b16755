package homburg.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.access.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginsTest {
  @TempDir Path folder;

  private Instant now = Instant.EPOCH;
  private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
  private Users users;

  private Logins start(String operatorToken) throws IOException {
    users = new Users(Document.in(folder.resolve("users.json")), clock);
    return new Logins(users, folder.resolve("admin-token"), operatorToken, clock);
  }

  @Test
  void theFirstTokenIsMadeOnceAndTheOperatorsIsUsedInsteadOfIt() throws IOException {
    start(null);
    String first = Files.readString(folder.resolve("admin-token")).strip();
    assertThat(start(null).withToken(first, "client").role()).isEqualTo(Role.ADMIN);

    Logins logins = start("the operator's own");
    assertThat(logins.withToken("the operator's own", "client").name()).isEqualTo("admin");
    assertThatThrownBy(() -> logins.withToken(first, "client"))
        .hasMessageContaining("unknown or revoked");
  }

  @Test
  void secretsAreStoredOnlyAsHashesAndARevokedTokenEndsAtOnce() throws IOException {
    Logins logins = start(null);
    users.put("reader1", Role.READER, List.of("lab"), "correct horse");
    Users.Issued issued = users.issueToken("reader1", "script");
    assertThat(folder.resolve("users.json"))
        .content()
        .contains("reader1")
        .doesNotContain("correct horse", issued.token());
    assertThat(logins.withPassword("reader1", issued.token(), "client").groups())
        .containsExactly("lab");
    assertThatThrownBy(() -> logins.withPassword("admin", issued.token(), "client"))
        .hasMessageContaining("wrong");

    users.revokeToken("reader1", issued.id());
    assertThatThrownBy(() -> logins.withToken(issued.token(), "client"))
        .hasMessageContaining("revoked");
  }

  @Test
  void repeatedFailuresMakeThatClientWaitEverLongerEvenWithTheRightPassword() throws IOException {
    Logins logins = start(null);
    users.put("reader1", null, null, "correct horse");
    for (int i = 0; i < 5; i++) {
      assertThatThrownBy(() -> logins.withPassword("reader1", "guess", "guesser"))
          .hasMessageContaining("wrong");
    }
    assertThatThrownBy(() -> logins.withPassword("reader1", "correct horse", "guesser"))
        .hasMessageContaining("Try again in 2 seconds");
    assertThat(logins.withPassword("reader1", "correct horse", "elsewhere").name())
        .isEqualTo("reader1");

    now = now.plusSeconds(2);
    assertThatThrownBy(() -> logins.withPassword("reader1", "guess", "guesser"))
        .hasMessageContaining("wrong");
    assertThatThrownBy(() -> logins.withPassword("reader1", "guess", "guesser"))
        .hasMessageContaining("Try again in 4 seconds");
    now = now.plusSeconds(4);
    assertThat(logins.withPassword("reader1", "correct horse", "guesser").name())
        .isEqualTo("reader1");
  }

  @Test
  void theLastAdminStays() throws IOException {
    start(null);
    assertThatThrownBy(() -> users.remove("admin")).hasMessageContaining("last admin");
    assertThatThrownBy(() -> users.put("admin", Role.READER, null, null))
        .hasMessageContaining("last admin");
  }
}
