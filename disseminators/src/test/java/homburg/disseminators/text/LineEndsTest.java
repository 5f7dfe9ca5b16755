package homburg.disseminators.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineEndsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a remark-/able light- /house | a remarkable lighthouse
          un-/believ-/able | unbelievable
          Schwarz-/Weiß | Schwarz-Weiß
          LIGHT-/HOUSE | LIGHTHOUSE
          Well-known, and well-/known | Well-known, and well-known
          1914-/1918 | 1914-/1918
          a dash -/stays | a dash -/stays
          東京大学の図書/館で | 東京大学の図書館で
          読む。/次 | 読む。/次
          도서관/에서 | 도서관/에서
          """)
  void joinsOnlyTheWordsThatALineEndHasSplit(String page, String joined) {
    assertThat(LineEnds.joinWords(page.replace('/', '\n'))).isEqualTo(joined.replace('/', '\n'));
  }
}
