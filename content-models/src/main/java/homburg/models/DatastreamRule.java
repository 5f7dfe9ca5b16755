package homburg.models;

import homburg.objects.Description;
import homburg.ontologies.Hb;
import java.util.List;
import java.util.Locale;

/**
 * What a model asks of one datastream.
 *
 * @param mediaTypes those allowed, where {@code image/*} allows a family; empty allows any
 * @param schema the id of the model's datastream that holds a schema for it, or empty
 */
public record DatastreamRule(String id, boolean required, List<String> mediaTypes, String schema) {
  static List<DatastreamRule> of(Description model) {
    return model.values(Hb.DATASTREAM).stream()
        .map(
            rule ->
                new DatastreamRule(
                    model.text(rule, Hb.ID).orElse(""),
                    model.texts(rule, Hb.REQUIRED).stream()
                        .anyMatch(value -> value.equals("true") || value.equals("1")),
                    model.texts(rule, Hb.MEDIA_TYPE),
                    model.text(rule, Hb.SCHEMA).orElse("")))
        .toList();
  }

  boolean allows(String mediaType) {
    return mediaTypes.isEmpty()
        || mediaTypes.stream()
            .map(allowed -> allowed.toLowerCase(Locale.ROOT))
            .anyMatch(
                allowed ->
                    allowed.endsWith("/*")
                        ? mediaType.startsWith(allowed.substring(0, allowed.length() - 1))
                        : same(allowed, mediaType));
  }

  private static boolean same(String one, String other) {
    return one.replace("text/xml", "application/xml")
        .equals(other.replace("text/xml", "application/xml"));
  }
}
