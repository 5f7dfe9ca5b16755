package homburg.oai;

/** One of the protocol's errors, which is answered with 200. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String code;

  Refusal(String code, String message) {
    super(message);
    this.code = code;
  }

  static Refusal badArgument(String message) {
    return new Refusal("badArgument", message);
  }

  String code() {
    return code;
  }
}
