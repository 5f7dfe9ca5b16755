package homburg.models;

import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.core.Workers;
import homburg.testing.Eventually;
import homburg.testing.ModelledRepository;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules of a content model that would run for years under the write lock. */
class EndlessRulesTest {
  private static final String MODEL = "model:OBJECTTYPEDEFINITION";
  private static final String TEXT = "a".repeat(60) + "!";

  @RegisterExtension
  static final ModelledRepository REPO =
      new ModelledRepository(Limits.STANDARD.with(Limit.QUERY_SECONDS, 2), false);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pattern | sh:property [ sh:path dc:subject ; sh:or ([ sh:pattern '^(.*?a){30}$' ]) ]
          sparql  | sh:sparql [ sh:select "SELECT $this { $this ?p ?t FILTER (STRENDS(STR(?t), '!') && !REGEX(?t, '^(.*?a){30}$')) }" ]
          """)
  void aShapeIsStoppedAndLeavesNoThreadAtWork(String name, String rule) {
    REPO.create("m:" + name, MODEL, rule);
    refused(
        Reason.VIOLATION,
        () -> REPO.create("t:" + name, "m:" + name, "dc:subject '" + TEXT + "'"),
        "query-seconds",
        "m:" + name);

    assertThat(Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream))
        .noneMatch(frame -> frame.getClassName().startsWith("org.apache.jena.shacl"));
    REPO.create("t:" + name, "m:" + name, "dc:subject '" + "a".repeat(30) + "'");
  }

  @Test
  void anXmlSchemaIsStoppedAndItsProcessEnded() {
    REPO.create("m:xsd", MODEL, "hb:datastream [ hb:id 'WORD' ; hb:schema 'SCHEMA' ]");
    String schema =
        """
        <schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='word'><simpleType>
          <restriction base='string'><pattern value='%s'/></restriction>
        </simpleType></element></schema>
        """
            .formatted("a?".repeat(60) + "a".repeat(60));
    REPO.putDatastream("m:xsd", "SCHEMA", "text/xml", schema);
    REPO.create("t:xsd", "m:xsd", "");
    AtomicReference<Throwable> refusal = new AtomicReference<>();
    List<ProcessHandle> validators =
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().commandLine().orElse("").contains("SchemaValidator"))
            .toList();

    Thread writer =
        new Thread(
            () ->
                refusal.set(
                    catchThrowable(
                        () ->
                            REPO.putDatastream(
                                "t:xsd", "WORD", "text/xml", "<word>" + TEXT + "</word>"))));
    writer.start();
    Eventually.holds(
        () ->
            assertThat(writer.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith("XmlSchemas")));
    assertThat(writer.getStackTrace())
        .as("it holds no lock")
        .noneMatch(frame -> frame.getMethodName().equals("exclusively"));
    REPO.create("t:meanwhile", "model:SB", "");
    assertThat(refusal.get()).as("another write ended before the check did").isNull();
    Workers.join(writer);
    refused(
        Reason.VIOLATION,
        () -> {
          throw refusal.get();
        },
        "query-seconds");
    assertThat(validators).anyMatch(validator -> !validator.isAlive());
    refused(
        Reason.VIOLATION,
        () -> REPO.putDatastream("t:xsd", "WORD", "text/xml", "<word>b</word>"),
        "not valid against");
  }
}
