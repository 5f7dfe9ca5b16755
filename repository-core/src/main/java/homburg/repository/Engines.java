package homburg.repository;

import homburg.index.TripleStore;
import homburg.ocfl.Volume;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What stands in for parts of the data folder. Each may be left out.
 *
 * @param objects in the place of the OCFL storage root
 * @param journal in the place of the journal and the file of users; it lets several servers write
 * @param index in the place of the embedded resource index
 */
public record Engines(
    Volume.@Nullable Opener objects,
    @Nullable Supplier<Coordinator> journal,
    @Nullable TripleStore index) {
  /** Everything in the data folder. */
  public static final Engines EMBEDDED = new Engines(null, null, null);
}
