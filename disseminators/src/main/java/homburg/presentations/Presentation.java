package homburg.presentations;

import java.util.function.Supplier;

/** One presentation, planned but perhaps not yet made. */
public final class Presentation {
  private final String key;
  private final String mediaType;
  private final Supplier<DiskCache.Lease> opener;

  Presentation(String key, String mediaType, Supplier<DiskCache.Lease> opener) {
    this.key = key;
    this.mediaType = mediaType;
    this.opener = opener;
  }

  /** A digest of all that the result depends on: it changes whenever the result would. */
  public String key() {
    return key;
  }

  public String mediaType() {
    return mediaType;
  }

  /** The result, from the cache or made now. Close it when it has been read. */
  public DiskCache.Lease open() {
    return opener.get();
  }
}
