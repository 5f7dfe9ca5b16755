package homburg.objects;

import java.time.Instant;

/** One entry of an object's audit trail: who changed it, when and why. */
public record Version(int number, Instant created, String user, String message) {}
