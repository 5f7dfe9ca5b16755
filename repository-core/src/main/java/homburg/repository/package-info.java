/** The way into the core: {@link homburg.repository.Repository}, which works without HTTP. */
@NullMarked
package homburg.repository;

import org.jspecify.annotations.NullMarked;
