package homburg.postgres;

import homburg.users.Document;
import java.util.function.UnaryOperator;

/** The users' document, which is read again whenever its revision is seen to differ. */
final class SharedUsers implements Document {
  private final Database database;
  private volatile Revision known;

  private record Revision(long number, String text) {}

  SharedUsers(Database database) {
    this.database = database;
    known = stored(database, "");
  }

  private static Revision stored(Sql sql, String lock) {
    return sql.one(
        "SELECT revision, users FROM homburg_users" + lock,
        row -> new Revision(row.getLong(1), row.getString(2)));
  }

  void refreshTo(long revision) {
    if (known.number() != revision) {
      reload();
    }
  }

  private synchronized void reload() {
    known = stored(database, "");
  }

  @Override
  public String read() {
    return known.text();
  }

  @Override
  public void update(UnaryOperator<String> change) {
    try (Database.Transaction transaction = database.begin()) {
      transaction.run(
          "UPDATE homburg_users SET revision = revision + 1, users = ?",
          change.apply(stored(transaction, " FOR UPDATE").text()));
      transaction.commit();
    }
    reload();
  }

  @Override
  public String toString() {
    return "The table homburg_users";
  }
}
