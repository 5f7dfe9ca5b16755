/**
 * HTTP Live Streaming of video and sound, with segments that are encoded when they are asked for.
 */
@Internal
@NullMarked
package homburg.disseminators.hls;

import homburg.annotations.Internal;
import org.jspecify.annotations.NullMarked;
