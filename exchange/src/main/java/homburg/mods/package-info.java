/** MODS: records turned into statements by a site's rules, and objects written as records. */
@Internal
@NullMarked
package homburg.mods;

import homburg.annotations.Internal;
import org.jspecify.annotations.NullMarked;
