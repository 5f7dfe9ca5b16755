/** Importing a tree of folders. */
@NullMarked
package homburg.folders;

import org.jspecify.annotations.NullMarked;
