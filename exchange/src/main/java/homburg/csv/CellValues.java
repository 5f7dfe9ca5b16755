package homburg.csv;

import homburg.core.HomburgException;
import homburg.models.ContentModel;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.tables.ColumnFormat;
import homburg.tables.Dates;
import homburg.tables.Numbers;
import homburg.tables.Row;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/** The text of a value in a cell, and the value that a text stands for. */
final class CellValues {
  private static final Pattern TAGGED =
      Pattern.compile("(?s)\"(.*)\"@([A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*)");
  private static final Pattern PADDED = Pattern.compile("(?s)\"(.*)\"\\^\\^xsd:string");
  private static final Pattern CLOCK =
      Pattern.compile("(?:([0-9]{1,4}):)?([0-9]{1,4}):([0-5][0-9](?:\\.[0-9]{1,9})?)");
  private static final Pattern IRI = Pattern.compile("<([A-Za-z][\\w+.-]*:[^\\s<>]+)>");
  static final Set<Node> RELATIONS = Set.of(Hb.IS_OBJECT_TYPE, Hb.HAS_RIGHTS, Hb.IS_PART_OF);

  private static final Pattern PROSE =
      Pattern.compile("dc:.*|dcterms:(title|alternative|identifier)");

  private CellValues() {}

  /**
   * A language is written {@code "text"@en}, and an IRI {@code <iri>}. A cell loses the white space
   * at its ends, so a text that has some is written {@code "text "^^xsd:string}.
   */
  static String write(Node property, Node value) {
    if (value.isURI()) {
      return RELATIONS.contains(property) && Pid.of(value).isPresent()
          ? Values.display(value)
          : "<" + value.getURI() + ">";
    }
    String text = value.getLiteralLexicalForm().replace("\r\n", "\n").replace('\r', '\n');
    if (!value.getLiteralLanguage().isEmpty()) {
      return '"' + text + "\"@" + value.getLiteralLanguage();
    }
    String clean = Row.clean(text);
    return clean.equals(text) || clean.isEmpty() ? clean : '"' + text + "\"^^xsd:string";
  }

  /** Whether the cells of a column have to be looked at for dates and numbers. */
  static boolean mayHoldDatesOrNumbers(Node property) {
    String name = Prefixes.name(property);
    return KnownProperties.isDate(property)
        || !(PROSE.matcher(name).matches()
            || RELATIONS.contains(property)
            || name.startsWith("column:"));
  }

  private static String asExported(String text, Column column) {
    return column.language().isEmpty() ? text : '"' + text + "\"@" + column.language();
  }

  /** The stored value that an export writes as this text. */
  static Optional<Node> asStored(String text, Column column, List<Node> stored) {
    String exported = asExported(text, column);
    return stored.stream()
        .filter(value -> !value.isBlank() && write(column.property(), value).equals(exported))
        .findFirst();
  }

  /**
   * Reads a value. One that the object has already stays exactly as it is, even if a spreadsheet
   * has respelt it.
   *
   * @param type what the object's model wants: a datatype, or {@code sh:IRI}
   */
  static Node read(
      String text,
      Column column,
      Optional<Node> type,
      List<Node> stored,
      ColumnFormat format,
      @Nullable Boolean statedDayFirst) {
    Node property = column.property();
    Matcher padded = PADDED.matcher(text);
    if (padded.matches()) {
      return Values.text(padded.group(1));
    }
    Matcher tagged = TAGGED.matcher(asExported(text, column));
    Matcher iri = IRI.matcher(text);
    if (tagged.matches()) {
      return NodeFactory.createLiteralLang(tagged.group(1), tagged.group(2));
    }
    if (iri.matches()) {
      return NodeFactory.createURI(iri.group(1));
    }
    if (RELATIONS.contains(property)
        || type.equals(Optional.of(SHACL.IRI))
        || property.equals(Terms.TYPE)) {
      return reference(text, property);
    }
    boolean anyNumber = type.equals(Optional.of(ContentModel.NUMBER));
    String datatype = anyNumber ? "xsd:decimal" : type.map(Prefixes::name).orElse("");
    Node value = literal(text, datatype, property, stored, format, format.dayFirst(statedDayFirst));
    for (Node old : stored) {
      if (old.isLiteral()
          && old.getLiteralLanguage().isEmpty()
          && same(old.getLiteralLexicalForm(), value.getLiteralLexicalForm(), datatype)) {
        return old;
      }
    }
    if (type.isEmpty() || anyNumber || datatype.equals("xsd:string")) {
      return value;
    }
    String lexical = value.getLiteralLexicalForm();
    return datatype.equals("xsd:decimal")
        ? Values.decimal(new BigDecimal(lexical))
        : NodeFactory.createLiteralDT(
            lexical, TypeMapper.getInstance().getSafeTypeByName(type.get().getURI()));
  }

  private static boolean same(String stored, String read, String datatype) {
    return stored.equals(read)
        || (isNumeric(datatype)
            && Numbers.reading(stored, false)
                .filter(number -> number.compareTo(new BigDecimal(read)) == 0)
                .isPresent());
  }

  private static boolean isNumeric(String datatype) {
    return datatype.matches("xsd:(decimal|double|float|int|long|short|.*[iI]nteger)");
  }

  static Node reference(String text, Node property) {
    if (property.equals(Hb.IS_OBJECT_TYPE)) {
      return Pid.abbreviated(text.contains(":") ? text : text.toUpperCase(Locale.ROOT), "model:")
          .node();
    }
    if (property.equals(Hb.HAS_RIGHTS)) {
      if (Pid.parse(text.replaceFirst("^" + Pid.NAMESPACE, "")).isEmpty()) {
        throw HomburgException.invalid(
            "'"
                + text
                + "' is not the pid of a RIGHTS object, such as public, view-only or private. A"
                + " statement of rights goes into a column dc:rights.");
      }
      return Pid.abbreviated(text.contains(":") ? text : text.toLowerCase(Locale.ROOT), "rights:")
          .node();
    }
    return text.matches("https?://\\S+")
        ? NodeFactory.createURI(text)
        : Prefixes.expand(text).orElseGet(() -> Pid.abbreviated(text, "").node());
  }

  private static Node literal(
      String text,
      String datatype,
      Node property,
      List<Node> stored,
      ColumnFormat format,
      @Nullable Boolean dayFirst) {
    if (isNumeric(datatype)) {
      return Values.number(
          number(text, property, format)
              .orElseThrow(() -> HomburgException.invalid("'" + text + "' is not a number.")));
    }
    if (datatype.equals("xsd:boolean")) {
      return Values.bool(Values.truth("The value", text));
    }
    if (!mayHoldDatesOrNumbers(property) || datatype.equals("xsd:string")) {
      return Values.text(text);
    }
    if (datatype.matches("xsd:(date|dateTime|gYear|gYearMonth)")
        || KnownProperties.isDate(property)) {
      String date =
          storedDate(text, stored, dayFirst).or(() -> Dates.read(text, dayFirst)).orElse(text);
      return Values.text(
          datatype.equals("xsd:dateTime") && date.length() == 10 ? date + "T00:00:00" : date);
    }
    boolean isRespelt = KnownProperties.isNumber(property) && !text.matches("-?[0-9.]+");
    return Values.text(
        isRespelt
            ? number(text, property, format).map(BigDecimal::toPlainString).orElse(text)
            : text);
  }

  private static Optional<BigDecimal> number(String text, Node property, ColumnFormat format) {
    Matcher clock = CLOCK.matcher(text);
    if (property.equals(Terms.MEDIA_DURATION) && clock.matches()) {
      long hours = clock.group(1) == null ? 0 : Long.parseLong(clock.group(1));
      long minutes = 60 * hours + Long.parseLong(clock.group(2));
      return Optional.of(new BigDecimal(clock.group(3)).add(BigDecimal.valueOf(60 * minutes)));
    }
    return text.endsWith("%")
        ? Numbers.read(StringUtils.chop(text).strip(), format.comma())
            .map(percent -> percent.movePointLeft(2))
        : Numbers.read(text, format.comma());
  }

  /** The stored date that a text may mean, even if a spreadsheet has dropped its century. */
  private static Optional<String> storedDate(
      String text, List<Node> stored, @Nullable Boolean dayFirst) {
    Set<String> held = stored.stream().map(Values::string).collect(Collectors.toSet());
    for (Dates.Reading reading : Dates.readings(text)) {
      if (reading.dayFirst() != null && dayFirst != null && !dayFirst.equals(reading.dayFirst())) {
        continue;
      }
      String pattern = reading.iso().replace("?", "[0-9]").replace("+", "\\+");
      Optional<String> found = held.stream().filter(old -> old.matches(pattern)).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }
}
