package homburg.disseminators;

import java.io.IOException;
import java.nio.file.Path;

/** A presentation that can be made. */
public record Rendering(String mediaType, Renderer renderer) {
  /** Does the work. It is called once for all who ask for the same thing. */
  @FunctionalInterface
  public interface Renderer {
    /**
     * Writes the whole result, or throws. Only a {@code text/*} result may be empty.
     *
     * @throws homburg.core.HomburgException with the reason UNPROCESSABLE if the input cannot be
     *     decoded
     */
    void render(Path target, Tools tools) throws IOException;
  }
}
