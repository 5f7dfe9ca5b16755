/** Makes preservation copies of sound and video, and compares them with their originals. */
@Internal
@NullMarked
package homburg.preservation;

import homburg.annotations.Internal;
import org.jspecify.annotations.NullMarked;
