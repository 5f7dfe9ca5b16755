package homburg.identification;

import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageInputStream;

/** Opens files for ImageIO, through the buffered stream that TwelveMonkeys registers. */
@Internal
public final class ImageStreams {
  private ImageStreams() {}

  /** The caller closes it. */
  public static ImageInputStream open(Path file) throws IOException {
    ImageInputStream in = ImageIO.createImageInputStream(file.toFile());
    if (in == null) {
      throw new FileSystemException(file.toString());
    }
    return in;
  }
}
