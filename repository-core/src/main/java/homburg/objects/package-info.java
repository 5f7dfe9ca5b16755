/** What the repository keeps: objects, each a graph with datastreams under a pid. All immutable. */
@NullMarked
package homburg.objects;

import org.jspecify.annotations.NullMarked;
