package homburg.disseminators.image;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Optional;

/** One picture in a file, and a way to decode it. Sizes and rows are as stored, not yet upright. */
interface PixelSource {
  /** Takes a decoded picture from top to bottom. */
  interface Sink {
    /**
     * Comes first, with the size that is decoded, and again for each further frame.
     *
     * @param profile what the samples mean; it goes before the bands' own colour model
     */
    void begin(Size decoded, Optional<byte[]> profile);

    /** Takes the next rows, at full width. The band may be overwritten afterwards. */
    void accept(BufferedImage band);
  }

  Size size();

  /** From 1 to 8, as in EXIF. */
  default int orientation() {
    return 1;
  }

  /** Roughly the heap that {@link #decode} takes, in bytes. */
  long memory(Size wanted);

  /** Decodes at the wanted size or any larger one, whichever is cheapest. */
  void decode(Size wanted, Sink sink) throws IOException;
}
