package homburg.store;

import java.util.List;

/**
 * The updates of the commits after one position and up to another, oldest first. A repair may add
 * one without a commit.
 */
public record Commits(List<Update> updates, long from, long to) {}
