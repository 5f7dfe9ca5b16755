/** Extracts the text of documents as UTF-8, and slices it by code points. */
@NullMarked
package homburg.disseminators.text;

import org.jspecify.annotations.NullMarked;
