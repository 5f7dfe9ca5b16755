/**
 * Reading and writing RDF and XML so that order and every character survive, and nothing is
 * fetched.
 */
@NullMarked
package homburg.syntax;

import org.jspecify.annotations.NullMarked;
