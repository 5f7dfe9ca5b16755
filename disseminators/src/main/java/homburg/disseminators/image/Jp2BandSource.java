package homburg.disseminators.image;

import homburg.ffmpeg.Ffmpeg;
import homburg.identification.ImageHeader;
import homburg.identification.Jp2Tiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Decodes a tiled JPEG 2000 some rows of tiles at a time, since ffmpeg holds a picture whole and
 * refuses one beyond about 260 million pixels.
 *
 * @param bandPixels about how many pixels are decoded at once
 */
record Jp2BandSource(Ffmpeg ffmpeg, Jp2Tiles tiles, ImageHeader header, long bandPixels)
    implements PixelSource {
  @Override
  public Size size() {
    return new Size(header.width(), header.height());
  }

  @Override
  public long memory(Size wanted) {
    return 16 << 20;
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    int rows =
        tiles.tileHeight() * (int) Math.max(1, bandPixels / header.width() / tiles.tileHeight());
    Path band = Files.createTempFile("homburg-band", "");
    try {
      int halvings = FfmpegSource.of(ffmpeg, band, header).halvings(wanted);
      sink.begin(
          new Size(-(-header.width() >> halvings), -(-header.height() >> halvings)),
          header.profile());
      Sink sameFrame =
          new Sink() {
            @Override
            public void begin(Size decoded, Optional<byte[]> profile) {}

            @Override
            public void accept(BufferedImage part) {
              sink.accept(part);
            }
          };
      for (int top = 0; top < header.height(); top += rows) {
        int height = Math.min(rows, header.height() - top);
        tiles.copy(top, height, band);
        FfmpegSource.of(ffmpeg, band, header.withSize(header.width(), height))
            .decodeHalved(halvings, sameFrame);
      }
    } finally {
      Files.delete(band);
    }
  }
}
