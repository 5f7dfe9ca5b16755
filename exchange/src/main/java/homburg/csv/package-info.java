/** Objects as the rows of a table, in and out. */
@NullMarked
package homburg.csv;

import org.jspecify.annotations.NullMarked;
