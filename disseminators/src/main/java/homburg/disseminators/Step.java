package homburg.disseminators;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** A rendering of a FILE's content that has no route of its own, but is cached like any other. */
public record Step(
    String name,
    List<Parameter> parameters,
    Predicate<String> mediaTypes,
    BiFunction<Source, Arguments, Rendering> planner)
    implements Disseminator {
  @Override
  public String description() {
    return "A step towards something else.";
  }

  @Override
  public boolean accepts(Source source) {
    return source.content().map(Input::mediaType).filter(mediaTypes).isPresent();
  }

  @Override
  public Rendering plan(Source source, Arguments arguments) {
    return planner.apply(source, arguments);
  }
}
