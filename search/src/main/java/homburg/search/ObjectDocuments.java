package homburg.search;

import homburg.core.HomburgException;
import homburg.disk.Sha256;
import homburg.disseminators.builtin.IndexRepresentation;
import homburg.models.Bindings;
import homburg.models.ContentModel;
import homburg.models.Models;
import homburg.models.Stylesheet;
import homburg.objects.BuiltIn;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.words.Language;
import homburg.words.Titles;
import homburg.words.Words;
import java.text.Normalizer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.DoubleDocValuesField;
import org.apache.lucene.document.Field.Store;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.SortedSetDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.util.BytesRef;
import org.slf4j.LoggerFactory;

/** Makes the documents of one object. It reads the object's models and FILEs, and nothing else. */
final class ObjectDocuments {
  private static final int LONGEST_NODE = 2_000;

  /** 128 bits of a digest. Each key is held in memory. */
  private static final int KEY_DIGITS = 32;

  private static final List<Node> DATES =
      terms("dc:date", "dcterms:created", "dcterms:issued", "dcterms:date");
  private static final List<Node> CREATORS = terms("dc:creator", "dcterms:creator");
  private static final Set<Pid> SETTINGS = Set.of(BuiltIn.MODEL, BuiltIn.RIGHTS, BuiltIn.FILE_TYPE);

  private final List<Keys> keys;
  private final DigitalObject object;
  private final Holdings holdings;
  private final List<Pid> lineage;
  private final Bindings bindings;
  private final List<ContentModel> models;
  private final ValueLanguages languages;

  ObjectDocuments(
      DigitalObject object,
      Models allModels,
      Holdings holdings,
      List<Keys> keys,
      ValueLanguages languages) {
    this.languages = languages;
    this.keys = keys;
    this.object = object;
    this.holdings = holdings;
    lineage = Inference.lineage(object.models(), holdings::find);
    bindings = allModels.bindings(object, holdings);
    models = allModels.of(object, holdings);
  }

  private static List<Node> terms(String... names) {
    return Stream.of(names).map(Prefixes::term).toList();
  }

  static String guard(DigitalObject object) {
    return switch (object.state()) {
      case ACTIVE -> object.rights().value();
      case DRAFT -> IndexFields.DRAFT;
      case DELETED -> IndexFields.DELETED;
    };
  }

  /**
   * Whether a value's words are searched: all but what names a type or something in the repository,
   * or is said of a datastream.
   */
  static boolean isSearchedAsWords(Triple statement) {
    Node value = statement.getObject();
    Node subject = statement.getSubject();
    if (subject.isURI()
        && subject.getURI().indexOf('/', Pid.NAMESPACE.length()) >= 0
        && !subject.getURI().contains("#")) {
      return false;
    }
    return value.isLiteral()
        || !(Pid.owning(value).isPresent()
            || value.equals(Terms.NIL)
            || statement.getPredicate().equals(Terms.TYPE));
  }

  /** Whether a statement gives the object itself a title, in any vocabulary. */
  static boolean isTitle(Triple statement, DigitalObject object) {
    return statement.getSubject().equals(object.pid().node())
        && Prefixes.localName(statement.getPredicate()).equalsIgnoreCase("title");
  }

  /** A stylesheet that makes the index XML of one of the object's own datastreams. */
  static Optional<Stylesheet> stylesheet(Bindings bindings) {
    return Optional.ofNullable(bindings.presents().get(IndexRepresentation.NAME))
        .filter(binding -> binding.sources().isEmpty())
        .flatMap(Bindings.Binding::stylesheet)
        .filter(stylesheet -> !stylesheet.input().isEmpty());
  }

  /** Whether the text is what a stylesheet makes, and not that of a FILE's content. */
  boolean hasStylesheetText() {
    return stylesheet(bindings).isPresent();
  }

  /** Returns a digest that changes with the source of the object's text, if it has a text. */
  Optional<String> textKey() {
    Optional<Stylesheet> stylesheet = stylesheet(bindings);
    return stylesheet
        .map(style -> object.datastream(style.input()).filter(input -> input.stored().isPresent()))
        .orElseGet(() -> IndexRepresentation.textSource(object, lineage))
        .filter(source -> !object.isDeleted())
        .map(
            source ->
                object.pid()
                    + " "
                    + textLanguage().code()
                    + " "
                    + source
                    + stylesheet.map(this::versionOf).orElse(""))
        .map(identity -> Sha256.of(identity).substring(0, KEY_DIGITS));
  }

  Language textLanguage() {
    return languages.ofText(object);
  }

  /** Changes with a stylesheet's binding, and with any datastream that it could include. */
  private String versionOf(Stylesheet stylesheet) {
    return " "
        + stylesheet
        + " "
        + holdings.find(stylesheet.owner()).map(DigitalObject::datastreams);
  }

  List<Document> all() {
    Description description = object.description();
    Node self = object.pid().node();
    Document main = node(self);
    Map<Node, Document> nodes = new LinkedHashMap<>(Map.of(self, main));
    WordFields words = new WordFields(main);
    Set<Language> used = new HashSet<>();
    long length = 0;
    long titleLength = 0;
    for (Triple statement : description.triples()) {
      String value = Values.string(statement.getObject());
      if (isSearchedAsWords(statement)) {
        Set<Language> ofValue = languages.of(statement, object);
        String property = IndexFields.wordsOf(Prefixes.localName(statement.getPredicate()));
        words.add(List.of(IndexFields.WORDS, property), value, ofValue);
        used.addAll(ofValue);
        length += value.length();
        titleLength += property.equals(IndexFields.TITLE_WORDS) ? value.length() : 0;
        if (isTitle(statement, object)) {
          main.add(new StringField(IndexFields.WHOLE_TITLE, Titles.whole(value), Store.NO));
        }
      } else if (Pid.owning(statement.getObject()).isPresent()
          && value.length() + Values.string(statement.getSubject()).length() < LONGEST_NODE) {
        keyword(
            nodes.computeIfAbsent(statement.getSubject(), this::node),
            IndexFields.link(statement.getPredicate()),
            value);
      }
    }
    main.add(new NumericDocValuesField(IndexFields.LENGTH, length));
    main.add(new NumericDocValuesField(IndexFields.TITLE_LENGTH, titleLength));
    used.forEach(each -> main.add(new StringField(IndexFields.LANGUAGE, each.code(), Store.NO)));
    Inference.files(object)
        .forEach(file -> keyword(main, IndexFields.link(Hb.HAS_FILE), file.iri()));
    main.add(new StringField(IndexFields.KIND, kind(lineage, holdings::find), Store.NO));
    for (Keys plugIn : keys) {
      keysBy(plugIn).forEach(key -> addIfItFits(main, IndexFields.KEY, key));
    }
    if (!object.formerRights().isEmpty()) {
      main.add(
          new StringField(
              IndexFields.HAS_FORMER_RIGHTS.field(),
              IndexFields.HAS_FORMER_RIGHTS.text(),
              Store.NO));
    }
    bindings.indexes().forEach(route -> addIfItFits(main, IndexFields.ROUTE, route.inFull()));
    textKey().ifPresent(key -> keyword(main, IndexFields.HAS_TEXT, key));
    addFacets(main);
    main.add(new SortedDocValuesField(IndexFields.TITLE, new BytesRef(titleOrder())));
    main.add(
        new NumericDocValuesField(
            IndexFields.ADDED, ChronoUnit.MICROS.between(Instant.EPOCH, object.created())));
    main.add(new NumericDocValuesField(IndexFields.MODIFIED, object.modified().toEpochMilli()));
    main.add(new DoubleDocValuesField(IndexFields.POSITION, object.order()));
    return List.copyOf(nodes.values());
  }

  private byte[] titleOrder() {
    Node self = object.pid().node();
    Set<Language> ofTitle =
        object.description().values(Terms.TITLE).stream()
            .filter(Node::isLiteral)
            .findFirst()
            .map(title -> languages.of(Triple.create(self, Terms.TITLE, title), object))
            .orElse(Set.of());
    return Titles.sortKey(object.title(), ofTitle);
  }

  /** An object on which a plug-in fails is found by all else, and stops no other. */
  private Set<String> keysBy(Keys plugIn) {
    try {
      return plugIn.of(object, lineage, holdings);
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      if (HomburgException.isOutage(e)) {
        throw e;
      }
      LoggerFactory.getLogger(ObjectDocuments.class)
          .error(
              "The plug-in {} gives no keys for {}", plugIn.getClass().getName(), object.pid(), e);
      return Set.of();
    }
  }

  private Document node(Node subject) {
    Document document = new Document();
    document.add(new StringField(IndexFields.OWNER, object.pid().value(), Store.NO));
    single(document, IndexFields.NODE, Values.string(subject));
    single(document, IndexFields.GUARD, guard(object));
    return document;
  }

  private static boolean isListed(
      List<Pid> lineage, Function<Pid, Optional<DigitalObject>> objects) {
    return lineage.stream()
        .flatMap(model -> objects.apply(model).stream())
        .noneMatch(model -> model.description().values(Hb.LISTED).contains(Values.bool(false)));
  }

  static String kind(List<Pid> lineage, Function<Pid, Optional<DigitalObject>> objects) {
    return lineage.contains(BuiltIn.FILE)
        ? IndexFields.FILE
        : Collections.disjoint(lineage, SETTINGS) && isListed(lineage, objects)
            ? IndexFields.WORK
            : IndexFields.SETTING;
  }

  private void addFacets(Document main) {
    Description description = object.description();
    BiConsumer<String, String> add =
        (facet, value) -> keyword(main, IndexFields.FACET + facet, value);
    lineage.forEach(model -> add.accept(Facets.MODEL, model.iri()));
    add.accept(Facets.RIGHTS, object.rights().iri());
    add.accept(Facets.STATE, object.state().label());
    if (isListed(lineage, holdings::find)) {
      description
          .targets(Hb.IS_PART_OF)
          .forEach(parent -> add.accept(Facets.COLLECTION, parent.iri()));
    }
    List<DigitalObject> files = new ArrayList<>(List.of(object));
    Inference.files(object).forEach(pid -> holdings.find(pid).ifPresent(files::add));
    for (DigitalObject file : files) {
      for (Pid type : file.description().targets(Hb.IS_FILE_TYPE)) {
        add.accept(Facets.FILE_TYPE, type.iri() + " " + guard(file));
      }
    }
    for (Map.Entry<String, List<Node>> facet : propertiesByFacet().entrySet()) {
      Stream<Node> values =
          facet.getValue().stream().flatMap(property -> description.values(property).stream());
      if (facet.getKey().equals(Facets.YEAR)) {
        Years.addTo(main, values.filter(Node::isLiteral).map(Values::string).toList());
      } else {
        values
            .filter(value -> !value.isBlank())
            .map(ObjectDocuments::facetValue)
            .filter(value -> !value.isEmpty())
            .forEach(value -> add.accept(facet.getKey(), value));
      }
    }
  }

  /**
   * The properties that give each facet its values: the standard ones, then those of the models.
   */
  private Map<String, List<Node>> propertiesByFacet() {
    Map<String, List<Node>> properties = new HashMap<>();
    properties.put(Facets.CREATOR, new ArrayList<>(CREATORS));
    properties.put(Facets.YEAR, new ArrayList<>(DATES));
    for (ContentModel model : models) {
      for (Map.Entry<Node, List<String>> stated : model.facets().entrySet()) {
        for (String facet : stated.getValue()) {
          if (Facets.isOpenToModels(facet)) {
            properties.computeIfAbsent(facet, name -> new ArrayList<>()).add(stated.getKey());
          }
        }
      }
    }
    return properties;
  }

  private static String facetValue(Node value) {
    if (value.isURI() && Pid.of(value).isPresent()) {
      return value.getURI();
    }
    return Words.cut(Normalizer.normalize(Values.string(value).strip(), Normalizer.Form.NFC));
  }

  /** One term beyond Lucene's limit would fail the whole index, at every rebuild too. */
  private void addIfItFits(Document document, String field, String term) {
    if (new BytesRef(term).length <= IndexWriter.MAX_TERM_LENGTH) {
      document.add(new StringField(field, term, Store.NO));
    } else {
      LoggerFactory.getLogger(ObjectDocuments.class)
          .warn("{} has a {} that is too long to be searched", object.pid(), field);
    }
  }

  static void keyword(Document document, String field, String value) {
    document.add(new StringField(field, value, Store.NO));
    document.add(new SortedSetDocValuesField(field, new BytesRef(value)));
  }

  private static void single(Document document, String field, String value) {
    document.add(new StringField(field, value, Store.NO));
    document.add(new SortedDocValuesField(field, new BytesRef(value)));
  }

  /** A document that belongs to an object's text. */
  static Document ofText(Pid owner, String key) {
    Document document = new Document();
    keyword(document, IndexFields.TEXT_OWNER, owner.value());
    keyword(document, IndexFields.TEXT_KEY, key);
    return document;
  }

  /** One chunk of an object's text. It stores what a snippet needs. */
  static Document ofChunk(Pid owner, String key, String text, Language language) {
    Document chunk = ofText(owner, key);
    chunk.add(new StoredField(IndexFields.TEXT_OWNER, owner.value()));
    chunk.add(new StoredField(IndexFields.TEXT, text));
    chunk.add(new StringField(IndexFields.LANGUAGE, language.code(), Store.YES));
    chunk.add(new NumericDocValuesField(IndexFields.LENGTH, text.length()));
    new WordFields(chunk).add(List.of(IndexFields.TEXT), text, Set.of(language));
    return chunk;
  }
}
