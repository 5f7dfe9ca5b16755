package homburg.sound;

import homburg.access.Licences;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.exports.ExportFormat;
import homburg.exports.Selection;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.syntax.XmlWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.jena.graph.Node;

/** A Darwin Core Archive with the Event core and the Audiovisual extension. */
public final class DwcaExport implements ExportFormat {
  private static final String EVENTS = "event.txt";
  private static final String MEDIA = "multimedia.txt";
  private static final Pattern COMMONS =
      Pattern.compile(".*//creativecommons\\.org/\\w+/(by[a-z-]*|zero)/([0-9.]+).*");

  @Override
  public String name() {
    return "dwca";
  }

  @Override
  public void write(Selection selection, OutputStream out) throws IOException {
    DwcRows rows = new DwcRows(selection);
    ZipOutputStream zip = new ZipOutputStream(out);
    Writer text = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
    entry(zip, text, "meta.xml", Stream.of(descriptor()));
    entry(zip, text, "eml.xml", Stream.of(metadata(selection)));
    entry(zip, text, EVENTS, table("id", DwcValues.EVENT_TERMS, rows.events()));
    entry(zip, text, MEDIA, table("coreid", DwcValues.MEDIA_TERMS, rows.media()));
    zip.finish();
  }

  @Override
  public void check(Selection selection) {
    DwcRows rows = new DwcRows(selection);
    if (rows.events().findAny().isEmpty()) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          selection.root()
              + (rows.leftOut() == 0
                  ? " has no media or sampling events of the sound library."
                  : " has no media or sampling events to publish: its "
                      + rows.leftOut()
                      + " are private, drafts or under an embargo. To include private ones, give"
                      + " --private or ?private=true."));
    }
  }

  @Override
  public int leftOut(Selection selection) {
    return new DwcRows(selection).leftOut();
  }

  private static void entry(ZipOutputStream zip, Writer text, String name, Stream<String> pieces)
      throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    for (String piece : (Iterable<String>) pieces::iterator) {
      text.write(piece);
    }
    text.flush();
  }

  private static Stream<String> table(
      String key, List<Node> terms, Stream<DwcRows.ArchiveRow> rows) {
    String header = line(key, terms.stream().map(Prefixes::name));
    return Stream.concat(
        Stream.of(header), rows.map(row -> line(row.event(), terms.stream().map(row.values()))));
  }

  /**
   * Many readers go line by line, so tabs and line ends become spaces, and no value needs quotes.
   */
  private static String line(String key, Stream<String> cells) {
    return Stream.concat(Stream.of(key), cells)
        .map(cell -> cell.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " "))
        .collect(Collectors.joining("\t", "", "\n"));
  }

  private static String descriptor() {
    XmlWriter xml =
        new XmlWriter()
            .start("archive")
            .attribute("xmlns", "http://rs.tdwg.org/dwc/text/")
            .attribute("metadata", "eml.xml");
    describe(xml.start("core"), "dwc:Event", EVENTS, "id", DwcValues.EVENT_TERMS);
    describe(xml.start("extension"), "ac:Multimedia", MEDIA, "coreid", DwcValues.MEDIA_TERMS);
    return xml.end().toString();
  }

  private static void describe(
      XmlWriter xml, String rowType, String file, String key, List<Node> terms) {
    xml.attribute("encoding", "UTF-8")
        .attribute("fieldsTerminatedBy", "\\t")
        .attribute("linesTerminatedBy", "\\n")
        .attribute("fieldsEnclosedBy", "")
        .attribute("ignoreHeaderLines", "1")
        .attribute("rowType", Prefixes.term(rowType).getURI())
        .start("files")
        .element("location", file)
        .end()
        .start(key)
        .attribute("index", "0")
        .end();
    for (int i = 0; i < terms.size(); i++) {
      xml.start("field")
          .attribute("index", Integer.toString(i + 1))
          .attribute("term", terms.get(i).getURI())
          .end();
    }
    xml.end();
  }

  private static String metadata(Selection selection) {
    PublishedObjects published = new PublishedObjects(selection);
    // Public media may be in a private collection, of which the archive then says nothing.
    Optional<DigitalObject> root = published.find(selection.root());
    Pid pid =
        root.isPresent()
            ? selection.root()
            : Pid.derived("dwca", selection.base(), selection.root());
    Description description =
        root.map(DigitalObject::description).orElseGet(() -> new Description(pid, List.of()));
    String title = root.map(DigitalObject::title).orElse("Media from " + selection.base());
    String maker =
        description
            .text(Prefixes.term("dc:publisher"))
            .or(() -> description.text(Prefixes.term("dc:creator")))
            .orElse(selection.base().toString());
    XmlWriter xml =
        new XmlWriter()
            .start("eml:eml")
            .attribute("xmlns:eml", "eml://ecoinformatics.org/eml-2.1.1")
            .attribute("packageId", pid.iri())
            .attribute("system", selection.base().toString())
            .start("dataset");
    if (root.isPresent()) {
      xml.element("alternateIdentifier", selection.base() + "objects/" + pid.inUrl());
    }
    xml.element("title", title)
        .start("creator")
        .element("organizationName", maker)
        .end()
        .element("pubDate", LocalDate.ofInstant(selection.now(), ZoneOffset.UTC).toString())
        .start("abstract")
        .element("para", description.text(Terms.DESCRIPTION).orElse(title))
        .end();
    List<String> licences =
        root.map(found -> Licences.of(found, published::find)).orElse(List.of()).stream()
            .map(Values::string)
            .toList();
    if (!licences.isEmpty()) {
      xml.start("intellectualRights").start("para");
      licences.forEach(licence -> addLicence(xml, licence));
      xml.end().end();
    }
    return xml.start("contact").element("organizationName", maker).end().end().end().toString();
  }

  /** GBIF reads a licence from the address of a link, or else from its title. */
  private static void addLicence(XmlWriter xml, String licence) {
    if (!licence.matches("https?://\\S+")) {
      xml.text(licence + " ");
      return;
    }
    Matcher commons = COMMONS.matcher(licence);
    String title =
        commons.matches()
            ? ("CC-" + commons.group(1) + " " + commons.group(2))
                .toUpperCase(Locale.ROOT)
                .replace("-ZERO", "0")
            : licence;
    xml.text("This work is licensed under ")
        .start("ulink")
        .attribute("url", licence)
        .element("citetitle", title)
        .end();
  }
}
