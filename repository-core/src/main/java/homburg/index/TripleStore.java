package homburg.index;

import java.net.URI;

/**
 * A store that speaks SPARQL 1.1 Query and Update. It must run each update request as one
 * transaction.
 *
 * @param user empty if it needs no login
 */
public record TripleStore(URI query, URI update, String user, String password) {
  @Override
  public String toString() {
    return query.toString();
  }
}
