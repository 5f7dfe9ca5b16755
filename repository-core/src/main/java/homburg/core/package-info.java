/** What every part of Homburg shares: the one error family, and the limits on input and work. */
@NullMarked
package homburg.core;

import org.jspecify.annotations.NullMarked;
