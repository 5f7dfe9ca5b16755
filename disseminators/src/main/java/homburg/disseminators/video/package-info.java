/** Cuts videos into MPEG-2 and H.264 clips. */
@NullMarked
package homburg.disseminators.video;

import org.jspecify.annotations.NullMarked;
