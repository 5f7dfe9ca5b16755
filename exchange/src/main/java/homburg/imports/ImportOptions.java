package homburg.imports;

import homburg.disseminators.Parameter;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.syntax.Encodings;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The choices of the person who runs an import. Each but {@code dryRun} is null if it was not
 * given.
 *
 * @param dryRun whether the input is only checked, and nothing is written
 * @param rights the RIGHTS object for new objects to which the input gives none
 * @param parent the parent for new objects that have none in the input
 * @param table the path of the table to read, if the input has several
 * @param dayFirst whether 03/04/2001 is in April
 * @param encoding the encoding of the text, in place of one that is told from its bytes
 * @param mapping Turtle that says what the models of another repository become
 * @param reading how the columns and cells of a table are read; never null
 */
public record ImportOptions(
    boolean dryRun,
    @Nullable Pid rights,
    @Nullable Pid parent,
    @Nullable String table,
    @Nullable Boolean dayFirst,
    @Nullable Charset encoding,
    @Nullable String mapping,
    TableReading reading) {
  /** The names that the options have as query parameters and form fields. */
  public static final List<String> NAMES =
      List.of(
          "dryRun",
          "rights",
          "parent",
          "table",
          "dates",
          "encoding",
          "mapping",
          "map",
          "split",
          "sheet",
          "metadataOnly",
          "suggestMap");

  /** Options that leave it to the import how a table is read. */
  public ImportOptions(
      boolean dryRun,
      @Nullable Pid rights,
      @Nullable Pid parent,
      @Nullable String table,
      @Nullable Boolean dayFirst,
      @Nullable Charset encoding,
      @Nullable String mapping) {
    this(dryRun, rights, parent, table, dayFirst, encoding, mapping, TableReading.USUAL);
  }

  /**
   * Reads the options from their texts.
   *
   * @param given gives the text for one of the {@link #NAMES}, or nothing if the option is not
   *     given
   * @throws homburg.core.HomburgException as INVALID if a text is not a value of its option
   */
  public static ImportOptions of(Function<String, Optional<String>> given) {
    return new ImportOptions(
        isSet(given, "dryRun") || isSet(given, "suggestMap"),
        given.apply("rights").map(value -> Pid.abbreviated(value, "rights:")).orElse(null),
        given.apply("parent").map(value -> Pid.abbreviated(value, "")).orElse(null),
        given.apply("table").orElse(null),
        given.apply("dates").map(ImportOptions::isDayFirst).orElse(null),
        given.apply("encoding").map(Encodings::charset).orElse(null),
        given.apply("mapping").orElse(null),
        new TableReading(
            given.apply("map").orElse(null),
            given.apply("split").orElse(null),
            given.apply("sheet").orElse(null),
            isSet(given, "metadataOnly"),
            isSet(given, "suggestMap")));
  }

  private static boolean isSet(Function<String, Optional<String>> given, String name) {
    return given
        .apply(name)
        .map(value -> value.isEmpty() || Values.truth(name, value))
        .orElse(false);
  }

  private static boolean isDayFirst(String dates) {
    return new Parameter.Choice("dates", "", List.of("dmy", "mdy")).check(dates).equals("dmy");
  }
}
