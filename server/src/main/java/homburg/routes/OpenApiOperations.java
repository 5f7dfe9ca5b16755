package homburg.routes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Adds to each operation of an OpenAPI document what generators of clients need. */
final class OpenApiOperations {
  private static final Pattern WORD = Pattern.compile("(\\{)?([A-Za-z0-9]+)");
  private static final String PROBLEM = "#/components/responses/Problem";

  private OpenApiOperations() {}

  /** Returns a copy in which every operation has an id, and says what its errors look like. */
  static ObjectNode completed(ObjectNode document) {
    ObjectNode copy = document.deepCopy();
    for (Map.Entry<String, JsonNode> path : copy.path("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        if (method.getValue() instanceof ObjectNode operation
            && operation.path("responses") instanceof ObjectNode responses) {
          operation.putIfAbsent("operationId", copy.textNode(id(method.getKey(), path.getKey())));
          responses.putIfAbsent("4XX", copy.objectNode().put("$ref", PROBLEM));
          responses.putIfAbsent("default", copy.objectNode().put("$ref", PROBLEM));
        }
      }
    }
    return copy;
  }

  /** It follows from the method and the path alone, so it stays the same in every release. */
  private static String id(String method, String path) {
    return method
        + WORD.matcher(path.equals("/") ? "home" : path)
            .results()
            .map(
                word -> (word.group(1) == null ? "" : "By") + StringUtils.capitalize(word.group(2)))
            .collect(Collectors.joining());
  }
}
