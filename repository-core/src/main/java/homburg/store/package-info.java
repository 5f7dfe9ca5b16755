/**
 * The committed objects. It joins the journal, which makes a change durable and whole, to OCFL,
 * which keeps it.
 */
@NullMarked
package homburg.store;

import org.jspecify.annotations.NullMarked;
