package homburg.csv;

import static homburg.testing.ImportingRepository.errors;
import static homburg.testing.ImportingRepository.warningsOf;
import static org.assertj.core.api.Assertions.assertThat;

import homburg.testing.ImportingRepository;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a cell says is changed only where its property asks for that, and never in silence. */
class CellReaderTest {
  @RegisterExtension static final ImportingRepository REPO = new ImportingRepository();

  private static String load(String text, String... options) throws IOException {
    return warningsOf(REPO.imported("csv", REPO.file("table.csv", text), options));
  }

  @Test
  void whatOnlyLooksLikeADateOrANumberStaysAsTyped() throws IOException {
    assertThat(
            load(
                "pid,title,bf:shelfMark,bf:part,date\n"
                    + "a:1,A,1998.1.5,\"1,2\",1911/12\n"
                    + "a:2,B,1998.2.7,\"4,10\",1998.10\n"))
        .isEmpty();
    assertThat(
            Stream.of("bf:shelfMark", "bf:part", "dc:date")
                .map(name -> REPO.values("a:1", name).get(0)))
        .containsExactly("1998.1.5", "1,2", "1911/12");
    assertThat(REPO.values("a:2", "dc:date")).containsExactly("1998.10");
  }

  @Test
  void aConversionIsReportedAndFollowsTheOptionForDotsToo() throws IOException {
    assertThat(
            load(
                "pid,title,date,dwc:decimalLatitude\nb:1,A,3.4.1901,\"55,5\"\nb:2,B,5.6.1901,\n",
                "dates=mdy"))
        .contains(
            "row 2, column date: '3.4.1901' is read as 1901-03-04. (and 1 more like it)",
            "'55,5' is read as 55.5");
    load("pid,title,date\nb:3,A,3.4.1901\nb:4,B,12.25.1901\n");
    assertThat(REPO.values("b:3", "dc:date")).containsExactly("1901-03-04");
  }

  @Test
  void inAnotherSystemsTableADoubtfulDateIsKeptAsTyped() throws IOException {
    assertThat(load("objectid,title,date\n1,Doubtful,3/4/42\n"))
        .contains("no century", "kept as it is typed");
    assertThat(REPO.select("SELECT ?d { ?s dc:title 'Doubtful' ; dc:date ?d }"))
        .containsExactly("3/4/42");
  }

  @Test
  void splittingIsReportedAndCanBeChosen() throws IOException {
    String table =
        "pid,title,creator,description\nc:1,Either | Or,\"Brand, Ole; Moe, Kari\",One; two\n";
    assertThat(load(table)).contains("--split none", "--split ';'");
    assertThat(load(table, "split=;")).isEmpty();
    assertThat(REPO.values("c:1", "dc:creator")).containsExactly("Brand, Ole", "Moe, Kari");
    assertThat(REPO.values("c:1", "dc:title")).containsExactly("Either | Or");
    assertThat(REPO.values("c:1", "dc:description")).containsExactly("One; two");
    load("pid,subject\nc:1,a|b\n", "split=none");
    assertThat(REPO.values("c:1", "dc:subject")).containsExactly("a|b");
  }

  @Test
  void aMisspeltTermIsKeptWithTheLikelyOne() throws IOException {
    assertThat(load("title,dcterms:spacial,dc:titel,dc:abstract\nA,Oslo,B,C\n"))
        .contains("Is dcterms:spatial meant?", "Is dc:title meant?", "Is dcterms:abstract meant?");
  }

  @Test
  void aReplacementCharacterLoadsButBytesOfAnotherEncodingDoNot() throws IOException {
    assertThat(load("title\nOld \uFFFD text\n")).contains("replacement character");
    Path latin =
        Files.write(REPO.file("latin.csv"), "title\nÉté\n".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(errors(REPO.tryImport("csv", latin, "encoding=UTF-8")))
        .anyMatch(error -> error.contains("--encoding"));
  }

  @Test
  void aCellWithoutTheSpaceThatAValueHasRemovesIt() throws IOException {
    REPO.create("d:1", "model:SB", "dc:creator 'Brand '");
    load("pid,creator\nd:1,Brand\n");
    assertThat(REPO.values("d:1", "dc:creator")).containsExactly("Brand");
  }
}
