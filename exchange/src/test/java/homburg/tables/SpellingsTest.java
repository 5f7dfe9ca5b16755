package homburg.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import homburg.imports.Names;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1883|1883",
        "1918-4|1918-04",
        "04/1918|1918-04",
        "avril 1918|1918-04",
        "19570906|1957-09-06",
        "1957/9/6|1957-09-06",
        "6.9.1957|1957-09-06",
        "6-Sep-1957|1957-09-06",
        "Friday, September 6th, 1957|1957-09-06",
        "6. März 1957|1957-03-06",
        "1957年9月6日|1957-09-06",
        "13/9/1957|1957-09-13",
        "9/13/1957 3:05 PM|1957-09-13T15:05:00",
        "1957-09-06 00:00:00|1957-09-06",
        "5/5/1957|1957-05-05",
        "ca. 1900|",
        "1914-1918|",
        "31/31/1957|",
        "1957-02-30|"
      })
  void aDateIsReadHoweverItIsSpelt(String typed, String iso) {
    assertThat(Dates.read(typed, null)).isEqualTo(Optional.ofNullable(iso));
  }

  @Test
  void aPartialDateCoversItsSpan() {
    assertThat(
            Stream.of("1883", "1916-02", "1957-09-06T10:00:00")
                .map(iso -> Dates.first(iso) + " " + Dates.last(iso)))
        .containsExactly("1883-01-01 1883-12-31", "1916-02-01 1916-02-29", "1957-09-06 1957-09-06");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "55,7|55.7",
        "−0,125|-0.125",
        "1.234,5|1234.5",
        "1,234.5|1234.5",
        "1 234|1234",
        "1'234.5|1234.5",
        "1.234|1.234",
        "1e3|1000",
        "５３．５|53.5",
        "1,2,3|",
        "-|"
      })
  void aNumberIsReadHoweverItIsSpelt(String typed, String plain) {
    assertThat(Numbers.read(typed, null).map(BigDecimal::toPlainString))
        .isEqualTo(Optional.ofNullable(plain));
  }

  @Test
  void whatCouldBeTwoThingsIsNotGuessed() {
    assertThatThrownBy(() -> Numbers.read("1,234", null))
        .hasMessageContaining("may be 1.234 or 1234");
    assertThat(Numbers.read("1,234", true)).contains(new BigDecimal("1.234"));
    assertThatThrownBy(() -> Dates.read("Apr-18", true)).hasMessageContaining("no century");
  }

  @Provide
  Arbitrary<List<String>> values() {
    return Arbitraries.strings()
        .withChars("a1|\\'=+-@ ")
        .ofMaxLength(5)
        .map(Row::clean)
        .filter(value -> !value.isEmpty())
        .list()
        .ofMaxSize(3);
  }

  @Property(seed = "1", tries = 3_000)
  void aCellGivesBackItsValuesAndNeverStartsAFormula(@ForAll("values") List<String> values) {
    assertThat(Cells.split(Cells.join(values))).isEqualTo(values);
    assertThat(Cells.join(values)).matches("[+-]1+|([^=+@-].*)?");
  }

  @Test
  void namesSortAsPeopleSortThem() {
    List<String> names =
        List.of("a/z", "a b", "Ä2", "a10", "B", "p001", "p2", "p10", "p99999999999999999999999");
    assertThat(Names.sorted(new HashSet<>(names), name -> name)).isEqualTo(names);
  }
}
