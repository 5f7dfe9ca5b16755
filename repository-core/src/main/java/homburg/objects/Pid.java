package homburg.objects;

import homburg.core.HomburgException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The persistent identifier of an object: segments of {@code A-Z a-z 0-9 . _ ~ -} or {@code %HH},
 * joined by colons, at most 255 characters, case-sensitive.
 */
public record Pid(String value) implements Comparable<Pid> {
  /** What every object's IRI starts with. */
  public static final String NAMESPACE = "info:fedora/";

  private static final int LONGEST = 255;

  public Pid {
    if (!isValid(value)) {
      throw HomburgException.invalid(
          ("'%s' is not a pid. A pid is one or more segments joined by ':', each of A-Z a-z 0-9 . _"
                  + " ~ - or %%HH, at most 255 characters in all. '.', '..' and 'homburg:def' are"
                  + " reserved.")
              .formatted(value.length() > 300 ? value.substring(0, 300) + "…" : value));
    }
  }

  public static Pid mint() {
    return of(UUID.randomUUID());
  }

  private static Pid of(UUID uuid) {
    return new Pid("uuid:" + uuid);
  }

  /**
   * A minted pid that is the same whenever these names are, so that work done twice meets itself.
   */
  public static Pid derived(Object... names) {
    return of(
        UUID.nameUUIDFromBytes(
            Arrays.stream(names)
                .map(String::valueOf)
                .collect(Collectors.joining("\0"))
                .getBytes(StandardCharsets.UTF_8)));
  }

  /** The pid of the object that has exactly this IRI. */
  public static Optional<Pid> of(Node node) {
    return node.isURI() && node.getURI().startsWith(NAMESPACE)
        ? parse(node.getURI().substring(NAMESPACE.length()))
        : Optional.empty();
  }

  /** Any text as one segment, with what a pid cannot hold written as {@code %HH}. */
  public static String segment(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("%7E", "~");
  }

  /**
   * A pid as people type it: in full, as its IRI, or without a usual prefix such as {@code model:}.
   */
  public static Pid abbreviated(String typed, String prefix) {
    String value = typed.strip().replaceFirst("^" + NAMESPACE, "");
    return new Pid(value.contains(":") ? value : prefix + value);
  }

  public static Optional<Pid> parse(String value) {
    return isValid(value) ? Optional.of(new Pid(value)) : Optional.empty();
  }

  /**
   * The object that alone may speak of a node: its own IRI, a datastream, a fragment or a stored
   * blank node.
   */
  public static Optional<Pid> owning(Node node) {
    String name;
    if (node.isBlank()) {
      name = node.getBlankNodeLabel();
    } else if (node.isURI() && node.getURI().startsWith(NAMESPACE)) {
      name = node.getURI().substring(NAMESPACE.length());
    } else {
      return Optional.empty();
    }
    int end = 0;
    while (end < name.length() && name.charAt(end) != '/' && name.charAt(end) != '#') {
      end++;
    }
    return parse(name.substring(0, end));
  }

  private static boolean isValid(String value) {
    // URLs cannot carry dots alone, and the vocabulary's terms would be fragments of homburg:def.
    if (value.length() > LONGEST
        || value.equals(".")
        || value.equals("..")
        || value.equals("homburg:def")) {
      return false;
    }
    boolean inSegment = false;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean fits =
          switch (c) {
            case ':' -> inSegment;
            case '%' ->
                i + 2 < value.length() && isHex(value.charAt(i + 1)) && isHex(value.charAt(i + 2));
            case '.', '_', '~', '-' -> true;
            default -> c < 128 && Character.isLetterOrDigit(c);
          };
      if (!fits) {
        return false;
      }
      inSegment = c != ':';
    }
    return inSegment;
  }

  private static boolean isHex(char c) {
    return c < 128 && Character.digit(c, 16) >= 0;
  }

  public String iri() {
    return NAMESPACE + value;
  }

  public Node node() {
    return NodeFactory.createURI(iri());
  }

  /** The IRI of one of this object's datastreams. */
  public Node datastream(String id) {
    return NodeFactory.createURI(iri() + "/" + id);
  }

  /** This pid as one segment of a URL's path. */
  public String inUrl() {
    return value.replace("%", "%25");
  }

  @Override
  public int compareTo(Pid other) {
    return value.compareTo(other.value);
  }

  @Override
  public String toString() {
    return value;
  }
}
