/** What is derived from the objects and kept up behind the commits, such as the resource index. */
@NullMarked
package homburg.followers;

import org.jspecify.annotations.NullMarked;
