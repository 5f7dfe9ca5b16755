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
 * What the person who imports has chosen. Each is null if it is not given.
 *
 * @param rights for the new objects that the input gives none
 * @param parent for the new objects that the input puts nowhere
 * @param table the path of the table, where the input has several
 * @param dayFirst whether 03/04/2001 is in April
 * @param encoding of text that is not Unicode
 * @param mapping Turtle that says what the models of another repository become
 */
public record ImportOptions(
    boolean dryRun,
    @Nullable Pid rights,
    @Nullable Pid parent,
    @Nullable String table,
    @Nullable Boolean dayFirst,
    @Nullable Charset encoding,
    @Nullable String mapping) {
  /** The names of the query parameters. */
  public static final List<String> NAMES =
      List.of("dryRun", "rights", "parent", "table", "dates", "encoding", "mapping");

  /** Reads options by their {@link #NAMES}. */
  public static ImportOptions of(Function<String, Optional<String>> given) {
    return new ImportOptions(
        given
            .apply("dryRun")
            .map(value -> value.isEmpty() || Values.truth("dryRun", value))
            .orElse(false),
        given.apply("rights").map(value -> Pid.abbreviated(value, "rights:")).orElse(null),
        given.apply("parent").map(value -> Pid.abbreviated(value, "")).orElse(null),
        given.apply("table").orElse(null),
        given
            .apply("dates")
            .map(
                value ->
                    new Parameter.Choice("dates", "", List.of("dmy", "mdy"))
                        .check(value)
                        .equals("dmy"))
            .orElse(null),
        given.apply("encoding").map(Encodings::charset).orElse(null),
        given.apply("mapping").orElse(null));
  }
}
