/** Cuts sound into MP3 clips, and draws it as a spectrogram or a waveform. */
@NullMarked
package homburg.disseminators.sound;

import org.jspecify.annotations.NullMarked;
