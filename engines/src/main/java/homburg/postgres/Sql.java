package homburg.postgres;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Runs statements: each by itself, or all in one transaction. A failure is UNAVAILABLE. */
interface Sql {
  /** Reads the row that a result is at. */
  @FunctionalInterface
  interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** A statement that gives no rows gives an empty list. */
  <T> List<T> query(String statement, Row<T> reader, Object... values);

  default <T> T one(String statement, Row<T> reader, Object... values) {
    return query(statement, reader, values).get(0);
  }

  default void run(String statement, Object... values) {
    query(statement, row -> true, values);
  }
}
