/** The OCFL storage root. This is the only package that uses ocfl-java. */
@NullMarked
package homburg.ocfl;

import org.jspecify.annotations.NullMarked;
