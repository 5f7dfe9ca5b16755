package homburg.imports;

import java.util.List;

/**
 * What an import did, or if it was a dry run or has errors, what it would have done.
 *
 * @param loaded whether the repository was changed
 * @param created objects, FILEs included, as are {@code updated} and {@code unchanged}
 * @param top the first hundred objects that are not part of another from the input
 */
public record ImportReport(
    boolean loaded,
    int created,
    int updated,
    int unchanged,
    List<String> top,
    List<Problems.Problem> errors,
    List<Problems.Problem> warnings,
    List<Duplicate> duplicates) {
  /**
   * A file whose bytes are not new. It is imported all the same.
   *
   * @param heldBy stored objects with those bytes
   * @param sameAs an earlier file of the input with those bytes, or empty
   */
  public record Duplicate(String file, List<String> heldBy, String sameAs) {}
}
