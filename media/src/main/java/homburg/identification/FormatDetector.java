package homburg.identification;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipFile;

/**
 * Tells a plug-in's own file formats from other XML and zip files. Implementations are found by
 * {@link java.util.ServiceLoader}, and are called from many threads, for every such file that is
 * deposited. The first that recognises a file decides.
 */
public interface FormatDetector {
  /**
   * A format that was recognised.
   *
   * @param name the last part of the pid of its file type, such as {@code GPX} for {@code
   *     filetype:GPX}, which the plug-in brings among its built-in objects
   * @param mediaType without parameters
   */
  record Format(String name, String mediaType) {}

  /**
   * Returns the format of an XML document whose root element has this local name, if it knows it.
   */
  default Optional<Format> ofXml(String rootElement) {
    return Optional.empty();
  }

  /**
   * Returns the format of a zip file, if it knows it. It should read little, and must leave the zip
   * open.
   *
   * @throws IOException if the zip is damaged, which is then recorded as the file's problem
   */
  default Optional<Format> ofZip(ZipFile zip) throws IOException {
    return Optional.empty();
  }

  /** What a file says of the work that it holds. Each is empty text if it is not stated. */
  record Work(String title, String creator) {}

  /**
   * Reads what a file says of its work, which a deposit takes where it is given nothing else.
   *
   * @param format the {@link Format#name} of any text or zip; give nothing unless it is yours
   */
  default Optional<Work> workIn(Path file, String format) throws IOException {
    return Optional.empty();
  }
}
