package homburg.pages;

import homburg.annotations.Internal;
import homburg.objects.DigitalObject;
import homburg.ontologies.Terms;
import java.util.stream.Collectors;

/**
 * What a grid or list shows of one object. {@link PageObjects#card} makes it. Immutable.
 *
 * @param object the object itself
 * @param url the path of its page, or of its history if it is deleted
 * @param picture the path of its IMAGE_PRESENTATION, or that of a member, or empty if it has none
 * @param thumbnail more parameters for the picture, each after an ampersand
 * @param kind the titles of its models
 * @param byline its first creator and date
 */
public record Card(
    DigitalObject object,
    String url,
    String picture,
    String thumbnail,
    String kind,
    String byline) {
  /** The width of the picture on a card in a list. */
  @Internal public static final int THUMBNAIL_WIDTH = 480;

  /**
   * Returns the address of the picture as a JPEG that fits a 4:3 box of this width in pixels. Call
   * it only if there is a {@link #picture()}.
   */
  public String picture(int width) {
    return picture(width, width * 3 / 4);
  }

  /** Like {@link #picture(int)}, for a box of any shape. */
  public String picture(int width, int height) {
    return picture + "?" + query(width, height) + thumbnail;
  }

  /** The query of the picture on a card in a list. */
  @Internal
  public static String thumbnailQuery() {
    return query(THUMBNAIL_WIDTH, THUMBNAIL_WIDTH * 3 / 4);
  }

  private static String query(int width, int height) {
    return "maxWidth=" + width + "&maxHeight=" + height + "&format=jpeg";
  }

  /** Returns the object's description, cut to 220 characters, or the empty string. */
  public String summary() {
    return DisplayFormat.shortened(object.description().text(Terms.DESCRIPTION).orElse(""), 220);
  }

  /** The first letter or digit of the title, which stands in the place of a missing picture. */
  @Internal
  public String initial() {
    return object
        .title()
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .limit(1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }
}
