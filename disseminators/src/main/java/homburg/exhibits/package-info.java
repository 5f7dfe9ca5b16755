/** What plug-ins add to the page of an object. */
@NullMarked
package homburg.exhibits;

import org.jspecify.annotations.NullMarked;
