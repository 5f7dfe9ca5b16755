/** Who is calling, and what RIGHTS objects let them see. */
@NullMarked
package homburg.access;

import org.jspecify.annotations.NullMarked;
