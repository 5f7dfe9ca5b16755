package homburg.iiif;

import homburg.core.HomburgException;
import homburg.disseminators.image.Orientation;
import homburg.disseminators.image.Size;
import java.awt.Rectangle;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The path of an Image API request, worked out against the size of its image.
 *
 * @param region in the pixels of the whole image
 * @param size of the result before it is turned
 * @param orientation the mirroring and turning
 */
record ImageRequest(
    Rectangle region, Size size, Orientation orientation, String quality, String format) {
  private static final String NUMBER = "([0-9]{1,9})";
  private static final String DECIMAL = "([0-9]{1,9}(?:\\.[0-9]*)?|\\.[0-9]+)";
  private static final Pattern PIXELS =
      Pattern.compile(String.join(",", Collections.nCopies(4, NUMBER)));
  private static final Pattern PERCENT =
      Pattern.compile("pct:" + String.join(",", Collections.nCopies(4, DECIMAL)));
  private static final Pattern SIDES = Pattern.compile("(!)?" + NUMBER + "?," + NUMBER + "?");
  private static final Pattern TURN = Pattern.compile("(!)?(0|90|180|270|360)(?:\\.0*)?");
  private static final Pattern NAME = Pattern.compile("(default|color|gray|bitonal)\\.(jpg|png)");

  /**
   * The most pixels that a result may have: the whole image within reason, and room to enlarge a
   * small one.
   */
  static long maxArea(Size image) {
    return Math.max(4_000_000, Math.min(64_000_000, image.pixels()));
  }

  /** Reads {@code region/size/rotation/quality.format}. */
  static ImageRequest parse(String path, Size image) {
    String[] parts = path.split("/", -1);
    Matcher turn = TURN.matcher(parts[2]);
    if (!turn.matches()) {
      throw HomburgException.invalid(
          "The rotation '" + parts[2] + "' is not 0, 90, 180 or 270, with or without ! before it.");
    }
    Matcher name = NAME.matcher(parts[3]);
    if (!name.matches()) {
      throw HomburgException.invalid(
          "'" + parts[3] + "' is not default, color, gray or bitonal, followed by .jpg or .png.");
    }
    Rectangle region = region(parts[0], image);
    return new ImageRequest(
        region,
        size(parts[1], new Size(region.width, region.height), maxArea(image)),
        new Orientation(turn.group(1) != null, Integer.parseInt(turn.group(2)) / 90 % 4),
        name.group(1),
        name.group(2));
  }

  /** Spells this request in the one way that the Image API calls canonical. */
  String canonical(Size image) {
    Size part = new Size(region.width, region.height);
    boolean enlarges = !part.covers(size);
    boolean largest = size.equals(size(enlarges ? "^max" : "max", part, maxArea(image)));
    return String.join(
        "/",
        part.equals(image)
            ? "full"
            : region.x + "," + region.y + "," + region.width + "," + region.height,
        (enlarges ? "^" : "") + (largest ? "max" : size.width() + "," + size.height()),
        (orientation.mirrored() ? "!" : "") + 90 * orientation.quarters(),
        quality + "." + format);
  }

  private static Rectangle region(String text, Size image) {
    Rectangle whole = new Rectangle(image.width(), image.height());
    if (text.equals("full")) {
      return whole;
    }
    if (text.equals("square")) {
      int side = Math.min(whole.width, whole.height);
      return new Rectangle((whole.width - side) / 2, (whole.height - side) / 2, side, side);
    }
    boolean percent = text.startsWith("pct:");
    Matcher numbers = (percent ? PERCENT : PIXELS).matcher(text);
    if (!numbers.matches()) {
      throw HomburgException.invalid(
          "The region '" + text + "' is not full, square, x,y,w,h or pct:x,y,w,h.");
    }
    int[] values = new int[4];
    for (int i = 0; i < values.length; i++) {
      int side = i % 2 == 0 ? whole.width : whole.height;
      double scale = percent ? side / 100.0 : 1;
      values[i] = (int) Math.min(1e9, Math.rint(Double.parseDouble(numbers.group(i + 1)) * scale));
    }
    Rectangle region =
        new Rectangle(values[0], values[1], values[2], values[3]).intersection(whole);
    if (region.isEmpty()) {
      throw HomburgException.invalid(
          "The region '%s' is empty, or outside the image of %d x %d."
              .formatted(text, whole.width, whole.height));
    }
    return region;
  }

  private static Size size(String text, Size region, long maxArea) {
    boolean enlarges = text.startsWith("^");
    String form = enlarges ? text.substring(1) : text;
    double most =
        Math.min(enlarges ? Double.MAX_VALUE : 1, Math.sqrt((double) maxArea / region.pixels()));
    Size largest =
        new Size(
            Math.max(1, (int) (region.width() * most)),
            Math.max(1, (int) (region.height() * most)));
    Size size = form.equals("max") ? largest : asked(form, region, largest);
    if (!enlarges && !region.covers(size)) {
      throw HomburgException.invalid(
          "The size '%s' is larger than the region of %d x %d. Put ^ before it to enlarge."
              .formatted(text, region.width(), region.height()));
    }
    if (size.pixels() > maxArea) {
      throw HomburgException.invalid(
          "The size '" + text + "' has more pixels than the maxArea of " + maxArea + ".");
    }
    return size;
  }

  private static Size asked(String form, Size region, Size largest) {
    Matcher sides = SIDES.matcher(form);
    double across;
    double down;
    if (form.matches("pct:" + DECIMAL)) {
      across = Double.parseDouble(form.substring(4)) / 100;
      down = across;
    } else if (sides.matches() && !form.matches(",|!.*,|!,.*")) {
      across =
          sides.group(2) == null ? Double.NaN : Double.parseDouble(sides.group(2)) / region.width();
      down = sides.group(3) == null ? across : Double.parseDouble(sides.group(3)) / region.height();
      across = Double.isNaN(across) ? down : across;
      if (sides.group(1) != null) {
        across = Math.min(across, down);
        down = across;
        if (Size.rounded(region.width() * across, region.height() * down).covers(largest)
            && across > 0) {
          return largest;
        }
      }
    } else {
      throw HomburgException.invalid(
          "The size '" + form + "' is not max, w, or ,h or w,h or !w,h or pct:n.");
    }
    if (across == 0 || down == 0) {
      throw HomburgException.invalid("The size '" + form + "' has no pixels.");
    }
    return Size.rounded(region.width() * across, region.height() * down);
  }
}
