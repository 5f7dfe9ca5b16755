package homburg.oai;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.presentations.Presentations;
import homburg.repository.Repository;
import homburg.repository.View;
import homburg.search.Changes;
import homburg.search.Search;
import homburg.syntax.Tokens;
import homburg.syntax.XmlWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Answers OAI-PMH requests with what the public may see, whoever asks. */
public final class OaiProvider {
  private static final String NAMESPACE = "http://www.openarchives.org/OAI/2.0/";
  private static final Node ITEM_ID = NodeFactory.createURI(NAMESPACE + "itemID");
  private static final int PAGE = 100;

  /** Index XML holds whole texts, so a page also ends once it is this long. */
  private static final int PAGE_CHARACTERS = 4 << 20;

  private final View everyone;
  private final View all;
  private final Changes changes;
  private final OaiMetadata metadata;
  private final Clock clock;

  /**
   * How the repository calls itself.
   *
   * @param base the server's address, with a slash at its end
   */
  public record Identity(URI base, String name, String email) {}

  /** Where a list goes on: the first request, the last pid that was given, and how many were. */
  private record Resumption(Map<String, List<String>> request, String after, int cursor) {}

  public OaiProvider(
      Repository repository, Search search, Presentations presentations, Clock clock) {
    this.everyone = repository.view(Caller.PUBLIC);
    this.all = repository.view(Caller.SYSTEM);
    this.changes = new Changes(repository, search);
    this.metadata = new OaiMetadata(everyone, all, presentations);
    this.clock = clock;
  }

  /** The reply as XML. The protocol's errors are replies too. */
  public String answer(Map<String, List<String>> parameters, Identity identity) {
    // Taken first, so that a harvest from this moment on misses nothing that this one did not see.
    Instant now = clock.instant();
    OaiRequest request = null;
    try {
      request = OaiRequest.of(parameters);
      XmlWriter xml = envelope(now, request, identity).start(request.verb());
      switch (request.verb()) {
        case "Identify" -> identify(xml, identity);
        case "ListMetadataFormats" -> formats(xml, request, identity);
        case "GetRecord" -> getRecord(xml, request, identity);
        default -> list(xml, request, identity);
      }
      return xml.end().end().toString();
    } catch (OaiError e) {
      return envelope(now, request, identity)
          .start("error")
          .attribute("code", e.code())
          .text(String.valueOf(e.getMessage()))
          .end()
          .end()
          .toString();
    }
  }

  private static XmlWriter envelope(Instant now, @Nullable OaiRequest request, Identity identity) {
    XmlWriter xml =
        new XmlWriter()
            .start("OAI-PMH")
            .attribute("xmlns", NAMESPACE)
            .schema(NAMESPACE, NAMESPACE + "OAI-PMH.xsd")
            .element("responseDate", datestamp(now))
            .start("request");
    if (request != null) {
      xml.attribute("verb", request.verb());
      request
          .arguments()
          .forEach(
              (name, value) -> {
                if (!name.equals("identifier") || isUri(value)) {
                  xml.attribute(name, value);
                }
              });
    }
    return xml.text(identity.base() + "oai").end();
  }

  private static boolean isUri(String text) {
    try {
      return new URI(text).isAbsolute() && !text.matches(".*[\\[\\]].*");
    } catch (URISyntaxException e) {
      return false;
    }
  }

  private static String datestamp(Instant moment) {
    return moment.truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private void identify(XmlWriter xml, Identity identity) {
    xml.element("repositoryName", identity.name())
        .element("baseURL", identity.base() + "oai")
        .element("protocolVersion", "2.0")
        .element("adminEmail", identity.email())
        .element(
            "earliestDatestamp",
            datestamp(all.listed(BuiltIn.SB).map(DigitalObject::created).orElse(Instant.EPOCH)))
        // A purge leaves no record behind.
        .element("deletedRecord", "transient")
        .element("granularity", "YYYY-MM-DDThh:mm:ssZ");
  }

  private void formats(XmlWriter xml, OaiRequest request, Identity identity) {
    Optional<Changes.Entry> item = request.get("identifier").map(this::item);
    if (item.filter(Changes.Entry::withdrawn).isPresent()) {
      throw new OaiError("noMetadataFormats", "The item has been withdrawn.");
    }
    for (MetadataFormat format : MetadataFormat.all(all, identity.base()).values()) {
      if (item.map(Changes.Entry::object)
          .map(object -> everyone.may(format.level(), object) && metadata.offers(format, object))
          .orElse(true)) {
        xml.start("metadataFormat")
            .element("metadataPrefix", format.prefix())
            .element("schema", format.schema())
            .element("metadataNamespace", format.namespace())
            .end();
      }
    }
  }

  /** By its IRI, by the itemID that it had in Fedora 3, or in the form oai:HOST:PID. */
  private Changes.Entry item(String identifier) {
    return Stream.of(
            Pid.parse(identifier.replaceFirst("^(" + Pid.NAMESPACE + "|oai:[^:]+:)", "")).stream(),
            Stream.of(Values.text(identifier), NodeFactory.createURI(identifier))
                .filter(id -> isUri(identifier))
                .flatMap(id -> all.referrers(ITEM_ID, id).stream()))
        .flatMap(pids -> pids)
        .flatMap(pid -> changes.find(pid, Level.DISCOVER).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new OaiError(
                    "idDoesNotExist",
                    "There is no such item. An identifier is like " + Pid.NAMESPACE + "demo:1."));
  }

  private void getRecord(XmlWriter xml, OaiRequest request, Identity identity) {
    MetadataFormat format =
        MetadataFormat.of(request.get("metadataPrefix").orElseThrow(), all, identity.base());
    Pid pid = item(request.get("identifier").orElseThrow()).object().pid();
    Optional<Changes.Entry> entry =
        changes.find(pid, format.level()).filter(found -> isIn(format, found));
    if (entry.isEmpty() || !record(xml, entry.get(), format)) {
      throw new OaiError("cannotDisseminateFormat", "This item cannot be had in this format.");
    }
  }

  private boolean isIn(MetadataFormat format, Changes.Entry entry) {
    return entry.withdrawn() || metadata.offers(format, entry.object());
  }

  private void list(XmlWriter xml, OaiRequest given, Identity identity) {
    Map<String, List<String>> first = new TreeMap<>(Map.of("verb", List.of(given.verb())));
    given.arguments().forEach((name, value) -> first.put(name, List.of(value)));
    Optional<Resumption> resumed =
        given.get(OaiRequest.TOKEN).map(token -> resume(token, given.verb()));
    Map<String, List<String>> parameters = resumed.map(Resumption::request).orElse(first);
    OaiRequest request = OaiRequest.of(parameters);
    Optional<Pid> after = resumed.map(token -> new Pid(token.after()));
    Changes.Part<?> written =
        request.verb().equals("ListSets")
            ? sets(xml, after)
            : records(xml, request, after, identity);
    int cursor = resumed.map(Resumption::cursor).orElse(0);
    if (written.last().isPresent() || resumed.isPresent()) {
      xml.start(OaiRequest.TOKEN).attribute("cursor", Integer.toString(cursor));
      if (written.last().isPresent()) {
        String last = written.last().get().value();
        xml.text(Tokens.write(new Resumption(parameters, last, cursor + written.items().size())));
      }
      xml.end();
    }
  }

  private static Resumption resume(String token, String verb) {
    return Tokens.read(token, Resumption.class)
        .filter(found -> isSound(found, verb))
        .orElseThrow(
            () ->
                new OaiError(
                    "badResumptionToken", "The token is not one that was given for " + verb + "."));
  }

  private static boolean isSound(Resumption token, String verb) {
    try {
      return token.request() != null
          && token.after() != null
          && token.cursor() >= 0
          && token.request().values().stream()
              .allMatch(values -> values != null && !values.contains(null))
          && Pid.parse(token.after()).isPresent()
          && !token.request().containsKey(OaiRequest.TOKEN)
          && OaiRequest.of(token.request()).verb().equals(verb);
    } catch (OaiError e) {
      return false;
    }
  }

  private Changes.Part<DigitalObject> sets(XmlWriter xml, Optional<Pid> after) {
    Changes.Part<DigitalObject> part = changes.collections(after, PAGE);
    if (part.items().isEmpty()) {
      throw after.isPresent()
          ? new OaiError("badResumptionToken", "The rest of the sets have been withdrawn.")
          : noSets();
    }
    part.items()
        .forEach(
            set ->
                xml.start("set")
                    .element("setSpec", SetSpecs.spec(set.pid()))
                    .element("setName", set.title())
                    .end());
    return part;
  }

  private static OaiError noSets() {
    return new OaiError("noSetHierarchy", "There is no public collection.");
  }

  private Changes.Part<Changes.Entry> records(
      XmlWriter xml, OaiRequest request, Optional<Pid> after, Identity identity) {
    MetadataFormat format =
        MetadataFormat.of(request.get("metadataPrefix").orElseThrow(), all, identity.base());
    OaiError none = new OaiError("noRecordsMatch", "No record matches.");
    if (request.get("set").isPresent()
        && changes.collections(Optional.empty(), 1).items().isEmpty()) {
      throw noSets();
    }
    Optional<Pid> collection =
        request.get("set").map(spec -> SetSpecs.collection(spec).orElseThrow(() -> none));
    Changes.Scope scope =
        new Changes.Scope(format.level(), request.from(), request.until(), collection);
    List<Changes.Entry> written = new ArrayList<>();
    Optional<Pid> last = after;
    do {
      Changes.Part<Changes.Entry> part =
          changes.list(
              scope, format.disseminators().keySet(), entry -> isIn(format, entry), last, PAGE);
      for (Changes.Entry entry : part.items()) {
        if (!written.isEmpty() && xml.length() > PAGE_CHARACTERS) {
          return new Changes.Part<>(
              written, Optional.of(written.get(written.size() - 1).object().pid()));
        }
        if (request.verb().equals("ListIdentifiers")) {
          header(xml, entry);
          written.add(entry);
        } else if (record(xml, entry, format)) {
          written.add(entry);
        }
      }
      last = part.last();
    } while (written.isEmpty() && last.isPresent());
    if (written.isEmpty()) {
      throw none;
    }
    return new Changes.Part<>(written, last);
  }

  private void header(XmlWriter xml, Changes.Entry entry) {
    DigitalObject object = entry.object();
    xml.start("header");
    if (entry.withdrawn()) {
      xml.attribute("status", "deleted");
    }
    xml.element(
            "identifier",
            object.description().values(ITEM_ID).stream()
                .map(Values::string)
                .filter(OaiProvider::isUri)
                .findFirst()
                .orElse(object.pid().iri()))
        .element("datestamp", datestamp(entry.changed()));
    changes.collectionsOf(object).forEach(set -> xml.element("setSpec", SetSpecs.spec(set)));
    xml.end();
  }

  /** Writes a record, unless its stylesheet fails. That must not end a harvest for all the rest. */
  private boolean record(XmlWriter xml, Changes.Entry entry, MetadataFormat format) {
    Optional<String> document;
    try {
      document = entry.withdrawn() ? Optional.empty() : metadata.of(format, entry.object());
    } catch (HomburgException e) {
      if (format.disseminators().isEmpty() || e.reason() == Reason.UNAVAILABLE) {
        throw e;
      }
      LoggerFactory.getLogger(OaiProvider.class)
          .warn("{} is left out of {}: {}", entry.object().pid(), format.prefix(), e.getMessage());
      return false;
    }
    header(
        xml.start("record"),
        new Changes.Entry(entry.object(), document.isEmpty(), entry.changed()));
    document.ifPresent(text -> xml.start("metadata").embed(text).end());
    xml.end();
    return true;
  }
}
