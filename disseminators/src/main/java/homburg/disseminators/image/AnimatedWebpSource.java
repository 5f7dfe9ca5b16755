package homburg.disseminators.image;

import homburg.ffmpeg.Ffmpeg;
import homburg.identification.ImageHeader;
import homburg.identification.WebpChunks;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Decodes an animated WebP, which ffmpeg does not read, by giving it each frame as a still image.
 *
 * @param most how many frames are handed over, each as a picture of its own
 */
record AnimatedWebpSource(Ffmpeg ffmpeg, Path file, ImageHeader header, int most)
    implements PixelSource {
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
    return 4 * size().pixels();
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    BufferedImage screen =
        new BufferedImage(header.width(), header.height(), BufferedImage.TYPE_4BYTE_ABGR);
    Graphics2D canvas = screen.createGraphics();
    Path still = Files.createTempFile("homburg-frame", "");
    try {
      for (WebpChunks.Frame frame : WebpChunks.frames(file).stream().limit(most).toList()) {
        if (frame.x() + frame.width() > header.width()
            || frame.y() + frame.height() > header.height()) {
          throw new IOException("a frame lies outside the picture");
        }
        frame.copy(file, still);
        canvas.setComposite(frame.blends() ? AlphaComposite.SrcOver : AlphaComposite.Src);
        Size size = new Size(frame.width(), frame.height());
        Downscaler decoded = new Downscaler(size, 1);
        FfmpegSource.of(ffmpeg, still, ImageHeader.of(still, "image/webp"), "rgba")
            .decode(size, decoded);
        canvas.drawImage(decoded.result(), frame.x(), frame.y(), null);
        sink.begin(size(), header.profile());
        sink.accept(screen);
        if (frame.clears()) {
          canvas.setComposite(AlphaComposite.Clear);
          canvas.fillRect(frame.x(), frame.y(), frame.width(), frame.height());
        }
      }
    } finally {
      canvas.dispose();
      Files.delete(still);
    }
  }
}
