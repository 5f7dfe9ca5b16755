package homburg.disseminators.image;

import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import homburg.identification.PsdSections;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.IOUtils;

/**
 * Decodes a Photoshop file in CMYK or Lab. ffmpeg reads the other modes, but turns inks into RGB by
 * a crude formula, and refuses Lab.
 */
record PsdSource(Path file, PsdSections sections, Optional<byte[]> profile) implements PixelSource {
  private static final int BAND_BYTES = 1 << 20;

  static boolean reads(PsdSections sections) {
    return (sections.mode() == PsdSections.CMYK || sections.mode() == PsdSections.LAB)
        && (sections.bits() == 8 || sections.bits() == 16);
  }

  @Override
  public Size size() {
    return new Size(sections.width(), sections.height());
  }

  @Override
  public long memory(Size wanted) {
    return 4L * BAND_BYTES;
  }

  @Override
  public void decode(Size wanted, Sink sink) throws IOException {
    boolean inks = sections.mode() == PsdSections.CMYK;
    ColorSpace space = inks ? SrgbConversion.inks() : new LabColorSpace(true, sections.bits());
    ColorModel model = Bands.model(space, false, false, sections.bits());
    int colors = space.getNumComponents();
    int sampleBytes = sections.bits() / 8;
    byte[] line = new byte[sections.width() * sampleBytes];
    List<DataInputStream> planes = new ArrayList<>();
    try {
      openPlanes(colors, line.length, planes);
      sink.begin(size(), profile.filter(bytes -> inks));
      int bandRows = Math.max(1, BAND_BYTES / colors / line.length);
      for (int top = 0; top < sections.height(); top += bandRows) {
        int rows = Math.min(bandRows, sections.height() - top);
        byte[] band = new byte[rows * colors * line.length];
        for (int row = 0; row < rows; row++) {
          for (int color = 0; color < colors; color++) {
            planes.get(color).readFully(line);
            int start = row * colors * line.length + color * sampleBytes;
            for (int at = 0; at < line.length; at++) {
              // Photoshop stores how much of the paper an ink leaves free.
              band[start + at / sampleBytes * sampleBytes * colors + at % sampleBytes] =
                  (byte) (inks ? ~line[at] : line[at]);
            }
          }
        }
        sink.accept(
            Bands.of(model, band, ByteOrder.BIG_ENDIAN, new Size(sections.width(), rows), colors));
      }
    } finally {
      IOUtils.close(planes.toArray(Closeable[]::new));
    }
  }

  /** The channels follow one another. Packed ones come after the lengths of all their rows. */
  private void openPlanes(int colors, int rowBytes, List<DataInputStream> planes)
      throws IOException {
    try (DataInputStream table = new DataInputStream(openAt(sections.pixels()))) {
      int compression = table.readUnsignedShort();
      if (compression > 1) {
        throw new IOException("its picture is compressed in a way that is not read here");
      }
      boolean packed = compression == 1;
      long lengths = (long) sections.channels() * sections.height() * (sections.large() ? 4 : 2);
      long start = sections.pixels() + 2 + (packed ? lengths : 0);
      for (int color = 0; color < colors; color++) {
        InputStream stored = openAt(start);
        planes.add(
            new DataInputStream(
                packed ? new DecoderStream(stored, new PackBitsDecoder()) : stored));
        for (int row = 0; row < sections.height(); row++) {
          start +=
              !packed ? rowBytes : sections.large() ? table.readInt() : table.readUnsignedShort();
        }
      }
    }
  }

  private InputStream openAt(long position) throws IOException {
    return new BufferedInputStream(
        Channels.newInputStream(FileChannel.open(file).position(position)));
  }
}
