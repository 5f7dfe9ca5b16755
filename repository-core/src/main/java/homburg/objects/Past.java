package homburg.objects;

/**
 * A version that an object had in another repository.
 *
 * @param object as it was then; its {@code modified} is the version's date
 */
public record Past(DigitalObject object, String user, String message) {}
