package homburg.imports;

import homburg.core.Verdict;
import java.util.List;
import java.util.Optional;

/**
 * What an import did. After a dry run, or when errors have stopped it, the counts say what it would
 * have done.
 *
 * @param loaded whether the objects were written, which they are not in a dry run or if errors
 *     stopped them all
 * @param created the number of new objects, FILEs included
 * @param updated the number of objects that got a new version
 * @param unchanged the number of objects that were already as the input has them
 * @param top the pids of the first hundred objects that are not part of another from the input
 * @param errors the faults, in the order of their files and rows
 * @param warnings what was accepted but deserves a look
 * @param duplicates the files whose bytes are not new
 * @param accounts what became of each object, if the format loads them one by one, and otherwise
 *     empty
 * @param tables how the columns of each table were read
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
    List<Account> accounts,
    List<TableReport> tables)
    implements Verdict {
  static final int MOST_TOP = 100;

  /** A report on an input that has no tables. */
  public ImportReport(
      boolean loaded,
      int created,
      int updated,
      int unchanged,
      List<String> top,
      List<Problems.Problem> errors,
      List<Problems.Problem> warnings,
      List<Duplicate> duplicates,
      List<Account> accounts) {
    this(
        loaded,
        created,
        updated,
        unchanged,
        top,
        errors,
        warnings,
        duplicates,
        accounts,
        List.of());
  }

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
   * What became of one object of the input.
   *
   * @param pid empty if the file is too damaged to tell
   * @param file the path in the input of the file that describes it
   * @param outcome imported, draft, updated, unchanged or failed
   * @param reason why it is a draft, failed or was passed over, or else empty
   * @param checksums one for each version of each datastream
   */
  public record Account(
      String pid, String file, String outcome, String reason, List<Check> checksums) {}

  /**
   * The result of checking one version of a datastream against the checksum that the input states.
   *
   * @param type the algorithm, such as SHA-256
   * @param digest the stated checksum
   * @param result verified, mismatch, none if no checksum is stated, or unchecked if the bytes or
   *     the algorithm are not at hand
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
