/** The data folder, and the few ways in which bytes are put on the disk for good. */
@NullMarked
package homburg.disk;

import org.jspecify.annotations.NullMarked;
