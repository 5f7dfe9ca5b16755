/** The REST API. Each route is a few lines over {@link homburg.Homburg}. */
@NullMarked
package homburg.routes;

import org.jspecify.annotations.NullMarked;
