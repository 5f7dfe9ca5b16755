package homburg.disseminators.image;

import com.twelvemonkeys.imageio.color.YCbCrConverter;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Set;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;

/**
 * Reads the samples of a CMYK or YCCK JPEG without converting them to RGB. The reader would convert
 * them at full size, and by a crude formula where the file has no profile.
 */
final class CmykJpeg {
  private static final int INKS = 4;

  private CmykJpeg() {}

  static boolean isReadBy(ImageReader reader) throws IOException {
    if (!reader.getFormatName().equalsIgnoreCase("JPEG")) {
      return false;
    }
    ImageTypeSpecifier raw = reader.getRawImageType(0);
    return (raw == null || raw.getNumBands() == INKS)
        && Set.of("CMYK", "YCCK").contains(colorSpace(reader));
  }

  static BufferedImage read(ImageReader reader, ImageReadParam region) throws IOException {
    boolean ycck = colorSpace(reader).equals("YCCK");
    Raster raw = reader.readRaster(0, region);
    byte[] inks = ((DataBufferByte) raw.getDataBuffer()).getData();
    // JPEG stores each ink inverted. The transform of YCCK undoes that for all but black.
    for (int at = 0; at < inks.length; at += INKS) {
      if (ycck) {
        YCbCrConverter.convertJPEGYCbCr2RGB(inks, inks, at);
      }
      for (int ink = ycck ? INKS - 1 : 0; ink < INKS; ink++) {
        inks[at + ink] = (byte) ~inks[at + ink];
      }
    }
    ColorModel model = Bands.model(SrgbConversion.inks(), false, false, 8);
    return new BufferedImage(
        model,
        Raster.createWritableRaster(raw.getSampleModel(), raw.getDataBuffer(), null),
        false,
        null);
  }

  private static String colorSpace(ImageReader reader) throws IOException {
    IIOMetadataNode tree =
        (IIOMetadataNode)
            reader.getImageMetadata(0).getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName);
    return tree.getElementsByTagName("ColorSpaceType").item(0) instanceof IIOMetadataNode type
        ? type.getAttribute("name")
        : "";
  }
}
