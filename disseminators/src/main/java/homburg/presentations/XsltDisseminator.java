package homburg.presentations;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.disk.Disk;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.builtin.IndexRepresentation;
import homburg.models.Stylesheet;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.syntax.SafeXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.commons.io.output.ThresholdingOutputStream;
import org.slf4j.LoggerFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * A {@link Stylesheet} at work, in XSLT 1.0. It can call no Java, write no file, and include or
 * read nothing but the other datastreams of the object that holds it.
 */
record XsltDisseminator(String name, Stylesheet stylesheet, DigitalObject owner, Holdings holdings)
    implements Disseminator {
  private static final String BASE = "homburg:/";

  @Override
  public String description() {
    return "Made by the stylesheet " + stylesheet.datastream() + ".";
  }

  @Override
  public List<Parameter> parameters() {
    return stylesheet.parameters().stream()
        .<Parameter>map(parameter -> new Parameter.Text(parameter, "A parameter of the stylesheet"))
        .toList();
  }

  @Override
  public String revision() {
    return stylesheet + " " + owner.datastreams();
  }

  @Override
  public boolean accepts(Source source) {
    return owner.datastream(stylesheet.datastream()).isPresent()
        && (stylesheet.input().isEmpty() || source.datastream(stylesheet.input()).isPresent());
  }

  @Override
  public Rendering plan(Source source, Arguments arguments) {
    Input input =
        (stylesheet.input().isEmpty()
                ? source.presentation(IndexRepresentation.NAME, Map.of())
                : source.datastream(stylesheet.input()))
            .orElseThrow();
    String type = stylesheet.mediaType().split(";", 2)[0];
    return new Rendering(
        type.startsWith("text/") ? type + "; charset=UTF-8" : type,
        (target, tools) -> {
          Faults faults = new Faults();
          try (InputStream in = Files.newInputStream(input.path());
              OutputStream file = Files.newOutputStream(target);
              OutputStream out =
                  new ThresholdingOutputStream(
                      (int) Math.min(Integer.MAX_VALUE, tools.limits().get(Limit.EXPANDED_BYTES)),
                      full -> {
                        throw tools
                            .limits()
                            .exceeded(
                                Limit.EXPANDED_BYTES,
                                Reason.UNPROCESSABLE,
                                "The stylesheet's result");
                      },
                      self -> file)) {
            Transformer transformer = compile(faults);
            arguments
                .values()
                .forEach(
                    (parameter, value) -> {
                      if (!value.isEmpty()) {
                        transformer.setParameter(parameter, value);
                      }
                    });
            transformer.transform(
                new SAXSource(SafeXml.reader(), new InputSource(in)), new StreamResult(out));
          } catch (TransformerException | SAXException | StackOverflowError e) {
            if (Disk.isFull(e)) {
              throw Disk.full();
            }
            throw new HomburgException(
                Reason.UNPROCESSABLE,
                "The stylesheet " + stylesheet.datastream() + " failed: " + faults.describe(e),
                e);
          }
        });
  }

  private Transformer compile(Faults faults) throws TransformerException {
    TransformerFactory factory = TransformerFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    // The JDK's bounds on the size of expressions are below what real stylesheets have.
    Stream.of("jdk.xml.xpathExprGrpLimit", "jdk.xml.xpathExprOpLimit", "jdk.xml.xpathTotalOpLimit")
        .forEach(limit -> factory.setAttribute(limit, "0"));
    factory.setErrorListener(faults);
    factory.setURIResolver(
        (href, base) -> sibling(href.isEmpty() ? stylesheet.datastream() : href, faults));
    Transformer transformer = factory.newTransformer(sibling(stylesheet.datastream(), faults));
    transformer.setErrorListener(faults);
    transformer.setOutputProperty(OutputKeys.ENCODING, "UTF-8");
    return transformer;
  }

  private SAXSource sibling(String href, Faults faults) throws TransformerException {
    String wanted = href.replaceFirst("^" + BASE, "");
    Datastream.Stored bytes =
        owner
            .datastreamNamed(wanted)
            .flatMap(Datastream::stored)
            .orElseThrow(
                () ->
                    faults.note(
                        new TransformerException(
                            "'"
                                + href
                                + "' is not a stored datastream of "
                                + owner.pid()
                                + ", and nothing else is read")));
    try {
      InputSource source =
          new InputSource(
              new ByteArrayInputStream(Files.readAllBytes(holdings.content(owner.pid(), bytes))));
      source.setSystemId(BASE + wanted);
      return new SAXSource(SafeXml.reader(), source);
    } catch (IOException | SAXException e) {
      throw new TransformerException("'" + href + "' cannot be read", e);
    }
  }

  /** Keeps the first fault, which names the cause. What is thrown in the end seldom does. */
  private static final class Faults implements ErrorListener {
    private final List<String> messages = new ArrayList<>();

    TransformerException note(TransformerException fault) {
      messages.add(String.valueOf(fault.getMessage()));
      return fault;
    }

    String describe(Throwable thrown) {
      return thrown instanceof StackOverflowError
          ? "it recurses without end"
          : (messages.isEmpty() ? String.valueOf(thrown.getMessage()) : messages.get(0))
              .replaceAll("([a-z]+\\.)+\\w+Exception: ", "")
              .replace(BASE, "");
    }

    @Override
    public void warning(TransformerException fault) {
      LoggerFactory.getLogger(XsltDisseminator.class).debug("{}", fault.getMessage());
    }

    @Override
    public void error(TransformerException fault) throws TransformerException {
      throw note(fault);
    }

    @Override
    public void fatalError(TransformerException fault) throws TransformerException {
      throw note(fault);
    }
  }
}
