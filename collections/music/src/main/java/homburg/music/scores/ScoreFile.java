package homburg.music.scores;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.syntax.Encodings;
import homburg.syntax.SafeXml;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;

/**
 * A score as a document: MEI, or MusicXML by parts, whatever its encoding and whether or not it was
 * compressed.
 */
public final class ScoreFile {
  /** The media types of MEI, MusicXML and .mxl, with the extension of each. */
  public static final Map<String, String> TYPES =
      Map.of(
          "application/mei+xml",
          "mei",
          "application/vnd.recordare.musicxml+xml",
          "xml",
          "application/vnd.recordare.musicxml",
          "mxl");

  /** A document takes some ten times its size in memory. */
  private static final int LARGEST = 48 << 20;

  private final Element root;

  /** Throws INVALID with the cause. */
  public ScoreFile(Path file) throws IOException {
    Element read = SafeXml.root(text(file), "The score");
    root = read.getLocalName().equals("score-timewise") ? byParts(read) : read;
  }

  /** The XML of a score. Throws INVALID with the cause. */
  static String text(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = bounded(in);
    }
    boolean isZip = bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K';
    return Encodings.decode(isZip ? unzipped(file) : bytes, null, "The score");
  }

  private static byte[] bounded(InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST + 1);
    if (bytes.length > LARGEST) {
      throw HomburgException.invalid(
          "The score is larger than " + (LARGEST >> 20) + " MiB. Divide it into movements.");
    }
    return bytes;
  }

  private static Element parse(byte[] bytes) {
    return SafeXml.root(Encodings.decode(bytes, null, "The score"), "The score");
  }

  private static byte[] unzipped(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      String name =
          SafeXml.descendants(parse(entry(zip, "META-INF/container.xml")), "rootfile").stream()
              .map(rootFile -> rootFile.getAttribute("full-path"))
              .findFirst()
              .orElse("");
      // The index and the zip often spell a name with accents differently.
      return entry(
          zip,
          zip.getEntry(name) != null
              ? name
              : zip.stream()
                  .map(ZipEntry::getName)
                  .filter(other -> other.matches("(?i)(?!META-INF/|__MACOSX/).*\\.(music)?xml"))
                  .findFirst()
                  .orElse(name));
    } catch (ZipException | EOFException e) {
      throw new HomburgException(Reason.INVALID, "The .mxl is damaged: " + e.getMessage(), e);
    }
  }

  private static byte[] entry(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw HomburgException.invalid("The .mxl has no '" + name + "'.");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      return bounded(in);
    }
  }

  private static Element byParts(Element timewise) {
    Map<String, Element> parts = new LinkedHashMap<>();
    for (Element measure : XmlElements.children(timewise, "measure")) {
      for (Element part : XmlElements.children(measure, "part")) {
        Element copy = (Element) measure.cloneNode(false);
        XmlElements.children(part).forEach(copy::appendChild);
        parts
            .computeIfAbsent(part.getAttribute("id"), id -> (Element) part.cloneNode(false))
            .appendChild(copy);
      }
      timewise.removeChild(measure);
    }
    parts.values().forEach(timewise::appendChild);
    return (Element) timewise.getOwnerDocument().renameNode(timewise, null, "score-partwise");
  }

  Score score() {
    try {
      return root.getLocalName().equals("score-partwise")
          ? new MusicXmlReader().read(root)
          : new MeiReader(root).read();
    } catch (ArithmeticException | NumberFormatException | StackOverflowError e) {
      throw new HomburgException(
          Reason.INVALID,
          "The score has a duration that cannot be reckoned with, or is nested too deeply.",
          e);
    }
  }

  /** In UTF-8. */
  public void writeTo(Path target) throws IOException {
    try (OutputStream out = Files.newOutputStream(target)) {
      TransformerFactory.newDefaultInstance()
          .newTransformer()
          .transform(new DOMSource(root), new StreamResult(out));
    } catch (TransformerException e) {
      throw new IOException(e);
    }
  }
}
