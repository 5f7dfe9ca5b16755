/** The import of Fedora 3's objects. */
@NullMarked
package homburg.migration;

import org.jspecify.annotations.NullMarked;
