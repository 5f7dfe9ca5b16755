/**
 * Tables as people save them: reading their rows, dates and numbers, and writing cells that stay
 * text.
 */
@NullMarked
package homburg.tables;

import org.jspecify.annotations.NullMarked;
