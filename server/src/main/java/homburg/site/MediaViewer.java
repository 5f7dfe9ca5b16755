package homburg.site;

import homburg.core.HomburgException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The image or the players at the top of an object's page.
 *
 * @param picture a still that does not zoom, such as a cover or a spectrogram, or empty
 * @param problem why something cannot be shown, or empty
 */
public record MediaViewer(
    Optional<Image> image,
    List<Player> players,
    String picture,
    String problem,
    boolean hasManifest) {

  static final MediaViewer EMPTY = new MediaViewer(Optional.empty(), List.of(), "", "", false);

  /**
   * One image or page, to be zoomed.
   *
   * @param service its IIIF image service, or empty if it does not zoom
   * @param preview a picture of the whole
   * @param number from 1 to {@code total}
   */
  public record Image(
      String label, String service, String preview, int width, int height, int number, int total) {}

  /**
   * One recording.
   *
   * @param source its MP4 or MP3
   * @param streams its usual HLS stream, and then one for each sound track if there are several
   * @param poster for a sound its spectrogram, or empty
   */
  public record Player(
      boolean video,
      String label,
      String length,
      String source,
      List<Track> streams,
      String poster,
      List<Track> captions) {
    /** Whether the source would have to be transcoded whole before it plays. */
    public boolean isStreamed() {
      return source.contains("/disseminators/") && !streams.isEmpty();
    }
  }

  /** Captions or a stream. {@code language} is null if it is not known. */
  public record Track(String label, String source, @Nullable String language) {}

  public boolean isEmpty() {
    return equals(EMPTY);
  }

  static MediaViewer showing(Image image, boolean hasManifest) {
    return new MediaViewer(Optional.of(image), List.of(), "", "", hasManifest);
  }

  static MediaViewer playing(List<Player> players, String picture, boolean hasManifest) {
    return new MediaViewer(Optional.empty(), players, picture, "", hasManifest);
  }

  static MediaViewer failed(HomburgException cause) {
    return new MediaViewer(Optional.empty(), List.of(), "", cause.getMessage(), false);
  }
}
