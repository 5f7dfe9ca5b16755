/** BagIt (RFC 8493, and its drafts from 0.93), in and out. */
@NullMarked
package homburg.bags;

import org.jspecify.annotations.NullMarked;
