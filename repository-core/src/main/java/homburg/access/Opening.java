package homburg.access;

import java.time.Instant;

/**
 * How a RIGHTS object stands with the public, for those who tell others what has changed.
 *
 * @param open whether the public has the level now
 * @param since when that last changed, by an edit or because a grant began or ended
 * @param wasOpen whether the public has ever had it
 */
public record Opening(boolean open, Instant since, boolean wasOpen) {}
