package homburg.identification;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes ICC profiles for images that name their colours by the numbers of ITU-T H.273. */
final class ColorProfiles {
  /** Red, green and blue in XYZ under D50: for BT.2020, and for Display P3. */
  private static final Map<Integer, List<Double>> PRIMARIES =
      Map.of(
          9, List.of(0.6735, 0.2790, -0.0019, 0.1657, 0.6753, 0.0300, 0.1250, 0.0456, 0.7969),
          12, List.of(0.5151, 0.2412, -0.0011, 0.2920, 0.6922, 0.0419, 0.1571, 0.0666, 0.7841));

  private static final List<Integer> TAGS =
      List.of(
          ICC_Profile.icSigRedColorantTag,
          ICC_Profile.icSigGreenColorantTag,
          ICC_Profile.icSigBlueColorantTag);

  private ColorProfiles() {}

  /** Empty for the primaries of sRGB, and for those that photographs do not use. */
  static Optional<byte[]> of(int primaries) {
    return Optional.ofNullable(PRIMARIES.get(primaries))
        .map(xyz -> srgbWith(xyz, primaries == 9 ? "BT.2020" : "Display P3"));
  }

  private static byte[] srgbWith(List<Double> xyz, String name) {
    ICC_Profile profile =
        ICC_Profile.getInstance(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    for (int color = 0; color < TAGS.size(); color++) {
      ByteBuffer tag = ByteBuffer.allocate(20).put(ascii("XYZ ")).putInt(0);
      xyz.subList(3 * color, 3 * color + 3)
          .forEach(value -> tag.putInt((int) Math.round(value * 0x10000)));
      profile.setData(TAGS.get(color), tag.array());
    }
    // The name in ASCII is followed by empty ones in two other scripts.
    ByteBuffer description = ByteBuffer.allocate(12 + name.length() + 1 + 78);
    description.put(ascii("desc")).putInt(0).putInt(name.length() + 1).put(ascii(name));
    profile.setData(ICC_Profile.icSigProfileDescriptionTag, description.array());
    return profile.getData();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
