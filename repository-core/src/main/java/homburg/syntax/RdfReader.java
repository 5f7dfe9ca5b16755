package homburg.syntax;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.objects.Pid;
import homburg.ontologies.Prefixes;
import jakarta.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.sparql.core.Quad;

/**
 * Parses RDF into statements in document order. The {@link Prefixes} are predeclared, nothing is
 * fetched, and a syntax error is refused with its line.
 */
public final class RdfReader {
  /** JSON-LD resolves only against a hierarchical base, so this stands in for info:fedora/. */
  private static final String STAND_IN = "http://homburg.invalid/";

  private static final Pattern EXTERNAL_ENTITY =
      Pattern.compile("<!(ENTITY\\s+(%\\s+)?|DOCTYPE\\s+)[^\\s>\\[]+\\s+(SYSTEM|PUBLIC)");

  private final Limits limits;

  public RdfReader(Limits limits) {
    this.limits = limits;
  }

  /** Reads Turtle that Homburg itself wrote or ships, to which no limit applies. */
  public static List<Triple> readOwn(String turtle) {
    List<Triple> triples = new ArrayList<>();
    // RDFParser would set up buffers and caches that cost more than reading one object does.
    ParserProfile profile =
        RiotLib.createParserProfile(
            new FactoryRDFStd(),
            ErrorHandlerFactory.errorHandlerExceptionOnError(),
            IRIxResolver.create().noBase().resolve(false).allowRelative(true).build(),
            false);
    new LangTurtle(
            TokenizerText.create()
                .fromString(turtle)
                .errorHandler(profile.getErrorHandler())
                .build(),
            profile,
            new StreamRDFBase() {
              @Override
              public void triple(Triple triple) {
                triples.add(triple);
              }
            })
        .parse();
    return triples;
  }

  /** Reads the description of one object, in which {@code <>} is that object. */
  public List<Triple> read(String text, RdfFormat format, Pid object) {
    return parse(text, format, object.value());
  }

  /** Reads a document about many objects. */
  public List<Triple> read(String text, RdfFormat format) {
    return parse(text, format, "");
  }

  private List<Triple> parse(String text, RdfFormat format, String self) {
    limits.check(Limit.RDF_BYTES, text.length(), "The RDF document");
    Collector collector = new Collector(format);
    try {
      parser(text, format, self).checking(false).errorHandler(collector).parse(collector);
    } catch (RiotException e) {
      if (e.getCause() instanceof HomburgException refusal) {
        throw refusal;
      }
      throw syntaxError(format, String.valueOf(e.getMessage()), -1, -1);
    } catch (StackOverflowError e) {
      throw limits.exceeded(Limit.RDF_NESTING, Reason.TOO_LARGE, "The nesting of the document");
    }
    limits.check(
        Limit.RDF_NESTING, BlankNodes.depth(collector.triples), "The nesting of blank nodes");
    return collector.triples;
  }

  private static RDFParserBuilder parser(String text, RdfFormat format, String self) {
    String base = Pid.NAMESPACE + self;
    return switch (format) {
      case TURTLE ->
          RDFParser.fromString(text, Lang.TURTLE)
              .base(base)
              .prefixes(PrefixMapFactory.create(Prefixes.ALL));
      // N-Triples is a subset of Turtle, whose parser also resolves <>.
      case N_TRIPLES -> RDFParser.fromString(text, Lang.TURTLE).base(base);
      case RDF_XML -> RDFParser.fromString(selfContained(text), Lang.RDFXML).base(base);
      case JSON_LD ->
          RDFParser.fromString(text, Lang.JSONLD)
              .base(STAND_IN + self)
              .set(LangJSONLD11.JSONLD_OPTIONS, jsonLdOptions());
    };
  }

  /** The parser would leave an external entity empty without a word. */
  private static String selfContained(String xml) {
    if (EXTERNAL_ENTITY.matcher(xml).find()) {
      throw HomburgException.invalid(
          "The RDF/XML refers to an external entity or DTD, and nothing is fetched. Write the text"
              + " in place.");
    }
    return xml.replaceFirst("^\\s+(?=<\\?xml)", "");
  }

  private static JsonLdOptions jsonLdOptions() {
    JsonLdOptions options =
        new JsonLdOptions(
            (url, ignored) -> {
              throw new JsonLdError(
                  JsonLdErrorCode.LOADING_DOCUMENT_FAILED,
                  "the remote context "
                      + url
                      + " is not fetched; put the context into the document");
            });
    options.setExpandContext(
        Json.createObjectBuilder(new HashMap<String, Object>(Prefixes.ALL)).build());
    // By default JSON-LD drops unknown keys and malformed IRIs in silence.
    options.setUndefinedTermsPolicy(JsonLdOptions.ProcessingPolicy.Fail);
    options.setUriValidation(UriValidationPolicy.None);
    return options;
  }

  private static HomburgException syntaxError(
      RdfFormat format, String message, long line, long column) {
    String place = line > 0 ? " at line " + line + ", column " + column : "";
    return HomburgException.invalid(
        "The " + format.title() + " cannot be read" + place + ": " + message);
  }

  private final class Collector extends StreamRDFBase implements ErrorHandler {
    private final RdfFormat format;
    private final List<Triple> triples = new ArrayList<>();

    Collector(RdfFormat format) {
      this.format = format;
    }

    @Override
    public void triple(Triple triple) {
      limits.check(Limit.RDF_STATEMENTS, triples.size() + 1L, "The number of statements");
      triples.add(
          Triple.create(
              restore(triple.getSubject()),
              restore(triple.getPredicate()),
              restore(triple.getObject())));
    }

    private Node restore(Node term) {
      return term.isURI() && term.getURI().startsWith(STAND_IN)
          ? NodeFactory.createURI(Pid.NAMESPACE + term.getURI().substring(STAND_IN.length()))
          : term;
    }

    @Override
    public void quad(Quad quad) {
      if (!quad.isDefaultGraph()) {
        throw HomburgException.invalid(
            "The document has a named graph, and an object is a single graph. Put @graph only"
                + " beside @context.");
      }
      triple(quad.asTriple());
    }

    @Override
    public void warning(String message, long line, long column) {
      // What cannot be stored is refused when the statements become a description.
    }

    @Override
    public void error(String message, long line, long column) {
      throw syntaxError(format, message, line, column);
    }

    @Override
    public void fatal(String message, long line, long column) {
      error(message, line, column);
    }
  }
}
