package homburg.disseminators.image;

import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limits;
import homburg.deposit.Conversion;
import homburg.disk.Sha256;
import homburg.ffmpeg.Ffmpeg;
import homburg.identification.DecodingErrors;
import homburg.identification.ImageDetails;
import homburg.identification.ImageHeader;
import homburg.identification.TiffPage;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes the preservation copy of an image: an uncompressed TIFF with its samples and its metadata.
 */
@Internal
public final class TiffCopy {
  private final Ffmpeg ffmpeg;
  private final Limits limits;

  /** Finds out whether any pixel is not opaque. */
  private static final class Transparency implements PixelSource.Sink {
    boolean found;

    @Override
    public void begin(Size decoded, Optional<byte[]> profile) {}

    @Override
    public void accept(BufferedImage band) {
      int width = band.getWidth();
      for (int y = 0; y < band.getHeight() && !found; y++) {
        found =
            Arrays.stream(band.getRGB(0, y, width, 1, null, 0, width))
                .anyMatch(argb -> argb >>> 24 != 0xFF);
      }
    }
  }

  public TiffCopy(Ffmpeg ffmpeg, Limits limits) {
    this.ffmpeg = ffmpeg;
    this.limits = limits;
  }

  /**
   * Writes the copy, reads it back, and compares its samples with the original's.
   *
   * @throws HomburgException as UNPROCESSABLE if the original cannot be decoded whole, is too
   *     large, or the samples differ
   */
  public Conversion write(Path original, String mediaType, Path target) throws IOException {
    if (mediaType.equals(Decoders.TIFF)) {
      Files.copy(original, target, StandardCopyOption.REPLACE_EXISTING);
      return new Conversion("copied unchanged.", List.of());
    }
    Path scratch = target.resolveSibling(target.getFileName() + "-original");
    try {
      ImageHeader header = ImageHeader.of(original, mediaType);
      StoredSamples stored = StoredSamples.of(ffmpeg, original, mediaType, header, scratch);
      ImageDetails details = ImageDetails.of(original, mediaType);
      TiffMetadata metadata = new TiffMetadata(details, header.orientation());
      List<TiffWriter.Written> written = new ArrayList<>();
      DecodingPermits.withProcessor(
          () ->
              new Decoders(stored.sources(), 1)
                  .firstThatWorks(
                      limits,
                      source ->
                          DecodingPermits.withRoomFor(
                              source.memory(source.size()),
                              () ->
                                  written.add(
                                      write(source, stored.mayBeOpaque(), metadata, target)))));
      if (!digestOf(target).equals(written.get(0).digest())) {
        throw new HomburgException(
            Reason.UNPROCESSABLE,
            "The samples of the copy came out differently from the original's, so it was not"
                + " kept.");
      }
      return described(written.get(0), stored, header, details);
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw DecodingErrors.because("The image", e);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }

  private static TiffWriter.Written write(
      PixelSource source, boolean mayBeOpaque, TiffMetadata metadata, Path target)
      throws IOException {
    Transparency transparency = new Transparency();
    if (mayBeOpaque) {
      source.decode(source.size(), transparency);
    }
    try (TiffWriter writer = new TiffWriter(target, metadata, mayBeOpaque && !transparency.found)) {
      source.decode(source.size(), writer);
      return writer.finish();
    }
  }

  /** Reads a TIFF as any other that is presented. */
  private static String digestOf(Path tiff) throws IOException {
    MessageDigest digest = Sha256.start();
    try (FileChannel file = FileChannel.open(tiff)) {
      for (TiffPage page : TiffPage.allOf(tiff)) {
        TiffPage.Level level = page.levels().get(0);
        TiffBlocks blocks = new TiffBlocks(file, level);
        for (int top = 0; top < level.height(); top += TiffBlocks.bandRows(level)) {
          Raster band = blocks.band(top).getRaster();
          TiffWriter.update(
              digest, band.getPixels(0, 0, band.getWidth(), band.getHeight(), (int[]) null));
        }
      }
    }
    return Sha256.hex(digest);
  }

  private static Conversion described(
      TiffWriter.Written written, StoredSamples stored, ImageHeader header, ImageDetails details) {
    List<String> parts =
        new ArrayList<>(
            List.of("decoded to an uncompressed TIFF in " + written.layout().inWords()));
    parts.addAll(stored.remarks());
    List<String> losses = new ArrayList<>(stored.losses());
    losses.addAll(details.others());
    if (written.pages() > 1) {
      parts.add("with a page for each of its " + written.pages() + " frames");
      losses.add("the timing of the frames");
    }
    header.profile().ifPresent(profile -> parts.add("with its colour profile"));
    return new Conversion(
        String.join(", ", parts)
            + ". The samples were compared with the original's and are the same.",
        losses);
  }
}
