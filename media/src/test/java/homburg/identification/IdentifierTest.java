package homburg.identification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import homburg.core.Limits;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.GeneratedMedia;
import homburg.identification.Identification.Kind;
import homburg.identification.Identification.Property;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifierTest {
  private final Identifier identifier =
      new Identifier(new Ffmpeg(Limits.STANDARD), Limits.STANDARD);
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"tiff, TIFF", "jpeg, JPEG", "png, PNG", "gif, GIF", "bmp, BMP"})
  void knowsAnImageByItsContentWhateverItsName(String type, String format) throws IOException {
    Identification found = identify(image(type), "letter.pdf");

    assertThat(found.format()).isEqualTo(format);
    assertThat(found.mediaType()).isEqualTo("image/" + type);
    assertThat(found.width()).hasValue(30);
    assertThat(found.height()).hasValue(20);
    assertThat(found.problem()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-c:v mpeg1video -f mpeg, MPEG1, video/mpeg",
    "-c:v mpeg2video -f mpeg, MPEG2, video/mpeg",
    "-c:v mpeg1video -f vob, MPEG1, video/mpeg",
    "-c:v mpeg2video -f mpegts, MPEG2, video/mp2t",
    "-c:v mpeg2video -mpegts_m2ts_mode 1 -f mpegts, MPEG2, video/mp2t",
    "-f mpeg1video, MPEG1, video/mpeg",
    "-f mpeg2video, MPEG2, video/mpeg",
    "-c:v libopenh264 -f mp4, MP4, video/mp4",
    "-c:v mjpeg -f mov, '', video/quicktime",
    "-c:v ffv1 -f matroska, '', video/x-matroska"
  })
  void tellsVideosApartByTheirCodec(String options, String format, String mediaType)
      throws IOException {
    Identification found =
        identifier.identify(
            GeneratedMedia.record(folder, "testsrc=s=64x48:r=30:d=2", options), "film");

    assertThat(found.format()).isEqualTo(format);
    assertThat(found.mediaType()).isEqualTo(mediaType);
    assertThat(found.kind()).isEqualTo(Kind.VIDEO);
    assertThat(found.width()).hasValue(64);
    assertThat(found.seconds().orElseThrow().doubleValue()).isCloseTo(2, within(0.05));
    assertThat(found.properties()).contains(new Property("frameRate", "30"));
  }

  @ParameterizedTest
  @CsvSource({
    "-f wav, WAV, audio/wav",
    "-rf64 always -f wav, WAV, audio/wav",
    "-write_bext 1 -f wav, BWF, audio/wav",
    "-write_bext 1 -rf64 always -c:a pcm_s24le -f wav, BWF, audio/wav",
    "-seekable 0 -f wav, WAV, audio/wav",
    "-f mp3, MP3, audio/mpeg",
    "-id3v2_version 0 -f mp3, MP3, audio/mpeg",
    "-f flac, FLAC, audio/flac",
    "-c:a libopus -f ogg, '', audio/ogg",
    "-f aiff, '', audio/x-aiff"
  })
  void knowsASoundAndItsLength(String options, String format, String mediaType) throws IOException {
    Identification found =
        identifier.identify(GeneratedMedia.record(folder, "sine=d=2", options), "take");

    assertThat(found.format()).isEqualTo(format);
    assertThat(found.mediaType()).isEqualTo(mediaType);
    assertThat(found.kind()).isEqualTo(Kind.SOUND);
    assertThat(found.seconds().orElseThrow().doubleValue()).isCloseTo(2, within(0.03));
    assertThat(found.problem()).isEmpty();
  }

  @Test
  void readsTheFieldsOfABroadcastWave() throws IOException {
    Path take =
        GeneratedMedia.record(
            folder,
            "sine=d=1",
            "-write_bext 1 -metadata originator=Åse -metadata time_reference=5000000000 -metadata"
                + " coding_history=A=PCM -f wav");

    assertThat(identifier.identify(take, "take").properties())
        .contains(
            new Property("bextOriginator", "Åse"),
            new Property("bextTimeReference", "5000000000"),
            new Property("bextCodingHistory", "A=PCM"));
  }

  @Test
  void doesNotTakeAlbumArtForAVideo() throws IOException {
    Path song = GeneratedMedia.record(folder, "sine=d=1;color=s=32x32:d=0.04", "-c:v png -f mp3");

    assertThat(identifier.identify(song, "song").kind()).isEqualTo(Kind.SOUND);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BM is how this note starts | UTF-8 | note.jpg | UTF8 | text/plain
          a,b | UTF-8 | table.CSV | UTF8 | text/csv
          <Untitled> is a poem | UTF-8 | poem.xml | UTF8 | text/plain
          The mark is %PDF-1.4 there | UTF-8 | note | UTF8 | text/plain
          crème brûlée | windows-1252 | menu | TEXT | text/plain
          crème brûlée | UTF-16LE | menu | TEXT | text/plain
          <menu><dish/></menu> | UTF-8 | menu.txt | XML | application/xml
          <?xml version="1.0"?><!-- a --><menu/> | UTF-16 | menu | XML | application/xml
          <w:wordDocument xmlns:w="http://schemas.microsoft.com/office/word/2003/wordml"/> | UTF-8 | a.xml | WORDXML | application/vnd.ms-wordml
          WEBVTT | UTF-8 | captions | WEBVTT | text/vtt
          1 00:00:01,000 --> 00:00:02,000 | UTF-8 | captions | UTF8 | application/x-subrip
          <p>One</p><p>Two</p> | UTF-8 | part | '' | text/html
          Some <b>bold</b> words | UTF-8 | part.htm | '' | text/html
          Some <b>bold</b> words | UTF-8 | notes.txt | UTF8 | text/plain
          <div><head>TEI</head></div> | UTF-8 | part.xml | XML | application/xml
          <!DOCTYPE html><p>Hello | UTF-8 | page.txt | '' | text/html
          """)
  void tellsKindsOfTextApart(
      String text, String charset, String name, String format, String mediaType)
      throws IOException {
    Identification found = identify(text.getBytes(charset), name);

    assertThat(found.format()).isEqualTo(format);
    assertThat(found.mediaType()).isEqualTo(mediaType);
  }

  @ParameterizedTest
  @CsvSource({"word/document.xml, DOCX", "notes.txt, ''"})
  void takesAZipForADocxOnlyIfItHoldsADocument(String entry, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
    }

    Identification found = identify(bytes.toByteArray(), "letter.docx");

    assertThat(found.format()).isEqualTo(format);
    assertThat(found.mediaType())
        .isEqualTo(format.isEmpty() ? "application/zip" : WordPackage.MEDIA_TYPE);
  }

  @Test
  void takesAShortTextWithAStrayZeroForText() throws IOException {
    assertThat(
            identify("A line from an old export,\0 with a stray zero.".getBytes(UTF_8), "a")
                .format())
        .isEqualTo("UTF8");
  }

  @Test
  void doesNotBelieveTheNameOfRandomBytes() throws IOException {
    byte[] noise = new byte[65536];
    new Random(1).nextBytes(noise);

    assertThat(identify(noise, "song.mp3").mediaType()).isEqualTo("application/octet-stream");
  }

  @Test
  void keepsEmptyAndCutOffFilesAndSaysWhatIsWrong() throws IOException {
    byte[] wave = Files.readAllBytes(GeneratedMedia.record(folder, "sine=d=1", "-f wav"));

    assertThat(identify(new byte[0], "a.tif").problem()).hasValue("The file is empty.");
    assertThat(identify("%PDF-1.7\n".getBytes(UTF_8), "a").problem()).isPresent();
    for (byte[] whole : List.of(wave, image("tiff"), image("png"), image("jpeg"))) {
      for (int length : new int[] {14, 40, 60}) {
        Identification cut = identify(Arrays.copyOf(whole, length), "a");
        assertThat(cut.format()).isEqualTo(identify(whole, "a").format());
        assertThat(cut.problem()).isPresent();
      }
    }
  }

  private Identification identify(byte[] content, String name) throws IOException {
    return identifier.identify(Files.write(folder.resolve("stored"), content), name);
  }

  private static byte[] image(String type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(30, 20, BufferedImage.TYPE_3BYTE_BGR), type, bytes);
    return bytes.toByteArray();
  }
}
