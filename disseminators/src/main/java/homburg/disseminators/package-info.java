/** The interface that a disseminator implements, and what it is given to work with. */
@NullMarked
package homburg.disseminators;

import org.jspecify.annotations.NullMarked;
