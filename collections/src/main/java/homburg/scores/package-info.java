/** Reading MEI and MusicXML into one form, and what is computed from that. */
@NullMarked
package homburg.scores;

import org.jspecify.annotations.NullMarked;
