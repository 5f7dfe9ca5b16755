package homburg.sound;

import homburg.csv.Dialect;
import homburg.ontologies.Prefixes;
import homburg.tables.Dates;
import homburg.tables.Numbers;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** Other sound libraries use our headings for values of their own, such as "song" for a type. */
final class ForeignValues {
  private ForeignValues() {}

  /**
   * Whether the models would take a value, as far as real tables are known to break their rules.
   */
  static boolean fit(TableKind kind, Node property, String value) {
    return switch (Prefixes.name(property)) {
      case "dc:type" -> kind != TableKind.MEDIA || MediumKind.named(value).isPresent();
      case "xmp:Rating" -> value.matches("(-1|[0-5])([.,]0+)?");
      case "dwc:basisOfRecord" ->
          kind != TableKind.EVENTS || value.matches("(Human|Machine)Observation");
      case "dwc:eventDate" ->
          kind != TableKind.EVENTS
              || TimeSpan.of(value).filter(TimeSpan::isInOrder).isPresent()
              || !Dates.readings(value).isEmpty();
      case "dwc:footprintWKT" ->
          kind != TableKind.LOCATIONS || LocationGeometry.faultOf(value).isEmpty();
      case "dwc:decimalLatitude" -> kind != TableKind.LOCATIONS || isWithin(value, 90);
      case "dwc:decimalLongitude" -> kind != TableKind.LOCATIONS || isWithin(value, 180);
      default -> true;
    };
  }

  private static boolean isWithin(String degrees, int most) {
    return Numbers.read(degrees, degrees.contains(","))
        .filter(number -> number.abs().doubleValue() <= most)
        .isPresent();
  }

  /** Those of a row's formats that are media types. */
  static Stream<String> mediaTypes(Dialect.Line line) {
    return Stream.of("dc:format", "dcterms:format")
        .flatMap(name -> line.texts(Prefixes.term(name)).stream())
        .filter(format -> format.matches("(audio|image|video)/[\\w.+-]+"));
  }
}
