package homburg.imports;

import homburg.core.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * What an import did, or if it was a dry run or has errors, what it would have done.
 *
 * @param loaded whether the repository was changed
 * @param created objects, FILEs included, as are {@code updated} and {@code unchanged}
 * @param top the first hundred objects that are not part of another from the input
 * @param accounts for a format that loads one by one, what became of each object
 */
public record ImportReport(
    boolean loaded,
    int created,
    int updated,
    int unchanged,
    List<String> top,
    List<Problems.Problem> errors,
    List<Problems.Problem> warnings,
    List<Duplicate> duplicates,
    List<Account> accounts)
    implements Verdict {
  static final int MOST_TOP = 100;

  @Override
  public Optional<String> failure() {
    return errors.isEmpty()
        ? Optional.empty()
        : Optional.of(
            loaded
                ? "Some objects have errors, and the others were imported. The report lists them."
                : "The input has errors, and nothing was changed. The report lists them.");
  }

  /**
   * One object of the input.
   *
   * @param pid empty if the file is too damaged to tell
   * @param outcome imported, draft, updated, unchanged or failed
   * @param reason why it is a draft, or failed
   */
  public record Account(
      String pid, String file, String outcome, String reason, List<Check> checksums) {}

  /**
   * The checksum of one version of a datastream.
   *
   * @param result verified, mismatch, none, or unchecked if the bytes or the algorithm are not at
   *     hand
   */
  public record Check(
      String datastream, String version, String type, String digest, String result) {}

  /**
   * A file whose bytes are not new. It is imported all the same.
   *
   * @param heldBy stored objects with those bytes
   * @param sameAs an earlier file of the input with those bytes, or empty
   */
  public record Duplicate(String file, List<String> heldBy, String sameAs) {}
}
