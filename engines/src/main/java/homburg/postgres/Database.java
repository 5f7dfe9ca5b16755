package homburg.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Workers;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.LoggerFactory;

/**
 * The connections to PostgreSQL.
 *
 * <p>A lock lasts as long as its transaction, and PostgreSQL ends one that falls silent. So a
 * server that dies or freezes holds nobody up for long, and one that is only busy has to show signs
 * of life.
 */
final class Database implements Sql, AutoCloseable {
  private static final int CONNECTIONS = 16;
  private static final Duration BETWEEN_SIGNS = Duration.ofSeconds(3);
  private static final String SETTINGS =
      """
      SELECT set_config('idle_in_transaction_session_timeout', '15s', false), set_config('lock_timeout', '25s', false),
        set_config('synchronous_commit', regexp_replace(current_setting('synchronous_commit'), '^off$', 'on'), false)
      """;

  private final HikariDataSource pool;
  private final Set<Transaction> open = ConcurrentHashMap.newKeySet();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Workers.daemons("transactions"));
  private final Future<?> signs;

  Database(String url, Properties login) {
    HikariConfig config = new HikariConfig();
    config.setPoolName("homburg");
    config.setJdbcUrl(url);
    config.setDataSourceProperties(login);
    config.addDataSourceProperty("ApplicationName", "homburg");
    config.addDataSourceProperty("socketTimeout", "40");
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(2);
    config.setConnectionTimeout(3_000);
    config.setValidationTimeout(1_000);
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    config.setConnectionInitSql(SETTINGS);
    try {
      pool = new HikariDataSource(config);
    } catch (RuntimeException e) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "The database cannot be reached ("
              + ExceptionUtils.getRootCause(e).getMessage()
              + "). Check its address, user and password.",
          e);
    }
    signs =
        timer.scheduleWithFixedDelay(
            () -> open.forEach(Transaction::showLife),
            BETWEEN_SIGNS.toMillis(),
            BETWEEN_SIGNS.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  private static HomburgException outage(SQLException cause) {
    LoggerFactory.getLogger(Database.class).debug("The database fails", cause);
    String state = String.valueOf(cause.getSQLState());
    return new HomburgException(
        Reason.UNAVAILABLE,
        state.equals("55P03")
            ? "Another server is still at work on this. Try again shortly."
            : state.matches("null|08.*|57.*|25P03")
                ? "The database does not answer. Try again shortly."
                : "The database refuses: "
                    + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
                    + ".");
  }

  private static <T> List<T> query(
      Connection connection, String statement, Row<T> reader, Object... values)
      throws SQLException {
    try (PreparedStatement prepared = connection.prepareStatement(statement)) {
      for (int i = 0; i < values.length; i++) {
        prepared.setObject(
            i + 1,
            values[i] instanceof Instant moment ? moment.atOffset(ZoneOffset.UTC) : values[i]);
      }
      List<T> rows = new ArrayList<>();
      if (prepared.execute()) {
        try (ResultSet result = prepared.getResultSet()) {
          while (result.next()) {
            rows.add(reader.read(result));
          }
        }
      }
      return rows;
    }
  }

  @Override
  public <T> List<T> query(String statement, Row<T> reader, Object... values) {
    try (Connection connection = pool.getConnection()) {
      return query(connection, statement, reader, values);
    } catch (SQLException e) {
      throw outage(e);
    }
  }

  /** Closing it uncommitted takes it back. */
  Transaction begin() {
    try {
      Transaction transaction = new Transaction(pool.getConnection());
      open.add(transaction);
      return transaction;
    } catch (SQLException e) {
      throw outage(e);
    }
  }

  final class Transaction implements Sql, AutoCloseable {
    private final Connection connection;
    private final ReentrantLock inUse = new ReentrantLock();

    private Transaction(Connection connection) throws SQLException {
      this.connection = connection;
      connection.setAutoCommit(false);
    }

    @Override
    public <T> List<T> query(String statement, Row<T> reader, Object... values) {
      inUse.lock();
      try {
        return Database.query(connection, statement, reader, values);
      } catch (SQLException e) {
        throw outage(e);
      } finally {
        inUse.unlock();
      }
    }

    private void showLife() {
      if (inUse.tryLock()) {
        try {
          if (open.contains(this)) {
            run("SELECT");
          }
        } catch (HomburgException e) {
          open.remove(this);
        } finally {
          inUse.unlock();
        }
      }
    }

    /** If this fails, nobody knows yet whether the transaction stands. */
    void commit() {
      inUse.lock();
      try {
        open.remove(this);
        connection.commit();
      } catch (SQLException e) {
        throw new HomburgException(
            Reason.UNAVAILABLE,
            "The database stopped answering. The change will be there whole or not at all: check"
                + " before you send it again.");
      } finally {
        inUse.unlock();
      }
    }

    @Override
    public void close() {
      inUse.lock();
      try (connection) {
        open.remove(this);
      } catch (SQLException e) {
        LoggerFactory.getLogger(Database.class).debug("A transaction went with its connection", e);
      } finally {
        inUse.unlock();
      }
    }
  }

  /** Takes a lock for as long as this server runs, and says whether it was free. */
  boolean lockForGood(String name) {
    Transaction holder = begin();
    boolean taken =
        holder.one(
            "SELECT pg_try_advisory_lock(hashtext(? || current_schema()))",
            row -> row.getBoolean(1),
            name);
    holder.commit();
    return taken;
  }

  @Override
  public void close() {
    signs.cancel(false);
    timer.shutdown();
    pool.close();
  }
}
