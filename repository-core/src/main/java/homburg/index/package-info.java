/** The resource index and SPARQL. This is the only package that uses RDF4J. */
@NullMarked
package homburg.index;

import org.jspecify.annotations.NullMarked;
