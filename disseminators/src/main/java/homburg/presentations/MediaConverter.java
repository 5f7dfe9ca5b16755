package homburg.presentations;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.deposit.Conversion;
import homburg.deposit.Converter;
import homburg.disseminators.Tools;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.image.TiffCopy;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.text.Texts;
import homburg.disseminators.video.Videos;
import homburg.identification.WordPackage;
import homburg.objects.Pid;
import homburg.preservation.VideoCopy;
import homburg.preservation.WavCopy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * The built-in {@link Converter}. It makes TIFF from images, WAV from sound, MPEG-2 or FFV1 from
 * video, and UTF-8 text from documents. It is safe for use by many threads.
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
      case "filetype:MPEG2", "filetype:FFV1" -> Videos.reads(mediaType);
      case "filetype:UTF8" -> DOCUMENTS.contains(mediaType) || Texts.isOffice(mediaType);
      default -> false;
    };
  }

  @Override
  public String convert(Path original, String mediaType, Pid fileType, Path target)
      throws IOException {
    return convertAndTell(original, mediaType, fileType, target).productionMethod();
  }

  @Internal
  @Override
  public Conversion convertAndTell(Path original, String mediaType, Pid fileType, Path target)
      throws IOException {
    VideoCopy video = new VideoCopy(tools.ffmpeg(), tools.videos());
    Conversion done =
        switch (fileType.value()) {
          case "filetype:TIFF" ->
              new TiffCopy(tools.ffmpeg(), tools.limits()).write(original, mediaType, target);
          case "filetype:WAV" -> new WavCopy(tools.ffmpeg()).write(original, target);
          case "filetype:MPEG2" -> video.mpeg2(original, target);
          case "filetype:FFV1" -> video.ffv1(original, target);
          default -> text(original, mediaType, target);
        };
    return new Conversion(Conversion.OWN + mediaType + ": " + done.method(), done.losses());
  }

  private Conversion text(Path original, String mediaType, Path target) throws IOException {
    tools.texts().extract(original, mediaType, target);
    if (!Texts.hasWords(target)) {
      throw new HomburgException(Reason.UNPROCESSABLE, "It has no text.");
    }
    List<String> losses =
        Texts.hasUnmappedPages(target)
            ? List.of("the text of the pages that it names as not mapped to Unicode")
            : List.of();
    return new Conversion("its text, without layout.", losses);
  }
}
