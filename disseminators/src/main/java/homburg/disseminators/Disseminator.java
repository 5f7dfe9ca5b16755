package homburg.disseminators;

import java.util.List;

/**
 * Makes one kind of presentation. Implementations are found by {@link java.util.ServiceLoader},
 * need a public constructor without arguments, and are called from many threads.
 *
 * <p>Rights, bindings, caching and errors are handled around it. It is asked about the object that
 * was requested, or about those that the model's {@code hb:presents} leads to.
 */
public interface Disseminator {
  /** The name in URLs and in {@code hb:disseminator}: letters, digits and underscores. */
  String name();

  /** One sentence on what it gives. */
  String description();

  default List<Parameter> parameters() {
    return List.of();
  }

  /** Part of every cache key. Change it when the same input would give another result. */
  default String revision() {
    return "1";
  }

  /**
   * Whether it stands beside another of its name, and is asked about the objects that that one does
   * not accept.
   */
  default boolean supplements() {
    return false;
  }

  /** Whether it can present this very object. It must be quick, and read no file. */
  boolean accepts(Source source);

  /**
   * Says what would be made, without making it. This runs on every request, even for a cached
   * result. Whatever it asks of the source goes into the cache key, so the renderer may ask for
   * nothing more.
   *
   * @throws homburg.core.HomburgException if the arguments do not fit
   */
  Rendering plan(Source source, Arguments arguments);
}
