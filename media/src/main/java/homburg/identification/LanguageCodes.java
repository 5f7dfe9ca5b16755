package homburg.identification;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Turns the three-letter codes of ISO 639-2, which containers use, into the tags of BCP 47. */
final class LanguageCodes {
  /** The codes for library catalogues, each with its two letters. The JDK knows only the others. */
  private static final String BIBLIOGRAPHIC =
      "alb:sq arm:hy baq:eu bur:my chi:zh cze:cs dut:nl fre:fr geo:ka ger:de gre:el ice:is mac:mk"
          + " mao:mi may:ms per:fa rum:ro slo:sk tib:bo wel:cy";

  private static final Map<String, String> SHORT = new HashMap<>();

  static {
    for (String language : Locale.getISOLanguages()) {
      Locale locale = Locale.forLanguageTag(language);
      SHORT.put(locale.getISO3Language(), locale.getLanguage());
    }
    for (String pair : BIBLIOGRAPHIC.split(" ", -1)) {
      SHORT.put(pair.substring(0, 3), pair.substring(4));
    }
  }

  private LanguageCodes() {}

  /** Empty for anything that is no language tag. */
  static String tag(String code) {
    return code.matches("[a-zA-Z]{2,3}(-[a-zA-Z0-9]{2,8})*")
        ? SHORT.getOrDefault(code.toLowerCase(Locale.ROOT), code)
        : "";
  }
}
