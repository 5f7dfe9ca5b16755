package homburg.csv;

import homburg.annotations.Internal;
import homburg.ontologies.Prefixes;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What another system's cell says against showing a row. It never says that one may be shown. */
@Internal
public enum Visibility {
  PRIVATE,
  UNPUBLISHED;

  private static final String REST = "( ?access)?( ?[-–:;,(.].*)?";

  private static final Pattern SAYS_PRIVATE =
      Pattern.compile(
          "(?isu)(info:eu-repo/semantics/|rights:)?(private|privé|privat|restricted|closed|confidential|internal|(staff|campus|admins?|members?|institution)[-"
              + " _]only|no[nt][- _]?public|no public access|no access|embargo(ed)?( until"
              + " .*)?|under embargo|hidden|authenticated|registered|dark|gesperrt)"
              + REST);

  private static final Pattern SAYS_UNPUBLISHED =
      Pattern.compile(
          "(?isu)(un-?published|not[- _]published|do not"
              + " publish|draft|inactive|withdrawn?|deleted?|expunge|suppressed|pending("
              + " review)?|(in|under|needs)[- _]review|rejected|brouillon|entwurf)"
              + REST);

  private static final Pattern NO =
      Pattern.compile("(?i)0(\\.0)?|no?|f|false|off|non|nein|nej|faux|falsch");

  /** A date says since when. Other text may mean something else, such as a ship's draft. */
  private static final Pattern YES =
      Pattern.compile("(?i)1(\\.0)?|x|y(es)?|t|true|on|oui|ja|vrai|wahr|[0-9]{4}-[0-9]{2}-.*");

  /** Only the whole value counts: "Not for publication" and "Open in 2050" hide a row. */
  private static final Pattern NONE =
      Pattern.compile(
          "(?i)none|no restrictions?|n/a|null|-+|(open|public)( ?access)?|not"
              + " (restricted|private|confidential|hidden|embargoed|withdrawn|deleted|applicable)");

  private static final Pattern OF_RIGHTS = Pattern.compile("dc(terms)?:(rights|accessRights)");

  /** Whether a statement of rights is no more than a word such as "Restricted". */
  public static boolean saysPrivate(String value) {
    return SAYS_PRIVATE.matcher(value).matches();
  }

  static boolean isHeading(String heading) {
    return OtherHeadings.meaning(heading).matches("published|public|unpublished|private")
        || heading.equalsIgnoreCase("rights");
  }

  static boolean mayBeSaidBy(Column column) {
    return column.use() == Column.Use.VISIBILITY
        || OF_RIGHTS.matcher(Prefixes.name(column.property())).matches();
  }

  /** What a value says in a column that {@link #mayBeSaidBy may say so}. */
  static Optional<Visibility> of(Column column, String typed) {
    String value = StringUtils.stripEnd(Normalizer.normalize(typed, Normalizer.Form.NFKC), ".");
    if (saysPrivate(value)) {
      return Optional.of(PRIVATE);
    }
    if (column.use() != Column.Use.VISIBILITY) {
      return Optional.empty();
    }
    String name = OtherHeadings.bare(column.heading());
    // Fedora's states are A, I and D.
    if (SAYS_UNPUBLISHED.matcher(value).matches()
        || (name.equals("state") && value.matches("[ID]"))) {
      return Optional.of(UNPUBLISHED);
    }
    boolean isNo = NO.matcher(value).matches();
    String meaning = OtherHeadings.meaning(column.heading());
    boolean hides;
    if (name.equals("draft") || name.contains("restrictions")) {
      hides = YES.matcher(value).matches();
    } else if (meaning.matches("unpublished|private")) {
      hides = !isNo && !NONE.matcher(value).matches();
    } else if (name.equals("visibility")) {
      hides = !value.matches("(?i)open|public|visible|everyone|1|true|yes");
    } else {
      hides = isNo;
    }
    return hides
        ? Optional.of(meaning.endsWith("published") ? UNPUBLISHED : PRIVATE)
        : Optional.empty();
  }
}
