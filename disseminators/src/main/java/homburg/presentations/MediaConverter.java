package homburg.presentations;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.deposit.Converter;
import homburg.disseminators.Tools;
import homburg.disseminators.image.ImageEncoders;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.text.Texts;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Excerpt;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Input;
import homburg.ffmpeg.Probe;
import homburg.ffmpeg.Track;
import homburg.identification.Identification;
import homburg.identification.Identifier;
import homburg.identification.ImageHeader;
import homburg.identification.WordPackage;
import homburg.objects.Pid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;

/**
 * The built-in {@link Converter}. It makes TIFF from images, WAV from sound, MPEG-2 from video, and
 * UTF-8 text from documents. It is safe for use by many threads.
 */
public final class MediaConverter implements Converter {
  private static final Set<String> DOCUMENTS =
      Set.of("application/pdf", "text/plain", "application/vnd.ms-wordml", WordPackage.MEDIA_TYPE);

  private final Tools tools;

  public MediaConverter(Tools tools) {
    this.tools = tools;
  }

  @Override
  public boolean converts(String mediaType, Pid fileType) {
    return switch (fileType.value()) {
      case "filetype:TIFF" -> mediaType.startsWith("image/") && Pictures.reads(mediaType);
      case "filetype:WAV" -> Sounds.reads(mediaType) && !Videos.reads(mediaType);
      case "filetype:MPEG2" -> Videos.reads(mediaType);
      case "filetype:UTF8" -> DOCUMENTS.contains(mediaType);
      default -> false;
    };
  }

  @Override
  public String convert(Path original, String mediaType, Pid fileType, Path target)
      throws IOException {
    return "Made by Homburg from "
        + mediaType
        + ": "
        + switch (fileType.value()) {
          case "filetype:TIFF" -> tiff(original, mediaType, target);
          case "filetype:WAV" -> wav(original, target);
          case "filetype:MPEG2" -> {
            tools.videos().mpeg2(original, 0, Integer.MAX_VALUE, target);
            yield "encoded by ffmpeg as an MPEG-2 program stream, with the main sound in at most"
                + " two channels.";
          }
          default -> text(original, mediaType, target);
        };
  }

  private String tiff(Path original, String mediaType, Path target) {
    Identification image = new Identifier(tools.ffmpeg(), tools.limits()).identify(original, "");
    boolean deep =
        image.properties().stream()
            .anyMatch(
                property ->
                    property.name().equals("bitsPerSample")
                        && property.value().matches("(9|[1-9][0-9])\\b.*"));
    ImageHeader header = Uncheck.get(() -> deep ? ImageHeader.of(original, mediaType) : null);
    // This first decoding also proves that the file is whole, which ffmpeg would not insist on.
    tools
        .pictures()
        .whole(
            original,
            mediaType,
            1,
            picture -> {
              Files.deleteIfExists(target);
              ImageEncoders.tiff(picture, target);
            });
    if (header == null || header.orientation() != 1 || header.profile().isPresent()) {
      return "decoded, turned upright and converted to sRGB, 8 bits a sample, uncompressed.";
    }
    tools
        .ffmpeg()
        .write(
            Input.of(original),
            List.of("-frames:v", "1", "-c:v", "tiff", "-compression_algo", "raw", "-f", "rawvideo"),
            target);
    return "decoded by ffmpeg, 16 bits a sample, uncompressed.";
  }

  private String wav(Path original, Path target) {
    Probe probe = tools.ffmpeg().probe(original);
    Track sound = probe.requireSound();
    int bits = sound.bitsPerSample() > 24 ? 32 : sound.bitsPerSample() > 16 ? 24 : 16;
    String codec =
        sound.codec().startsWith("pcm_f")
            ? "pcm_f" + sound.bitsPerSample() + "le"
            : "pcm_s" + bits + "le";
    Ffmpeg.Result<Double> written =
        tools
            .ffmpeg()
            .write(
                Input.of(original),
                List.of("-map", "0:" + sound.index(), "-c:a", codec, "-rf64", "auto", "-f", "wav"),
                target);
    Excerpt.ofSound(tools.ffmpeg(), original, probe, 0, Integer.MAX_VALUE)
        .checkWhole(written.value(), written.complaint());
    return "decoded by ffmpeg to " + codec + ", at its own sample rate and with all its channels.";
  }

  private String text(Path original, String mediaType, Path target) throws IOException {
    tools.texts().extract(original, mediaType, target);
    if (!Texts.hasWords(target)) {
      throw new HomburgException(Reason.UNPROCESSABLE, "It has no text.");
    }
    return "its text, without layout.";
  }
}
