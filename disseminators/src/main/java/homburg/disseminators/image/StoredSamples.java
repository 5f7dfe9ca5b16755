package homburg.disseminators.image;

import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.ToneMapping;
import homburg.ffmpeg.Track;
import homburg.identification.HeifBoxes;
import homburg.identification.ImageHeader;
import homburg.identification.ImageStreams;
import homburg.identification.PsdSections;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * The decoders that give all frames of an image with their samples as they are stored: at full
 * depth, not turned, and with no profile applied.
 *
 * @param mayBeOpaque whether they add an alpha channel that the image may have no use for
 * @param remarks what happens to the samples on the way, each as words that can follow a comma
 * @param losses what they cannot give
 */
record StoredSamples(
    List<PixelSource> sources, boolean mayBeOpaque, List<String> remarks, List<String> losses) {
  private static final int PROFILE_SEGMENT = 0xE2;
  private static final int START_OF_SCAN = 0xDA;

  /**
   * Chooses them.
   *
   * @param scratch a file that may be written, and that the caller deletes
   */
  static StoredSamples of(
      Ffmpeg ffmpeg, Path file, String mediaType, ImageHeader header, Path scratch)
      throws IOException {
    if (mediaType.equals(Decoders.JPEG)) {
      // The JPEG readers would apply the profile.
      copyWithoutProfile(file, scratch);
      return plain(ImageIoSource.all(scratch, header, header.profile(), header.channels() < 4));
    }
    if (mediaType.equals("image/webp") && header.details().isAnimated()) {
      return new StoredSamples(
          List.of(new AnimatedWebpSource(ffmpeg, file, header, Integer.MAX_VALUE)),
          true,
          List.of(),
          List.of());
    }
    if (header.details().isAnimated()
        || (mediaType.equals("image/gif") && !fillsItsScreenOnce(file, header))) {
      return new StoredSamples(
          List.of(FfmpegSource.of(ffmpeg, file, header, "rgba").withAllFrames()),
          true,
          List.of(),
          List.of());
    }
    if (mediaType.matches("image/(png|gif|bmp)")) {
      return plain(
          ImageIoSource.all(file, header, header.profile(), mediaType.equals(Decoders.PNG)));
    }
    if (mediaType.equals(Decoders.PHOTOSHOP) && PsdSource.reads(PsdSections.of(file))) {
      return new StoredSamples(
          List.of(new PsdSource(file, PsdSections.of(file), header.profile())),
          false,
          List.of(),
          layers(file));
    }
    return byFfmpeg(ffmpeg, file, mediaType, header);
  }

  private static StoredSamples plain(List<PixelSource> sources) {
    return new StoredSamples(sources, false, List.of(), List.of());
  }

  private static StoredSamples byFfmpeg(
      Ffmpeg ffmpeg, Path file, String mediaType, ImageHeader header) throws IOException {
    Track picture = ffmpeg.probe(file).requireVideo();
    String format = picture.pixelFormat();
    boolean heif = Decoders.HEIF.contains(mediaType);
    boolean headerKnows = heif || mediaType.equals(Decoders.PHOTOSHOP);
    boolean alpha =
        headerKnows
            ? header.channels() % 2 == 0
            : format.matches("ya.*|yuva.*|gbrap.*|.*(rgba|bgra|argb|abgr).*");
    boolean gray = format.matches("gray.*|ya.*|mono.*") && !(heif && alpha);
    boolean deep = format.matches(".*[lb]e") && !format.matches("(rgb|bgr)[45].*");
    String pixels = pixelFormat(gray, alpha || format.equals("pal8"), deep);
    List<String> remarks = new ArrayList<>();
    if (format.startsWith("yuv")) {
      remarks.add("converted from YCbCr");
    }
    Matcher bits = Pattern.compile("(9|1[024])[lb]e$").matcher(format);
    if (bits.find()) {
      remarks.add("widened from " + bits.group(1) + " bits");
    }
    List<String> losses =
        new ArrayList<>(mediaType.equals(Decoders.PHOTOSHOP) ? layers(file) : List.of());
    if (format.matches(".*f(16|32).*")) {
      losses.add("the precision and range of its floating-point samples");
    }
    if (ToneMapping.isHdr(picture)) {
      losses.add("a statement that its samples are HDR (" + picture.transfer() + ")");
    }
    if (heif && HeifBoxes.items(file).others()) {
      losses.add("the file's further images, such as a depth map");
    }
    ImageHeader sized =
        header.width() > 0 ? header : header.withSize(picture.width(), picture.height());
    PixelSource source =
        heif
            ? FfmpegSource.ofHeif(ffmpeg, file, sized, pixels, false)
            : FfmpegSource.of(ffmpeg, file, sized, pixels);
    return new StoredSamples(
        List.of(source),
        format.equals("pal8") || header.details().palette().isPresent(),
        remarks,
        losses);
  }

  private static String pixelFormat(boolean gray, boolean alpha, boolean deep) {
    List<String> formats =
        deep
            ? List.of("gray16be", "ya16be", "rgb48be", "rgba64be")
            : List.of("gray", "ya8", "rgb24", "rgba");
    return formats.get((gray ? 0 : 2) + (alpha ? 1 : 0));
  }

  private static List<String> layers(Path file) throws IOException {
    PsdSections sections = PsdSections.of(file);
    List<String> losses = new ArrayList<>();
    if (sections.layers() != 0) {
      losses.add("Photoshop's separate layers");
    }
    if (sections.channels() > sections.shownChannels()) {
      losses.add("the channels beyond its colours");
    }
    return losses;
  }

  /** Whether a GIF is one frame of the size of its screen, so that its palette can stay. */
  private static boolean fillsItsScreenOnce(Path file, ImageHeader header) throws IOException {
    ImageReader reader = ImageIoSource.jdkReader("gif");
    try (ImageInputStream in = ImageStreams.open(file)) {
      reader.setInput(in);
      return reader.getNumImages(true) == 1
          && reader.getWidth(0) == header.width()
          && reader.getHeight(0) == header.height();
    } finally {
      reader.dispose();
    }
  }

  private static void copyWithoutProfile(Path jpeg, Path target) throws IOException {
    try (DataInputStream in =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(jpeg)));
        DataOutputStream out =
            new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      out.writeShort(in.readShort());
      for (int marker = 0; marker != START_OF_SCAN; ) {
        marker = nextMarker(in);
        int length = in.readUnsignedShort();
        byte[] content = in.readNBytes(Math.max(0, length - 2));
        if (marker != PROFILE_SEGMENT) {
          out.writeShort(0xFF00 | marker);
          out.writeShort(length);
          out.write(content);
        }
      }
      in.transferTo(out);
    }
  }

  /** Some files have stray bytes or padding between their segments. */
  private static int nextMarker(DataInputStream in) throws IOException {
    int previous = 0;
    int next = in.readUnsignedByte();
    while (previous != 0xFF || next == 0xFF || next == 0) {
      previous = next;
      next = in.readUnsignedByte();
    }
    return next;
  }
}
