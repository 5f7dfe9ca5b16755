/**
 * From a request to a presentation: following bindings, checking rights, and caching the result.
 */
@NullMarked
package homburg.presentations;

import org.jspecify.annotations.NullMarked;
