package homburg.exports;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/**
 * Writes an object and all below it. Implementations are found by {@link java.util.ServiceLoader}.
 */
public interface ExportFormat {
  /** The name in commands and URLs. */
  String name();

  String mediaType();

  /** Of the file that it writes, without a dot. */
  String extension();

  /** Streams the export, and leaves the stream open. */
  void write(Selection selection, OutputStream out) throws IOException;

  static ExportFormat named(String name) {
    List<ExportFormat> formats =
        ServiceLoader.load(ExportFormat.class).stream().map(ServiceLoader.Provider::get).toList();
    return formats.stream()
        .filter(format -> format.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new HomburgException(
                    Reason.NOT_FOUND,
                    "There is no export format '"
                        + name
                        + "'. Use "
                        + formats.stream()
                            .map(ExportFormat::name)
                            .sorted()
                            .collect(Collectors.joining(", "))
                        + "."));
  }
}
