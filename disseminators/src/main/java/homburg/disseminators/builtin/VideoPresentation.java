package homburg.disseminators.builtin;

import static homburg.disseminators.builtin.SoundPresentation.LENGTH;
import static homburg.disseminators.builtin.SoundPresentation.START;
import static homburg.disseminators.builtin.SoundPresentation.TRACK;

import homburg.annotations.Internal;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.video.Videos;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** A clip of a video. */
@Internal
public final class VideoPresentation implements Disseminator {
  private static final Parameter.Choice FORMAT =
      new Parameter.Choice(
          "format",
          "mp4 is H.264 that browsers play, and hls a stream that starts at once",
          List.of("mpeg2", "mp4", HlsRenderings.FORMAT));

  @Override
  public String name() {
    return "VIDEO_PRESENTATION";
  }

  @Override
  public String description() {
    return "A clip as an MPEG-2 program stream or as MP4, or an HLS stream.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(START, LENGTH, FORMAT, TRACK, HlsRenderings.SEGMENT);
  }

  @Override
  public boolean accepts(Source source) {
    return source.content().map(Input::mediaType).filter(Videos::reads).isPresent();
  }

  @Override
  public Rendering plan(Source source, Arguments arguments) {
    return HlsRenderings.plan(source, arguments, true).orElseGet(() -> clip(source, arguments));
  }

  private static Rendering clip(Source source, Arguments arguments) {
    int track = arguments.number(TRACK);
    int start = arguments.number(START);
    Supplier<Path> file = SeekableCopy.of(source, start);
    int length = arguments.number(LENGTH);
    return arguments.text(FORMAT).equals("mp4")
        ? new Rendering(
            "video/mp4",
            (target, tools) -> tools.videos().mp4(file.get(), start, length, track, target))
        : new Rendering(
            "video/mpeg",
            (target, tools) -> tools.videos().mpeg2(file.get(), start, length, track, target));
  }
}
