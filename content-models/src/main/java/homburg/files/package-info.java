/** FILE objects: their file types, technical properties and TECHNICAL datastream. */
@NullMarked
package homburg.files;

import org.jspecify.annotations.NullMarked;
