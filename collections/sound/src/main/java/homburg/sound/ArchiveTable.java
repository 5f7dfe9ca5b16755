package homburg.sound;

import homburg.core.HomburgException;
import homburg.imports.Names;
import homburg.imports.Tree;
import homburg.ontologies.Prefixes;
import homburg.syntax.Encodings;
import homburg.syntax.SafeXml;
import homburg.tables.Row;
import homburg.tables.Table;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * One table of a Darwin Core Archive, as its {@code meta.xml} describes it.
 *
 * @param rowType the last part of the IRI, such as Event or Multimedia
 */
record ArchiveTable(Element description, List<String> paths, String rowType) {
  /** Stands for the id of a row of the core, or for the row that one of an extension belongs to. */
  static final String CORE_ID = "coreid";

  /** The tables of an archive, of which the first is its core. */
  static List<ArchiveTable> allIn(Element archive, String folder, Tree tree) {
    List<Element> cores = SafeXml.descendants(archive, "core");
    if (cores.size() != 1) {
      throw HomburgException.invalid(
          "An archive needs one core, and this has " + cores.size() + ".");
    }
    List<ArchiveTable> tables = new ArrayList<>();
    for (Element table :
        Stream.concat(cores.stream(), SafeXml.descendants(archive, "extension").stream())
            .toList()) {
      List<String> paths =
          SafeXml.descendants(table, "location").stream()
              .map(location -> find(location.getTextContent().strip(), folder, tree))
              .toList();
      tables.add(
          new ArchiveTable(
              table, paths, table.getAttribute("rowType").replaceFirst(".*[/#:]", "")));
    }
    return tables;
  }

  private static String find(String name, String folder, Tree tree) {
    return Names.inside(name)
        .flatMap(inside -> tree.find(Names.join(folder, inside)))
        .orElseThrow(
            () ->
                HomburgException.invalid(
                    "It names the table " + name + ", which is not in the archive."));
  }

  boolean isOfMedia() {
    return rowType.matches("Multimedia|Images?");
  }

  /** Its terms by their prefixed names. One of an unknown vocabulary has only its local name. */
  List<String> terms() {
    return fields().stream().map(ArchiveTable::term).distinct().toList();
  }

  private List<Element> fields() {
    return SafeXml.descendants(description, "field");
  }

  private static String term(Element field) {
    String iri = field.getAttribute("term").strip();
    return Prefixes.abbreviate(iri)
        .orElseGet(() -> iri.replaceFirst(".*[/#]", "").replace(':', ' '));
  }

  /** Gives the values of each row that are not empty, by term. */
  void forEach(Tree tree, Consumer<Map<String, String>> reader) throws IOException {
    String delimiter = attribute("fieldsTerminatedBy", ",").replace("\\t", "\t");
    if (delimiter.length() != 1 || "\"\r\n".contains(delimiter)) {
      throw HomburgException.invalid(
          "fieldsTerminatedBy must be one character, and is '" + delimiter + "'.");
    }
    Charset encoding = Encodings.charset(attribute("encoding", "UTF-8").replace(' ', '-'));
    // The standard's default is a quote, but tables with tabs are written without.
    boolean quotes = attribute("fieldsEnclosedBy", delimiter.equals("\t") ? "" : "\"").equals("\"");
    int headers =
        number(attribute("ignoreHeaderLines", "0").replace("true", "1").replace("false", "0"));
    List<Field> fields = new ArrayList<>();
    fields().forEach(field -> fields.add(field(term(field), field)));
    for (String key : List.of("id", "coreid")) {
      SafeXml.descendants(description, key).forEach(field -> fields.add(field(CORE_ID, field)));
    }
    for (String path : paths) {
      Table.delimited(tree.get(path).path(), encoding, delimiter.charAt(0), quotes)
          .forEach(
              row -> {
                if (row.number() > headers) {
                  reader.accept(values(row, fields));
                }
              });
    }
  }

  /** {@code index} is negative for a field that has only its default. */
  private record Field(String term, int index, String usual) {}

  private static Field field(String term, Element field) {
    String index = field.getAttribute("index");
    return new Field(
        term, index.isEmpty() ? -1 : number(index), field.getAttribute("default").strip());
  }

  private static Map<String, String> values(Row row, List<Field> fields) {
    Map<String, String> values = new HashMap<>();
    for (Field field : fields) {
      String cell = field.index() < 0 ? "" : row.cell(field.index());
      String value = cell.matches("|NULL|\\\\N") ? field.usual() : cell;
      if (!value.isEmpty()) {
        values.merge(
            field.term(), value, (one, other) -> one.equals(other) ? one : one + " | " + other);
      }
    }
    return values;
  }

  private static int number(String text) {
    if (!text.strip().matches("[0-9]{1,6}")) {
      throw HomburgException.invalid("'" + text + "' is not the number of a column or of lines.");
    }
    return Integer.parseInt(text.strip());
  }

  private String attribute(String name, String usual) {
    return description.hasAttribute(name) ? description.getAttribute(name) : usual;
  }
}
