/** Neuma's archives of corpuses. */
@NullMarked
package homburg.neuma;

import org.jspecify.annotations.NullMarked;
