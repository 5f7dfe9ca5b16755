package homburg.changes;

import homburg.access.Caller;
import homburg.core.HomburgException;
import homburg.disk.Upload;
import java.util.List;
import java.util.stream.Stream;

/**
 * Edits to one or many objects. It makes at most one version of each, and none of an object that it
 * leaves as it was.
 *
 * @param message why, for the audit trail
 * @param dryRun whether only to check
 */
public record Change(Caller caller, String message, List<Edit> edits, boolean dryRun) {
  private static final int LONGEST_MESSAGE = 2_000;

  public Change {
    edits = List.copyOf(edits);
    if (message.length() > LONGEST_MESSAGE) {
      throw HomburgException.invalid(
          "The message is longer than " + LONGEST_MESSAGE + " characters. Shorten it.");
    }
  }

  public Change(Caller caller, String message, Edit... edits) {
    this(caller, message, List.of(edits), false);
  }

  public boolean purges() {
    return edits.stream().anyMatch(Edit.Purge.class::isInstance);
  }

  List<Upload> uploads() {
    return edits.stream()
        .flatMap(
            edit ->
                edit instanceof Edit.PutDatastream put
                    ? Stream.ofNullable(put.upload())
                    : edit instanceof Edit.Recall recall
                        ? recall.uploads().stream()
                        : Stream.empty())
        .toList();
  }
}
