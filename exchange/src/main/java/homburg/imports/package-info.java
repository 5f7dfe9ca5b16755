/**
 * What every import shares: its input, its plan, the check of the whole, and the loading in chunks.
 */
@NullMarked
package homburg.imports;

import org.jspecify.annotations.NullMarked;
