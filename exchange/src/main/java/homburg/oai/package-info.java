/** OAI-PMH 2.0. */
@NullMarked
package homburg.oai;

import org.jspecify.annotations.NullMarked;
