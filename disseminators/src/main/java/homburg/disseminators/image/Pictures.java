package homburg.disseminators.image;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.Ffmpeg;
import homburg.identification.DecodingErrors;
import homburg.identification.PdfFiles;
import homburg.identification.TiffPage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.pdfbox.pdmodel.PDDocument;

/**
 * Decodes images, pages of PDFs and frames of videos, and scales them down. It is safe for use by
 * many threads: a call waits until a processor and enough heap are free. Media types are given
 * without parameters.
 */
public final class Pictures {
  private static final String PDF = "application/pdf";
  private static final Set<String> IMAGE_IO =
      Set.of(Decoders.TIFF, Decoders.JPEG, Decoders.PNG, "image/gif", "image/bmp");
  private static final Pattern FFMPEG_ONLY =
      Pattern.compile(
          "image/(webp|avif|hei[cf]|vnd\\.adobe\\.photoshop|x-dpx|vnd\\.zbrush\\.pcx|x-portable-(bit|gray|pix)map)");

  private static final int LONGEST_JPEG_SIDE = 65_500;

  private final Ffmpeg ffmpeg;
  private final Limits limits;

  /** {@link #png} or {@link #jpeg}. */
  @FunctionalInterface
  public interface Writer {
    void write(Path file, String mediaType, int page, int maxWidth, int maxHeight, Path target);
  }

  public Pictures(Ffmpeg ffmpeg, Limits limits) {
    this.ffmpeg = ffmpeg;
    this.limits = limits;
  }

  /** Whether a picture can be made from a file of this media type. */
  public static boolean reads(String mediaType) {
    return IMAGE_IO.contains(mediaType)
        || Decoders.JPEG_2000.contains(mediaType)
        || FFMPEG_ONLY.matcher(mediaType).matches()
        || mediaType.equals(PDF)
        || Videos.reads(mediaType);
  }

  /**
   * Writes a PNG that fits the box: upright, in sRGB, with its proportions, and never enlarged. A
   * video gives a poster frame.
   *
   * @param page from 1, of a PDF or a TIFF; any other file has one page
   * @throws HomburgException as INVALID if the page does not exist or a side of the box is below 1;
   *     as UNPROCESSABLE if the file cannot be decoded whole, or is beyond the limit on pixels
   */
  public void png(Path file, String mediaType, int page, int maxWidth, int maxHeight, Path target) {
    if (maxWidth < 1 || maxHeight < 1) {
      throw HomburgException.invalid("maxWidth and maxHeight must be 1 or more.");
    }
    draw(
        file,
        mediaType,
        page,
        new Size(maxWidth, maxHeight),
        picture -> ImageEncoders.png(picture, target));
  }

  /**
   * Writes a JPEG as {@link #png} writes a PNG, with white in place of transparency. The target may
   * be the file itself.
   */
  public void jpeg(
      Path file, String mediaType, int page, int maxWidth, int maxHeight, Path target) {
    Size box =
        new Size(Math.min(maxWidth, LONGEST_JPEG_SIDE), Math.min(maxHeight, LONGEST_JPEG_SIDE));
    draw(
        file,
        mediaType,
        page,
        box,
        picture ->
            Files.write(
                target,
                ImageEncoders.jpeg(ImageEncoders.toned(picture, Pyramid.Tone.COLOR, false))));
  }

  /** Hands over a page at its full size, as {@link #draw} does. */
  public void whole(Path file, String mediaType, int page, IOConsumer<BufferedImage> consumer) {
    draw(file, mediaType, page, Size.UNBOUNDED, consumer);
  }

  /**
   * Returns the full size of each page once it is upright, from the headers where they tell it.
   *
   * @throws HomburgException as UNPROCESSABLE if the file cannot be read
   */
  public List<Size> pages(Path file, String mediaType) {
    try {
      if (mediaType.equals(PDF)) {
        try (PDDocument document = PdfFiles.open(file)) {
          checkPage(1, document.getNumberOfPages());
          return IntStream.range(0, document.getNumberOfPages())
              .mapToObj(index -> new PdfSource(document, index, limits).size())
              .toList();
        }
      }
      if (mediaType.equals(Decoders.TIFF)) {
        return TiffPage.allOf(file).stream().map(Pictures::shownSize).toList();
      }
      Decoders decoders = Decoders.of(ffmpeg, limits, file, mediaType, 1, Size.UNBOUNDED);
      PixelSource source = decoders.sources().get(0);
      return List.of(decoders.shownSize(source).turned(source.orientation()));
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw DecodingErrors.because(mediaType.equals(PDF) ? "The PDF" : "The image", e);
    }
  }

  private static Size shownSize(TiffPage page) {
    TiffPage.Level full = page.levels().get(0);
    return TiffSource.sizeOf(full)
        .withSquarePixels(full.tags().pixelShape())
        .turned(page.orientation());
  }

  /**
   * Hands over the picture that {@link #png} would write, and throws as that does. Heap is reserved
   * for the picture only until the consumer returns, so it should not be kept.
   */
  public void draw(
      Path file, String mediaType, int page, Size box, IOConsumer<BufferedImage> consumer) {
    decode(
        file,
        mediaType,
        page,
        box,
        (source, shown) -> {
          Size wanted = shown.inside(box.turned(source.orientation()));
          DecodingPermits.withRoomFor(
              wanted,
              source.memory(wanted),
              () -> {
                Downscaler downscaler = new Downscaler(wanted, source.orientation());
                source.decode(wanted, downscaler);
                consumer.accept(downscaler.result());
              });
        });
  }

  /**
   * Writes the file of a {@link TilePyramid}, without holding the page. It throws as {@link #png}
   * does.
   */
  @Internal
  public void pyramid(Path file, String mediaType, int page, Path target) {
    decode(
        file,
        mediaType,
        page,
        Size.UNBOUNDED,
        (source, shown) ->
            DecodingPermits.withRoomFor(
                PyramidWriter.memory(shown) + source.memory(shown),
                () -> {
                  try (PyramidWriter writer =
                      new PyramidWriter(shown, source.orientation(), target)) {
                    Downscaler rows = new Downscaler(shown, writer);
                    source.decode(shown, rows);
                    rows.requireWhole();
                    writer.finish();
                  }
                }));
  }

  /** Gives one decoder after the other to some work, with the size that it is shown at. */
  private void decode(
      Path file, String mediaType, int page, Size box, IOBiConsumer<PixelSource, Size> work) {
    if (!reads(mediaType)) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, "No picture can be made of " + mediaType + ".");
    }
    try {
      DecodingPermits.withProcessor(
          () -> {
            if (mediaType.equals(PDF)) {
              try (PDDocument document = PdfFiles.open(file)) {
                checkPage(page, document.getNumberOfPages());
                PdfSource source = new PdfSource(document, page - 1, limits);
                checkPixels(source.size(), limits);
                work.accept(source, source.size());
              }
            } else {
              Decoders decoders = Decoders.of(ffmpeg, limits, file, mediaType, page, box);
              decoders.firstThatWorks(
                  limits, source -> work.accept(source, decoders.shownSize(source)));
            }
          });
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw DecodingErrors.because(mediaType.equals(PDF) ? "The PDF" : "The image", e);
    }
  }

  static void checkPixels(Size size, Limits limits) {
    if (size.pixels() > limits.get(Limit.PIXELS)) {
      throw limits.exceeded(Limit.PIXELS, Reason.UNPROCESSABLE, "The picture");
    }
  }

  static void checkPage(int page, int pages) {
    if (pages == 0) {
      throw new HomburgException(Reason.UNPROCESSABLE, "The file has no pages.");
    }
    if (page < 1 || page > pages) {
      throw HomburgException.invalid(
          "There is no page " + page + ". Give a page from 1 to " + pages + ".");
    }
  }
}
