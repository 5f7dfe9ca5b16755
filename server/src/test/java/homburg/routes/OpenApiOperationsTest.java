package homburg.routes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.testing.TestServer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OpenApiOperationsTest {
  @RegisterExtension static final TestServer SITE = new TestServer().withPostcards();

  @Test
  void everyOperationHasAnIdOfItsOwnAndSaysWhatItsErrorsLookLike() {
    JsonNode paths = SITE.visitor().get("/openapi.json").is(200).json().path("paths");
    List<JsonNode> operations =
        paths
            .valueStream()
            .flatMap(JsonNode::valueStream)
            .filter(each -> each.has("responses"))
            .toList();

    assertThat(operations)
        .extracting(each -> each.path("operationId").asText())
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[a-z][A-Za-z0-9]+"))
        .contains("postObjects", "getObjectsByPidDatastreamsById", "getHome", "getPostcards");
    assertThat(operations)
        .allSatisfy(
            each -> assertThat(each.at("/responses/4XX/$ref").asText()).endsWith("/Problem"));
  }
}
