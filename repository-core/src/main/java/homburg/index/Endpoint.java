package homburg.index;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.impl.conn.PoolingHttpClientConnectionManager;
import org.apache.jena.graph.Node;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.http.client.SPARQLProtocolSession;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.slf4j.LoggerFactory;

/** The requests to a {@link TripleStore}. Any failure to get an answer is UNAVAILABLE. */
final class Endpoint implements Closeable {
  private static final int CONNECTIONS = 64;
  private static final int TO_CONNECT_MILLIS = 3_000;
  private static final int TO_ANSWER_SECONDS = 120;

  private final TripleStore store;
  private final CloseableHttpClient http;
  private final SPARQLRepository repository;

  Endpoint(TripleStore store) {
    this.store = store;
    PoolingHttpClientConnectionManager pool = new PoolingHttpClientConnectionManager();
    pool.setMaxTotal(CONNECTIONS);
    pool.setDefaultMaxPerRoute(CONNECTIONS);
    pool.setValidateAfterInactivity(200);
    http =
        HttpClients.custom()
            .setConnectionManager(pool)
            .disableRedirectHandling()
            .setDefaultRequestConfig(
                RequestConfig.custom()
                    .setConnectTimeout(TO_CONNECT_MILLIS)
                    .setConnectionRequestTimeout(TO_CONNECT_MILLIS)
                    .setSocketTimeout(1000 * TO_ANSWER_SECONDS)
                    .build())
            .build();
    repository =
        new SPARQLRepository(store.query().toString(), store.update().toString()) {
          @Override
          protected SPARQLProtocolSession createSPARQLProtocolSession() {
            SPARQLProtocolSession session = super.createSPARQLProtocolSession();
            // XML cannot carry every character of a literal.
            session.setPreferredTupleQueryResultFormat(TupleQueryResultFormat.JSON);
            session
                .getParserConfig()
                .set(BasicParserSettings.VERIFY_URI_SYNTAX, false)
                .set(BasicParserSettings.VERIFY_LANGUAGE_TAGS, false);
            return session;
          }
        };
    repository.setHttpClient(http);
    if (!store.user().isEmpty()) {
      repository.setAdditionalHttpHeaders(
          Map.of(
              "Authorization",
              "Basic "
                  + Base64.getEncoder()
                      .encodeToString(
                          (store.user() + ":" + store.password())
                              .getBytes(StandardCharsets.UTF_8))));
    }
    repository.init();
  }

  <T> T ask(String query, int seconds, Function<Query, T> evaluation) {
    return request(
        connection -> {
          Query prepared = connection.prepareQuery(QueryLanguage.SPARQL, query);
          prepared.setMaxExecutionTime(seconds);
          return evaluation.apply(prepared);
        });
  }

  /** The rows of a SELECT whose variables are all bound, each with its values in their order. */
  List<List<Node>> select(String query) {
    return ask(
        query,
        TO_ANSWER_SECONDS,
        prepared -> {
          try (TupleQueryResult result = ((TupleQuery) prepared).evaluate()) {
            List<String> names = result.getBindingNames();
            return result.stream()
                .map(
                    row -> names.stream().map(name -> Rdf4jTerms.node(row.getValue(name))).toList())
                .toList();
          }
        });
  }

  void update(String request) {
    request(
        connection -> {
          connection.prepareUpdate(QueryLanguage.SPARQL, request).execute();
          return true;
        });
  }

  private <T> T request(Function<RepositoryConnection, T> work) {
    try (RepositoryConnection connection = repository.getConnection()) {
      return work.apply(connection);
    } catch (RDF4JException e) {
      Throwable cause = ExceptionUtils.getRootCause(e);
      if (cause instanceof HomburgException refusal) {
        throw refusal;
      }
      if (ExceptionUtils.indexOfType(e, MalformedQueryException.class) >= 0) {
        throw HomburgException.invalid("The triple store refuses this: " + cause.getMessage());
      }
      LoggerFactory.getLogger(Endpoint.class)
          .warn("The triple store at {} fails: {}", store, cause.toString());
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "The triple store does not answer, or not in time. Try again shortly.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    try (http) {
      repository.shutDown();
    }
  }
}
