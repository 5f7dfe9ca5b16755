package homburg.objects;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The properties of one subject with their values, unmodifiable and in the order given. It takes a
 * fraction of the memory of a hash map, which decides how many objects the cache holds.
 */
final class PropertyMap extends AbstractMap<Node, List<Node>> {
  /** Up to here a search from the start is as quick as hashing. */
  private static final int LARGEST = 32;

  private final List<Node> properties;
  private final List<List<Node>> values;

  private PropertyMap(Map<Node, List<Node>> given) {
    properties = List.copyOf(given.keySet());
    values = List.copyOf(given.values());
  }

  /** The given map must not be changed afterwards. */
  static Map<Node, List<Node>> of(Map<Node, List<Node>> given) {
    return given.size() > LARGEST ? Collections.unmodifiableMap(given) : new PropertyMap(given);
  }

  @Override
  public @Nullable List<Node> get(@Nullable Object property) {
    int hash = Objects.hashCode(property);
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).hashCode() == hash && properties.get(i).equals(property)) {
        return values.get(i);
      }
    }
    return null;
  }

  @Override
  public List<Node> getOrDefault(@Nullable Object property, List<Node> otherwise) {
    List<Node> found = get(property);
    return found == null ? otherwise : found;
  }

  @Override
  public void forEach(BiConsumer<? super Node, ? super List<Node>> action) {
    for (int i = 0; i < properties.size(); i++) {
      action.accept(properties.get(i), values.get(i));
    }
  }

  @Override
  public Set<Map.Entry<Node, List<Node>>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Map.Entry<Node, List<Node>>> iterator() {
        return IntStream.range(0, size())
            .mapToObj(i -> Map.entry(properties.get(i), values.get(i)))
            .iterator();
      }

      @Override
      public int size() {
        return properties.size();
      }
    };
  }
}
