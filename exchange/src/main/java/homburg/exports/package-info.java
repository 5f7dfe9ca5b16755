/** What every export shares. */
@NullMarked
package homburg.exports;

import org.jspecify.annotations.NullMarked;
