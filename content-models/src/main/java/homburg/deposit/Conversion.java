package homburg.deposit;

import homburg.annotations.Internal;
import java.util.List;

/**
 * How a preservation file was made.
 *
 * @param losses what the original has and the new file lacks, each as words that can follow "It
 *     lacks"
 */
@Internal
public record Conversion(String method, List<String> losses) {
  /** How the methods of the built-in converter start. */
  public static final String OWN = "Made by Homburg from ";

  /** The method, and then a sentence on the losses if there are any. */
  public String productionMethod() {
    return losses.isEmpty() ? method : method + " It lacks " + String.join("; ", losses) + ".";
  }
}
