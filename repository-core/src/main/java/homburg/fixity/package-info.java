/** Finding out whether what is stored is still what was written, on request and on a schedule. */
@NullMarked
package homburg.fixity;

import org.jspecify.annotations.NullMarked;
