/** The vocabulary and the built-in objects, as Turtle, and constants for the terms in them. */
@NullMarked
package homburg.ontologies;

import org.jspecify.annotations.NullMarked;
