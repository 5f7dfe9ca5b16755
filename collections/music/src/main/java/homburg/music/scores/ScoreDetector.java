package homburg.music.scores;

import homburg.identification.FormatDetector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Recognises MEI and MusicXML, compressed or not. */
public final class ScoreDetector implements FormatDetector {
  private static final int INDEX_BYTES = 1 << 20;

  @Override
  public Optional<Format> ofXml(String rootElement) {
    return switch (rootElement) {
      case "mei" -> Optional.of(new Format("MEI", "application/mei+xml"));
      case "score-partwise", "score-timewise" ->
          Optional.of(new Format("MUSICXML", "application/vnd.recordare.musicxml+xml"));
      default -> Optional.empty();
    };
  }

  /** An EPUB has the same index, but it names no plain XML file. */
  @Override
  public Optional<Format> ofZip(ZipFile zip) throws IOException {
    ZipEntry index = zip.getEntry("META-INF/container.xml");
    if (index == null) {
      return Optional.empty();
    }
    try (InputStream in = zip.getInputStream(index)) {
      String text =
          new String(in.readNBytes(INDEX_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
      return text.matches("(?is).*full-path\\s*=\\s*[\"'][^\"']*\\.(music)?xml[\"'].*")
          ? Optional.of(new Format("MXL", "application/vnd.recordare.musicxml"))
          : Optional.empty();
    }
  }

  @Override
  public Optional<Work> workIn(Path file, String format) throws IOException {
    return format.matches("MEI|MUSICXML|MXL")
        ? Optional.of(ScoreHeader.of(file))
        : Optional.empty();
  }
}
