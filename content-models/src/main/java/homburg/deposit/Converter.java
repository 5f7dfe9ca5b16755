package homburg.deposit;

import homburg.annotations.Internal;
import homburg.objects.Pid;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Makes preservation files from deposited ones, such as a TIFF from a JPEG. It is called from many
 * threads.
 */
public interface Converter {

  /**
   * Whether it can make a file of this file type, such as {@code filetype:TIFF}, from one of this
   * media type.
   */
  boolean converts(String mediaType, Pid fileType);

  /**
   * Writes the new file to {@code target}. It is called only for what {@link #converts} accepts.
   *
   * @return a sentence on how the file was made, which becomes its {@code hb:productionMethod}
   * @throws homburg.core.HomburgException as UNPROCESSABLE if this file cannot be converted; the
   *     deposit then goes on with a warning
   */
  String convert(Path original, String mediaType, Pid fileType, Path target) throws IOException;

  /** Converts as {@link #convert} does, and also tells what the new file lacks. */
  @Internal
  default Conversion convertAndTell(Path original, String mediaType, Pid fileType, Path target)
      throws IOException {
    return new Conversion(convert(original, mediaType, fileType, target), List.of());
  }
}
