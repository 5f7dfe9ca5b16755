package homburg.identification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodePagesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "windows-1252|Œuvres à l’été",
        "windows-1252|Zoë’s “café” – 5 €",
        "windows-1252|Smörgåsbord på ön",
        "windows-1252|São Paulo, coração",
        "windows-1252|Dvorák, Brontë, Núñez, Sørensen, Müller",
        "windows-1252|Samøæ, Fortuño",
        "windows-1252|città, più, così, São Tomé, è",
        "windows-1250|Łódź, zażółć gęślą",
        "windows-1250|Příliš žluťoučký kůň",
        "windows-1251|История города",
        "KOI8-R|История города",
        "windows-1253|Ιστορία της πόλης",
        "windows-1254|Işık, çağ ve şehir",
        "windows-1255|תולדות העיר",
        "windows-1256|تاريخ المدينة",
        "x-windows-874|ประวัติศาสตร์กรุงเทพ",
        "x-windows-949|서울의 역사",
        "GB18030|北京大学图书馆",
        "Big5|國立臺灣大學圖書館",
        "windows-31j|東京の歴史",
        "EUC-JP|東京の歴史と写真",
        "x-MacRoman|Musée de l’été, à Genève"
      })
  void aFewWordsInATableAreReadAsTheyWereWritten(String charset, String words) throws IOException {
    String table = "title,date\r\nHarbour at dawn,1900\r\n" + words + ",1901\r\n";
    byte[] bytes = table.getBytes(charset);
    assertThat(new String(bytes, TextEncoding.of(bytes))).isEqualTo(table);
  }
}
