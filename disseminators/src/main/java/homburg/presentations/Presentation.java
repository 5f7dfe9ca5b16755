package homburg.presentations;

import java.util.Optional;
import java.util.function.Supplier;

/** One presentation, planned but perhaps not yet made. */
public final class Presentation {
  private final String key;
  private final String mediaType;
  private final DiskCache cache;
  private final Supplier<DiskCache.Lease> opener;

  Presentation(String key, String mediaType, DiskCache cache, Supplier<DiskCache.Lease> opener) {
    this.cache = cache;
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

  /** The same, opened in another way. */
  Presentation openedBy(Supplier<DiskCache.Lease> other) {
    return new Presentation(key, mediaType, cache, other);
  }

  /** The result, if it is in the cache and no larger than this. */
  public Optional<DiskCache.Lease> ifCached(long mostBytes) {
    return cache.hit(key, mostBytes);
  }

  /** The result, from the cache or made now. Close it when it has been read. */
  public DiskCache.Lease open() {
    return opener.get();
  }
}
