package homburg.deposit;

import homburg.objects.Pid;
import java.io.IOException;
import java.nio.file.Path;

/** Makes files of one type from files of another. The media engines plug in here. */
public interface Converter {
  /** Whether it can make a file of this FILETYPEDEFINITION from one of this media type. */
  boolean converts(String mediaType, Pid fileType);

  /**
   * Writes the new file, and says in a sentence how it was made.
   *
   * @throws homburg.core.HomburgException UNPROCESSABLE if this file cannot be converted
   */
  String convert(Path original, String mediaType, Pid fileType, Path target) throws IOException;
}
