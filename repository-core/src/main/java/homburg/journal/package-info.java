/** The write-ahead journal: a change is acknowledged once its record here is synced. */
@NullMarked
package homburg.journal;

import org.jspecify.annotations.NullMarked;
