/** The one way in which objects change: a {@link homburg.changes.Change}, whole or not at all. */
@NullMarked
package homburg.changes;

import org.jspecify.annotations.NullMarked;
