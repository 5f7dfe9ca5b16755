package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import homburg.identification.Identification.Kind;
import homburg.syntax.SafeXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.DefaultHandler;

/** Tells a docx from other zip files, and finds its parts. */
public final class WordPackage {
  /** The media type of a docx. */
  public static final String MEDIA_TYPE =
      "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

  private static final int INDEX_BYTES = 1 << 20;
  private static final Pattern NOTES =
      Pattern.compile(".*wordprocessingml\\.(footnotes|endnotes|header|footer)\\+xml");
  private static final Pattern MAIN =
      Pattern.compile(".*(wordprocessingml\\.(document|template)|ms-word\\..*)\\.main\\+xml");

  private WordPackage() {}

  /** Opens a zip file, whatever the encoding of its names. */
  public static ZipFile open(Path file) throws IOException {
    return new ZipFile(file.toFile(), ISO_8859_1);
  }

  /** The parts that hold text: the body, then notes, headers and footers. None if it is no docx. */
  public static List<ZipEntry> textParts(ZipFile zip) throws IOException {
    Map<String, String> types = contentTypes(zip);
    List<ZipEntry> parts = new ArrayList<>(matching(zip, types, MAIN));
    ZipEntry usual = zip.getEntry("word/document.xml");
    if (parts.isEmpty() && usual != null) {
      parts.add(usual);
    }
    if (!parts.isEmpty()) {
      parts.addAll(matching(zip, types, NOTES));
    }
    return parts;
  }

  static void describe(Path file, String byContent, String fileName, Findings findings)
      throws IOException {
    String type = byContent.contains("x-tika") ? "application/zip" : byContent;
    findings.type("", type, MediaTypes.kindOf(type));
    try (ZipFile zip = open(file)) {
      if (!textParts(zip).isEmpty()) {
        findings.type("DOCX", MEDIA_TYPE, Kind.DOCUMENT);
      } else if (holdsMusicXml(zip)) {
        findings.type("MXL", "application/vnd.recordare.musicxml", Kind.OTHER);
      } else if (type.equals("application/zip")) {
        String named = MediaTypes.refined(type, fileName);
        boolean office = named.matches(".*(officedocument|vnd\\.ms-).*");
        if (!named.contains("word") && (!office || zip.getEntry("[Content_Types].xml") != null)) {
          findings.type("", named, MediaTypes.kindOf(named));
        }
      }
      findings.add("entries", zip.size());
    }
  }

  /** An EPUB has the same index, but it names no plain XML file. */
  private static boolean holdsMusicXml(ZipFile zip) throws IOException {
    ZipEntry index = zip.getEntry("META-INF/container.xml");
    if (index == null) {
      return false;
    }
    try (InputStream in = zip.getInputStream(index)) {
      return new String(in.readNBytes(INDEX_BYTES), ISO_8859_1)
          .replace("\0", "")
          .matches("(?is).*full-path\\s*=\\s*[\"'][^\"']*\\.(music)?xml[\"'].*");
    }
  }

  private static List<ZipEntry> matching(ZipFile zip, Map<String, String> types, Pattern wanted) {
    return types.entrySet().stream()
        .filter(part -> wanted.matcher(part.getValue()).matches())
        .flatMap(part -> Stream.ofNullable(zip.getEntry(part.getKey())))
        .toList();
  }

  private static Map<String, String> contentTypes(ZipFile zip) throws IOException {
    Map<String, String> types = new LinkedHashMap<>();
    ZipEntry index = zip.getEntry("[Content_Types].xml");
    if (index != null) {
      try (InputStream in = zip.getInputStream(index)) {
        SafeXml.skim(
            new InputSource(new ByteArrayInputStream(in.readNBytes(INDEX_BYTES))),
            new DefaultHandler() {
              @Override
              public void startElement(
                  String uri, String name, String prefixed, Attributes attributes) {
                String part = attributes.getValue("PartName");
                if (part != null) {
                  types.put(
                      part.replaceFirst("^/", ""),
                      String.valueOf(attributes.getValue("ContentType")));
                }
              }
            });
      }
    }
    return types;
  }
}
