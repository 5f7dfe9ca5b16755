package homburg.tables;

import homburg.core.Limit;
import homburg.core.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** One pass over the XML of an OpenDocument spreadsheet. */
final class OdsContent {
  private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
  private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
  private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";
  private static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";

  /** A cell that is repeated counts as if it were written out, in about so many bytes. */
  private static final int BYTES_OF_CELL = 50;

  private final XMLStreamReader xml;
  private final Limits limits;
  private long expanded;

  OdsContent(XMLStreamReader xml, Limits limits) {
    this.xml = xml;
    this.limits = limits;
  }

  /** Gives the rows that are not empty, for as long as they are wanted. */
  void read(BiPredicate<Workbook.Sheet, Row> wantsMore) throws XMLStreamException {
    Set<String> hiddenStyles = new HashSet<>();
    String style = "";
    Workbook.Sheet sheet = new Workbook.Sheet(-1, "", false);
    long number = 0;
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      if (is(STYLE, "style")) {
        style = attribute(STYLE, "name");
      } else if (is(STYLE, "table-properties") && attribute(TABLE, "display").equals("false")) {
        hiddenStyles.add(style);
      } else if (is(TABLE, "table")) {
        boolean isVisible = !hiddenStyles.contains(attribute(TABLE, "style-name"));
        sheet = new Workbook.Sheet(sheet.index() + 1, attribute(TABLE, "name"), isVisible);
        number = 0;
      } else if (is(TABLE, "table-row")) {
        int times = count(TABLE, "number-rows-repeated");
        long before = expanded;
        List<String> cells = cells();
        charge((expanded - before) * (times - 1));
        for (int i = 1; i <= times && !cells.isEmpty(); i++) {
          if (!wantsMore.test(sheet, new Row((int) (number + i), cells))) {
            return;
          }
        }
        number += times;
      }
    }
  }

  /** The cells of a row, up to the last that is not empty. */
  private List<String> cells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    long empty = 0;
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      int times = count(TABLE, "number-columns-repeated");
      String cell = cell();
      if (cell.isEmpty()) {
        empty += times;
      } else {
        charge((empty + times) * BYTES_OF_CELL + (long) times * cell.length());
        cells.addAll(Collections.nCopies((int) empty, ""));
        cells.addAll(Collections.nCopies(times, cell));
        empty = 0;
      }
    }
    return cells;
  }

  private String cell() throws XMLStreamException {
    String date = attribute(OFFICE, "date-value");
    String number = attribute(OFFICE, "value");
    String shown = text();
    if (!date.isEmpty()) {
      return date(date, shown);
    }
    return number.isEmpty() || shown.endsWith("%") ? shown : number(number, shown);
  }

  /** A date that is shown as a year or a month means no more than that. */
  private static String date(String iso, String shown) {
    List<Dates.Reading> readings = Dates.readings(shown);
    String part = readings.size() == 1 ? readings.get(0).iso() : iso;
    return part.length() < 10 && iso.startsWith(part) ? part : iso.replace("T00:00:00", "");
  }

  /** A number keeps the zeros that it is shown with, and also the digits that are hidden. */
  private static String number(String stored, String shown) {
    Optional<BigDecimal> value = Numbers.reading(stored, false).map(CellFormat::withoutNoise);
    if (value.isEmpty()) {
      return shown;
    }
    String plain = value.get().toPlainString();
    String digits = shown.replace(',', '.');
    boolean isWhole =
        digits.matches("-?[0-9]+(\\.[0-9]+)?")
            && Numbers.reading(digits, false)
                .filter(number -> number.compareTo(value.get()) == 0)
                .isPresent();
    if (isWhole) {
      return digits;
    }
    boolean isMasked = shown.replaceAll("[^0-9]", "").matches("0*" + Pattern.quote(plain));
    return isMasked && shown.matches("(\\p{L}|.*[0-9][-/][0-9]).*") ? shown : plain;
  }

  /** The paragraphs of a cell, without its comments and drawings. */
  private String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean inParagraph = false;
    int paragraphs = 0;
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT && ++depth == 2) {
        inParagraph = TEXT.equals(xml.getNamespaceURI());
        text.append(inParagraph && paragraphs++ > 0 ? "\n" : "");
      } else if (event == XMLStreamConstants.START_ELEMENT && inParagraph) {
        text.append(whiteSpace());
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        inParagraph &= --depth > 1;
      } else if (xml.isCharacters() && inParagraph) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  private String whiteSpace() {
    if (is(TEXT, "s")) {
      int spaces = count(TEXT, "c");
      charge((long) spaces * BYTES_OF_CELL);
      return " ".repeat(spaces);
    }
    if (is(TEXT, "tab")) {
      return "\t";
    }
    return is(TEXT, "line-break") ? "\n" : "";
  }

  private void charge(long bytes) {
    expanded += bytes;
    limits.check(Limit.EXPANDED_BYTES, expanded, "What the workbook unpacks to");
  }

  private boolean is(String namespace, String name) {
    return name.equals(xml.getLocalName()) && namespace.equals(xml.getNamespaceURI());
  }

  private String attribute(String namespace, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(namespace, name), "");
  }

  private int count(String namespace, String name) {
    String stated = attribute(namespace, name);
    return stated.isEmpty() ? 1 : Math.max(1, Integer.parseInt(stated));
  }
}
