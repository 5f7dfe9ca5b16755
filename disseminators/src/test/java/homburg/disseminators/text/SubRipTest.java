package homburg.disseminators.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class SubRipTest {
  private static final String UNTIDY =
      """

      1
      0:0:1,5 --> 00:00:02.250 X1:40 X2:600
      {\\an8}<font color="red">Salt & <I>rope</I></font>

      <s>in</s>
      1952
      2
      00:00:03,000-->01:00:04,000
      <sighs> north --> south
      """
          .replace("\n", "\r\n");

  @Test
  void becomesWebVttInWhichOnlyEmphasisIsMarkup() throws IOException {
    StringWriter out = new StringWriter();
    SubRip.writeWebVtt(new BufferedReader(new StringReader(UNTIDY)), out);

    assertThat(out.toString())
        .isEqualTo(
            """
            WEBVTT

            00:00:01.005 --> 00:00:02.250
            Salt &amp; <i>rope</i>
            in
            1952

            00:00:03.000 --> 01:00:04.000
            &lt;sighs&gt; north --&gt; south
            """);
  }

  @Test
  void givesWhatIsSaidAsItsText() throws IOException {
    StringWriter out = new StringWriter();
    SubRip.writeText(new BufferedReader(new StringReader(UNTIDY)), out);

    assertThat(out.toString()).isEqualTo("Salt & rope\nin\n1952\n<sighs> north --> south\n");
  }
}
