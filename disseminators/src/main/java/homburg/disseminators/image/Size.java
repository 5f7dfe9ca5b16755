package homburg.disseminators.image;

/** A width and a height in pixels. */
public record Size(int width, int height) {
  static final Size UNBOUNDED = new Size(Integer.MAX_VALUE, Integer.MAX_VALUE);

  public long pixels() {
    return (long) width * height;
  }

  /** The largest size of these proportions inside a box, and no larger than this. */
  Size inside(Size box) {
    double scale = Math.min(1, Math.min((double) box.width / width, (double) box.height / height));
    return rounded(width * scale, height * scale);
  }

  /** Stretches one side, for pixels whose width is so many times their height. */
  Size withSquarePixels(double pixelShape) {
    return rounded(width * Math.max(1, pixelShape), height / Math.min(1, pixelShape));
  }

  /** Swaps the sides for the EXIF orientations that lay a picture on its side. */
  Size turned(int orientation) {
    return orientation < 5 ? this : new Size(/* width= */ height, /* height= */ width);
  }

  /** Whether this is at least as wide and as high as another size. */
  public boolean covers(Size other) {
    return width >= other.width && height >= other.height;
  }

  /** Rounds each side to the nearest whole number of at least 1. */
  public static Size rounded(double width, double height) {
    return new Size(side(width), side(height));
  }

  private static int side(double length) {
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(length)));
  }
}
