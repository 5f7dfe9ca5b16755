/** What several servers share in PostgreSQL: the journal and its lock, users, logins and jobs. */
@NullMarked
package homburg.postgres;

import org.jspecify.annotations.NullMarked;
