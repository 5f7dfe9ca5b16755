package homburg.identification;

import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How unlike real writing a text is, in bits: about what it would take to encode it, if one knew
 * only which characters each language uses and how words are built. Of two readings of the same
 * bytes, the one with fewer bits is the likelier.
 */
final class Plausibility {
  private static final double ASCII = 4.5;
  private static final double OWN_ACCENT = 6;
  private static final double FOREIGN_ACCENT = 14;
  private static final double SIGN = 8;
  private static final double RARE = 17;
  private static final double IMPOSSIBLE = 40;
  private static final double ODD_NEIGHBOUR = 8;

  private static final String SIGNS = "‘’“”„–—…•€£°©®§½¼¾×±µ²³«»№ºª¿¡\u00A0،؛؟";
  private static final String IN_WORDS = "’–—…\u00A0\u00AD·´‘×";

  /** The letters beyond ASCII of the languages that are written in a Latin code page. */
  private static final List<String> ALPHABETS =
      List.of(
          "àâæçéèêëîïôœùûü",
          "äöüßé",
          "áéíóúñü",
          "àáâãçéêíóôõú",
          "àèéìòù",
          "àçèéíïòóúü",
          "æøåé",
          "åäöéš",
          "áéíóúýðþæö",
          "éëïöèü",
          "ąćęłńóśźż",
          "áčďéěíňóřšťúůýž",
          "áäčďéíľňóôšťúýž",
          "áéíóöőúüű",
          "čćđšž",
          "ăâîşţ",
          "çğıöşüâîİ",
          "ąčęėįšųūž",
          "āčēģīķļņšūž",
          "äöõüšž",
          "àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323");

  /** The commonest letters of other alphabets, which make up about three quarters of a text. */
  private static final String COMMON_LETTERS =
      "оеаинтсрвлкмді"
          + "αοιετσνηυρπκςάέίό"
          + "יוהלארתמבשנ"
          + "اليمونرتبةعد"
          + "านรอกเงมยลวดท\u0E48\u0E49\u0E31\u0E35\u0E34";

  private Plausibility() {}

  static double bits(String text, Charset charset) {
    double bits = 0;
    Map<Character, Integer> accents = new HashMap<>();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      char before = i == 0 ? ' ' : text.charAt(i - 1);
      char after = i + 1 == text.length() ? ' ' : text.charAt(i + 1);
      if (c < 0x80) {
        bits += ASCII;
      } else if (isLetter(c) && script(c) == UnicodeScript.LATIN) {
        accents.merge(c == 'İ' ? c : Character.toLowerCase(c), 1, Integer::sum);
        bits += (Character.isUpperCase(c) ? 1 : 0) + (before >= 0x80 && after >= 0x80 ? 4 : 0);
      } else {
        bits += isLetter(c) ? ofLetter(c, charset) : ofSign(c, before, after);
      }
      bits +=
          (c >= 0x80 || before >= 0x80) && isLetter(c) && isLetter(before) ? ofPair(before, c) : 0;
      // A word of one letter is mostly an accent or a sign in another code page.
      bits += c >= 0x80 && isLetter(c) && !isLetter(before) && !isLetter(after) && c != 'à' ? 2 : 0;
    }
    return bits
        + ALPHABETS.stream().mapToDouble(alphabet -> ofAccents(accents, alphabet)).min().orElse(0);
  }

  private static double ofAccents(Map<Character, Integer> accents, String alphabet) {
    double bits = 0;
    for (Map.Entry<Character, Integer> accent : accents.entrySet()) {
      // A catalogue has names from many languages, so a foreign letter surprises only at first.
      boolean isOwn = alphabet.indexOf(accent.getKey()) >= 0;
      int times = accent.getValue();
      bits += OWN_ACCENT * times + (isOwn ? 0 : (FOREIGN_ACCENT - OWN_ACCENT) * Math.sqrt(times));
    }
    return bits;
  }

  private static boolean isLetter(char c) {
    return (Character.isLetter(c) && SIGNS.indexOf(c) < 0)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static UnicodeScript script(char c) {
    UnicodeScript script = UnicodeScript.of(c);
    return switch (script) {
      case HIRAGANA, KATAKANA -> UnicodeScript.HAN;
      // The code pages have combining marks for Vietnamese and for Arabic.
      case INHERITED -> c < '\u0370' ? UnicodeScript.LATIN : UnicodeScript.ARABIC;
      default -> c == 'ー' ? UnicodeScript.HAN : script;
    };
  }

  private static double ofLetter(char c, Charset charset) {
    boolean isWide = charset.name().matches("windows-31j|EUC-JP|GB18030|Big5|x-windows-949");
    return switch (UnicodeScript.of(c)) {
      case HIRAGANA, KATAKANA ->
          c > 0xFF00 ? 12 : charset.name().matches("windows-31j|EUC-JP") ? 6.5 : RARE;
      case HAN -> isCommon(c, charset) ? 10.5 : RARE;
      case HANGUL -> isCommon(c, charset) ? ofSyllable(c) : RARE + 3;
      case COMMON -> c == 'ー' ? SIGN : RARE;
      default ->
          isWide
              ? RARE
              : (COMMON_LETTERS.indexOf(Character.toLowerCase(c)) >= 0 ? 4.2 : 6.5)
                  + (Character.isUpperCase(c) ? 1 : 0);
    };
  }

  /** Most Korean syllables in use have no doubled consonant, and a simple ending or none. */
  private static double ofSyllable(char c) {
    int first = (c - '가') / (21 * 28);
    int last = (c - '가') % 28;
    boolean isPlain =
        !Set.of(1, 4, 8, 10, 13).contains(first) && Set.of(0, 1, 4, 8, 16, 17, 21).contains(last);
    return isPlain ? 9 : 14;
  }

  /** Each East Asian standard has its common characters in one range. */
  private static boolean isCommon(char c, Charset charset) {
    byte[] bytes = String.valueOf(c).getBytes(charset);
    if (bytes.length != 2) {
      return false;
    }
    int lead = bytes[0] & 0xFF;
    boolean hasHighTrail = (bytes[1] & 0xFF) > 0xA0;
    return switch (charset.name()) {
      case "windows-31j" -> lead >= 0x88 && lead <= 0x98;
      case "EUC-JP" -> lead >= 0xB0 && lead <= 0xCF;
      case "GB18030" -> lead >= 0xB0 && lead <= 0xD7 && hasHighTrail;
      case "Big5" -> lead >= 0xA4 && lead <= 0xC6;
      default -> lead >= 0xB0 && lead <= 0xC8 && hasHighTrail;
    };
  }

  private static double ofSign(char c, char before, char after) {
    int type = Character.getType(c);
    if (c == '\uFFFD'
        || type == Character.CONTROL
        || type == Character.PRIVATE_USE
        || type == Character.UNASSIGNED) {
      return IMPOSSIBLE;
    }
    if ((c >= '\u3000' && c <= '\u3011') || (c >= '\uFF01' && c <= '\uFF1F') || c == '・') {
      return SIGN;
    }
    boolean breaksWord =
        isLetter(before)
            && isLetter(after)
            && IN_WORDS.indexOf(c) < 0
            && script(after) != UnicodeScript.HAN;
    return (SIGNS.indexOf(c) >= 0 ? SIGN : RARE - 3) + (breaksWord ? ODD_NEIGHBOUR : 0);
  }

  /**
   * A word keeps to one script, has capitals only at its start, and final forms only at its end.
   */
  private static double ofPair(char before, char c) {
    boolean mixesScripts = script(before) != script(c);
    boolean isOdd =
        mixesScripts
            || (Character.isLowerCase(before) && Character.isUpperCase(c))
            || "ςךםןףץةى".indexOf(before) >= 0;
    return isOdd ? ODD_NEIGHBOUR : 0;
  }
}
