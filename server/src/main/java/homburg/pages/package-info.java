/** Pages for people, rendered from the templates under {@code src/main/jte}. */
@NullMarked
package homburg.pages;

import org.jspecify.annotations.NullMarked;
