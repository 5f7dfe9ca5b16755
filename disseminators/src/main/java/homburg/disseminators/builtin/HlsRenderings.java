package homburg.disseminators.builtin;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.disseminators.Arguments;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.hls.HlsStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What {@code format=hls} gives: a playlist, or one of the segments that it names. */
@Internal
public final class HlsRenderings {
  public static final String FORMAT = "hls";
  public static final String MEDIA_TYPE = "application/vnd.apple.mpegurl";

  static final Parameter.Text SEGMENT =
      new Parameter.Text("segment", "A part of an HLS stream, as its playlist names it");

  private HlsRenderings() {}

  /** Returns nothing if another format is asked for. */
  static Optional<Rendering> plan(Source source, Arguments arguments, boolean withVideo) {
    String segment = arguments.text(SEGMENT);
    boolean asked = FORMAT.equals(arguments.values().get("format"));
    if (!segment.isEmpty() && !(asked && HlsStream.isSegment(segment))) {
      throw HomburgException.invalid("segment needs format=hls, and a name from the playlist.");
    }
    if (!asked) {
      return Optional.empty();
    }
    HlsStream.Selection selection =
        new HlsStream.Selection(
            withVideo,
            arguments.number(SoundPresentation.START),
            arguments.number(SoundPresentation.LENGTH),
            arguments.number(SoundPresentation.TRACK));
    Supplier<Path> file = SeekableCopy.forSegments(source);
    if (segment.isEmpty()) {
      String address = address(arguments);
      return Optional.of(
          new Rendering(
              MEDIA_TYPE,
              (target, tools) ->
                  Files.writeString(
                      target,
                      new HlsStream(tools.ffmpeg(), file.get(), selection).playlist(address))));
    }
    return Optional.of(
        new Rendering(
            withVideo ? "video/mp4" : "audio/mp4",
            (target, tools) ->
                Files.write(
                    target,
                    new HlsStream(tools.ffmpeg(), file.get(), selection).segment(segment))));
  }

  /** The name comes last, because ffmpeg plays only addresses that end in a known extension. */
  private static String address(Arguments arguments) {
    StringBuilder query = new StringBuilder("?format=" + FORMAT);
    for (Parameter given :
        List.of(SoundPresentation.START, SoundPresentation.LENGTH, SoundPresentation.TRACK)) {
      if (!arguments.text(given).equals(given.standard())) {
        query.append('&').append(given.name()).append('=').append(arguments.text(given));
      }
    }
    return query + "&" + SEGMENT.name() + "=";
  }
}
