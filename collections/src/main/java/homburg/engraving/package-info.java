/** Drawing scores with Verovio. */
@NullMarked
package homburg.engraving;

import org.jspecify.annotations.NullMarked;
