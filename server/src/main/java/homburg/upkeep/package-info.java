/** Jobs that go through stored files: preparing their presentations, and measuring them anew. */
@Internal
@NullMarked
package homburg.upkeep;

import homburg.annotations.Internal;
import org.jspecify.annotations.NullMarked;
