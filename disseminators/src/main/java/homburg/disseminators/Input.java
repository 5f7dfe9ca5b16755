package homburg.disseminators;

import java.nio.file.Path;

/** Bytes that a rendering draws on. */
public interface Input {
  /** Without parameters. */
  String mediaType();

  /**
   * The file, which has no extension and must not be changed. Only a renderer may ask for it.
   *
   * @throws homburg.core.HomburgException if it could not be made or fetched
   */
  Path path();
}
