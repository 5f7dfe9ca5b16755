package homburg.disseminators.builtin;

import homburg.annotations.Internal;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.text.Texts;
import java.util.List;
import java.util.Map;

/**
 * The text of a document, or of the captions inside a video. It is extracted once, and slices are
 * cut from that.
 *
 * <p>It has no state, so one instance may serve many threads.
 */
public final class TextPresentation implements Disseminator {
  public static final String NAME = "TEXT_PRESENTATION";

  private static final String MEDIA_TYPE = "text/plain; charset=UTF-8";
  private static final Parameter.Count START =
      Parameter.Count.start("Where the slice starts, in Unicode code points from 0");
  private static final Parameter.Count LENGTH =
      Parameter.Count.bound("maxChars", "Greatest length in Unicode code points");

  /** For {@link java.util.ServiceLoader}. */
  @Internal
  public TextPresentation() {}

  @Internal
  @Override
  public String name() {
    return NAME;
  }

  @Internal
  @Override
  public String description() {
    return "The text, or a slice of it, in UTF-8.";
  }

  @Internal
  @Override
  public List<Parameter> parameters() {
    return List.of(START, LENGTH);
  }

  @Internal
  @Override
  public String revision() {
    return "3";
  }

  @Internal
  @Override
  public boolean accepts(Source source) {
    return source.content().map(Input::mediaType).filter(Texts::reads).isPresent()
        || (source.content().isPresent() && VideoCaptions.count(source.object()) > 0);
  }

  @Internal
  @Override
  public Rendering plan(Source source, Arguments arguments) {
    int start = arguments.number(START);
    int length = arguments.number(LENGTH);
    if (start == 0 && length == Integer.MAX_VALUE) {
      Input file = source.content().orElseThrow();
      if (!Texts.reads(file.mediaType())) {
        return new Rendering(MEDIA_TYPE, VideoCaptions.text(source));
      }
      return new Rendering(
          MEDIA_TYPE,
          (target, tools) -> tools.texts().extract(file.path(), file.mediaType(), target));
    }
    Input whole = source.presentation(NAME, Map.of()).orElseThrow();
    return new Rendering(
        MEDIA_TYPE, (target, tools) -> Texts.slice(whole.path(), start, length, target));
  }
}
