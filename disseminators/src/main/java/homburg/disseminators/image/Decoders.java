package homburg.disseminators.image;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.ffmpeg.Ffmpeg;
import homburg.identification.DecodingErrors;
import homburg.identification.ImageHeader;
import homburg.identification.Jp2Tiles;
import homburg.identification.PsdSections;
import homburg.identification.TiffPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOConsumer;

/**
 * The ways to decode one page of an image or a video, best first. Each decoder reads variants that
 * the others do not.
 *
 * @param pixelShape the width of a stored pixel over its height
 */
record Decoders(List<PixelSource> sources, double pixelShape) {
  static final String TIFF = "image/tiff";
  static final String JPEG = "image/jpeg";
  static final Set<String> JPEG_2000 = Set.of("image/jp2", "image/x-jp2-codestream");
  static final String PNG = "image/png";
  static final Set<String> HEIF = Set.of("image/heic", "image/heif", "image/avif");
  static final String PHOTOSHOP = "image/vnd.adobe.photoshop";

  /** Below this, ImageIO has decoded a JPEG before a process has started. */
  private static final int LARGE_PIXELS = 6_000_000;

  /** Beyond this, ffmpeg takes gigabytes for a JPEG 2000. */
  private static final int HUGE_PIXELS = 200_000_000;

  /** Finds the decoders for a picture that has to fit a box once it is upright. */
  static Decoders of(Ffmpeg ffmpeg, Limits limits, Path file, String mediaType, int page, Size box)
      throws IOException {
    if (mediaType.equals(TIFF)) {
      List<TiffPage> pages = TiffPage.allOf(file);
      Pictures.checkPage(page, pages.size());
      double shape = pages.get(page - 1).levels().get(0).tags().pixelShape();
      return new Decoders(
          TiffSource.choices(file, pages.get(page - 1), shape == 1 ? box : Size.UNBOUNDED), shape);
    }
    Pictures.checkPage(page, 1);
    if (!mediaType.startsWith("image/")) {
      return new Decoders(PosterSource.choices(ffmpeg, file), 1);
    }
    ImageHeader header = ImageHeader.of(file, mediaType);
    List<PixelSource> special = special(ffmpeg, limits, file, mediaType, header);
    return new Decoders(
        special.isEmpty() ? usual(ffmpeg, file, mediaType, header, box) : special,
        header.details().pixelShape());
  }

  /** The size at which a source is shown, as it is stored: its coarser direction is stretched. */
  Size shownSize(PixelSource source) {
    return source.size().withSquarePixels(pixelShape);
  }

  /** Tries the sources in turn, and throws why the first failed if all do. */
  void firstThatWorks(Limits limits, IOConsumer<PixelSource> work) {
    HomburgException first = null;
    for (PixelSource source : sources) {
      try {
        Pictures.checkPixels(shownSize(source), limits);
        work.accept(source);
        return;
      } catch (IOException | RuntimeException e) {
        first = first == null ? DecodingErrors.because("The image", e) : first;
        if (first.reason() != Reason.UNPROCESSABLE) {
          break;
        }
      }
    }
    throw first == null
        ? new HomburgException(Reason.UNPROCESSABLE, "No decoder knows this image.")
        : first;
  }

  private static List<PixelSource> special(
      Ffmpeg ffmpeg, Limits limits, Path file, String mediaType, ImageHeader header)
      throws IOException {
    if (header.width() <= 0 || header.height() <= 0) {
      return List.of(FfmpegSource.measured(ffmpeg, file, header, limits.get(Limit.PIXELS)));
    }
    if (HEIF.contains(mediaType)) {
      return List.of(
          FfmpegSource.ofHeif(
              ffmpeg, file, header, header.channels() == 4 ? "rgba" : "rgb24", true));
    }
    if (mediaType.equals("image/webp") && header.details().isAnimated()) {
      return List.of(new AnimatedWebpSource(ffmpeg, file, header, 1));
    }
    if (mediaType.equals(PHOTOSHOP) && PsdSections.of(file).bits() > 16) {
      throw new IOException("Photoshop files of 32 bits a sample are not read");
    }
    if (mediaType.equals(PHOTOSHOP) && PsdSource.reads(PsdSections.of(file))) {
      return List.of(new PsdSource(file, PsdSections.of(file), header.profile()));
    }
    return header.details().palette().isPresent()
        ? List.of(FfmpegSource.of(ffmpeg, file, header))
        : List.of();
  }

  private static List<PixelSource> usual(
      Ffmpeg ffmpeg, Path file, String mediaType, ImageHeader header, Size box) throws IOException {
    Size size = new Size(header.width(), header.height());
    boolean plainJpeg = mediaType.equals(JPEG) && header.channels() < 4;
    // The JPEG reader applies the profile itself, except to the inks that are taken from it raw.
    List<PixelSource> sources =
        new ArrayList<>(
            ImageIoSource.all(
                file,
                header,
                plainJpeg ? Optional.empty() : header.profile(),
                plainJpeg || mediaType.equals(PNG)));
    FfmpegSource outside = FfmpegSource.of(ffmpeg, file, header);
    boolean faster =
        JPEG_2000.contains(mediaType)
            || (plainJpeg
                && size.pixels() > LARGE_PIXELS
                && outside.halvings(size.inside(box.turned(header.orientation()))) > 0);
    sources.add(faster ? 0 : sources.size(), outside);
    if (JPEG_2000.contains(mediaType) && size.pixels() > HUGE_PIXELS) {
      Jp2Tiles tiles = new Jp2Tiles(file, header);
      if (tiles.canBeSplit(header.halvings())) {
        sources.add(0, new Jp2BandSource(ffmpeg, tiles, header, HUGE_PIXELS / 4));
      }
    }
    return sources;
  }
}
