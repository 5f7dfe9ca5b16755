package homburg.disseminators.image;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Input;
import homburg.ffmpeg.ToneMapping;
import homburg.identification.HeifBoxes;
import homburg.identification.ImageDetails;
import homburg.identification.ImageHeader;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Decodes an image through ffmpeg, which can skip the fine detail of JPEG and JPEG 2000 and reads
 * formats that ImageIO does not. The pixels are held by the child process, outside the heap.
 *
 * @param options those for the input
 * @param filters those for the output
 * @param frames how many are handed over at most, each as a picture of its own
 */
record FfmpegSource(
    Ffmpeg ffmpeg,
    Path file,
    ImageHeader header,
    List<String> options,
    List<String> filters,
    int frames)
    implements PixelSource {
  private static final long HEAP_BYTES = 4 << 20;
  private static final String EXACT = "bicubic+accurate_rnd+full_chroma_int";

  /** An image whose header has been read, in 8 bits a sample. */
  static FfmpegSource of(Ffmpeg ffmpeg, Path file, ImageHeader header) {
    String pixels =
        switch (header.channels()) {
          case 1 -> "gray|rgb24";
          case 3 -> "rgb24";
          default -> "ya8|rgba";
        };
    return of(ffmpeg, file, header, pixels);
  }

  /**
   * An image in one of some pixel formats. JPEG and JPEG 2000 use the full range of their samples.
   */
  static FfmpegSource of(Ffmpeg ffmpeg, Path file, ImageHeader header, String pixels) {
    List<String> options = new ArrayList<>(List.of("-noautorotate"));
    // ffmpeg would take the columns of a palette for red, green and blue, so it gets only the
    // samples.
    Optional<ImageDetails.Palette> palette = header.details().palette();
    palette.ifPresent(
        found ->
            options.addAll(
                Ffmpeg.words("-f j2k_pipe -skip_initial_bytes " + header.details().codestream())));
    String range = header.halvings() > 0 ? "in_range=full:" : "";
    String filters =
        "scale=" + range + "flags=" + EXACT + ",format=" + (palette.isPresent() ? "gray" : pixels);
    return new FfmpegSource(ffmpeg, file, header, options, List.of("-vf", filters), 1);
  }

  /**
   * The main image of a HEIC or AVIF file, which ffmpeg puts together, crops and turns itself.
   *
   * @param forScreens whether high dynamic range is tone-mapped
   */
  static FfmpegSource ofHeif(
      Ffmpeg ffmpeg, Path file, ImageHeader header, String pixels, boolean forScreens)
      throws IOException {
    HeifBoxes.Items items = HeifBoxes.items(file);
    String mapping =
        ffmpeg
            .probe(file)
            .video()
            .filter(video -> forScreens && ToneMapping.isHdr(video))
            .map(ToneMapping::filters)
            .orElse("");
    String graph =
        label(items.primary(), items) + mapping + "scale=flags=" + EXACT + ",format=" + pixels;
    if (items.alpha().isPresent()) {
      String depth = pixels.endsWith("be") ? "16le" : "";
      graph += ",format=gbrp" + depth + "[color];" + label(items.alpha().getAsLong(), items);
      graph += "format=gray" + depth + "[alpha];[color][alpha]mergeplanes=0x00010210:gbrap" + depth;
      graph += ",format=" + pixels;
    }
    return new FfmpegSource(ffmpeg, file, header, List.of(), List.of("-filter_complex", graph), 1);
  }

  /** ffmpeg knows a picture of tiles by its place among those, and any other by its number. */
  private static String label(long item, HeifBoxes.Items items) {
    return items.grids().contains(item)
        ? "[0:g:" + items.grids().indexOf(item) + "]"
        : "[0:i:" + item + "]";
  }

  /** An image whose header is not read here. It is decoded once, to learn its size. */
  static FfmpegSource measured(Ffmpeg ffmpeg, Path file, ImageHeader header, long maxPixels) {
    List<String> options =
        List.of("-max_pixels", String.valueOf(Math.min(maxPixels, Integer.MAX_VALUE)));
    List<String> filters = List.of("-pix_fmt", "rgba");
    Size size =
        new FfmpegSource(ffmpeg, file, header, options, filters, 1)
            .run(0, new Downscaler(new Size(1, 1), 1));
    return new FfmpegSource(
        ffmpeg, file, header.withSize(size.width(), size.height()), options, filters, 1);
  }

  /** The same as {@link #of} gave, with every frame of an animation. */
  FfmpegSource withAllFrames() {
    // Frames that follow too closely would get the same timestamp, which ffmpeg complains of.
    List<String> spaced = List.of("-vf", filters.get(1) + ",setpts=N/TB");
    return new FfmpegSource(ffmpeg, file, header, options, spaced, Integer.MAX_VALUE);
  }

  @Override
  public Size size() {
    return new Size(header.width(), header.height());
  }

  @Override
  public int orientation() {
    return header.orientation();
  }

  @Override
  public long memory(Size wanted) {
    return HEAP_BYTES;
  }

  /** How often the decoder can halve the picture and still leave detail to average. */
  int halvings(Size wanted) {
    int times = 0;
    while (times < header.halvings()
        && (header.width() >> (times + 1)) >= 1.25 * wanted.width()
        && (header.height() >> (times + 1)) >= 1.25 * wanted.height()) {
      times++;
    }
    return times;
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    decodeHalved(halvings(wanted), sink);
  }

  void decodeHalved(int halvings, Sink sink) throws IOException {
    Size decoded = run(halvings, sink);
    if (Math.abs(decoded.width() - (header.width() >> halvings)) > 1
        || Math.abs(decoded.height() - (header.height() >> halvings)) > 1) {
      throw new IOException("its picture has another size than its header says");
    }
  }

  private Size run(int halvings, Sink sink) {
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-lowres", String.valueOf(halvings), "-thread_type", "slice"));
    Optional<ColorModel> palette = header.details().palette().map(FfmpegSource::model);
    Ffmpeg.Result<Size> result =
        ffmpeg.read(
            new Input(file, all),
            PamStream.arguments(filters, frames),
            output -> PamStream.read(output, header.profile(), palette, sink));
    Optional<String> damage =
        result.complaint().filter(said -> !said.matches("(?i)[^;]*(APP fields|EXIF|ICC)[^;]*"));
    if (damage.isPresent()) {
      throw new HomburgException(
          Reason.UNPROCESSABLE, "The image is damaged or cut off: " + damage.get() + ".");
    }
    return result.value();
  }

  private static ColorModel model(ImageDetails.Palette palette) {
    int[] argb = palette.argb().stream().mapToInt(Integer::intValue).toArray();
    return new IndexColorModel(8, argb.length, argb, 0, true, -1, DataBuffer.TYPE_BYTE);
  }
}
