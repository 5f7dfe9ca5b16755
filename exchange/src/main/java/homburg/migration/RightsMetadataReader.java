package homburg.migration;

import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.foxml.FedoraObject;
import homburg.ontologies.Hb;
import homburg.syntax.SafeXml;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.w3c.dom.Element;

/**
 * Reads one {@code rightsMetadata} document, in any namespace. It throws INVALID for whatever may
 * restrict access and is not understood.
 */
final class RightsMetadataReader {
  static final String ROOT = "rightsMetadata";

  private static final int MOST_ELEMENTS = 2_000;
  private static final String RELEASE_DATE = "embargoReleaseDate";

  /** Hydra's group of all who are logged in. */
  private static final String REGISTERED = "registered";

  private final Mapping mapping;
  private final List<String> notes = new ArrayList<>();
  private Grants discover = Grants.NONE;
  private Grants read = Grants.NONE;
  private Grants edit = Grants.NONE;
  private Grants discoverLimit = Grants.ALL;
  private Grants readLimit = Grants.ALL;
  private Grants fileLimit = Grants.ALL;
  private boolean statesAccess;

  /** A lease ends the access of the public and of those who are logged in, and no other. */
  private Instant leaseEnd = Instant.MAX;

  RightsMetadataReader(Mapping mapping) {
    this.mapping = mapping;
  }

  /**
   * Reads the document. A reader is used once.
   *
   * @param onRelease the {@code access} elements that DOR's {@code embargoMetadata} holds ready. If
   *     one is for reading the object, it replaces the document's own.
   */
  RightsMetadata read(Element root, List<Element> onRelease) {
    if (!root.getLocalName().equals(ROOT)) {
      throw HomburgException.invalid(
          "its root is <" + root.getLocalName() + ">, not <" + ROOT + ">");
    }
    List<Element> elements = bounded(root);
    SafeXml.descendants(root, "lease").forEach(this::readLease);
    boolean replaced = onRelease.stream().anyMatch(access -> isAbout(access, "read"));
    List<Element> accesses = new ArrayList<>(SafeXml.descendants(root, "access"));
    accesses.removeIf(access -> replaced && isAbout(access, "read"));
    accesses.addAll(onRelease);
    accesses.forEach(this::readAccess);
    if (isDark(accesses)) {
      discoverLimit = Grants.NONE;
      notes.add("DOR hides an object that nobody may discover");
    }
    for (Element element : elements) {
      String name = element.getLocalName();
      if (name.equals("embargo")) {
        readEmbargo(element);
      } else if (name.equals(RELEASE_DATE) && !isForFiles(element)) {
        readLimit = readLimit.intersection(Grants.from(date(element.getTextContent())));
      } else if (root.equals(element.getParentNode())
          && !name.equals("access")
          && name.matches("(?i).*(access|embargo|restrict|permission|visib).*")) {
        throw unknown(element);
      }
    }
    return new RightsMetadata(
        discover,
        read,
        edit,
        discoverLimit,
        readLimit,
        fileLimit,
        statesAccess,
        List.copyOf(notes));
  }

  /** All elements below a root, of which there may be only so many. */
  static List<Element> bounded(Element root) {
    if (root.getElementsByTagName("*").getLength() > MOST_ELEMENTS) {
      throw HomburgException.invalid("it has more than " + MOST_ELEMENTS + " elements");
    }
    return SafeXml.descendants(root, "*");
  }

  /** Reads a date of ISO 8601, or a time as Ruby prints it. Without a zone it is in UTC. */
  static Instant date(String text) {
    String iso =
        text.strip()
            .replaceFirst("^(.{10}) (?=\\d)", "$1T")
            .replaceFirst(" UTC$", "Z")
            .replaceFirst("(:\\d\\d(?:\\.\\d+)?) ?([+-]\\d\\d):?(\\d\\d)$", "$1$2:$3");
    if (!iso.matches("\\d{4}-.*")) {
      throw HomburgException.invalid("'" + text.strip() + "' is not a date such as 2040-01-31");
    }
    return FedoraObject.date(iso);
  }

  private static String type(Element element) {
    return element.getAttribute("type").strip().toLowerCase(Locale.ROOT);
  }

  private static boolean has(Element parent, String name) {
    return !SafeXml.descendants(parent, name).isEmpty();
  }

  /** Whether an {@code access} is of a type, and for the object as a whole. */
  private static boolean isAbout(Element access, String type) {
    return type(access).equals(type) && !has(access, "file");
  }

  private static boolean isForFiles(Element element) {
    for (org.w3c.dom.Node above = element;
        above instanceof Element parent;
        above = above.getParentNode()) {
      if (parent.getLocalName().equals("access")) {
        return has(parent, "file");
      }
    }
    return false;
  }

  /**
   * In Hydra, whoever may read may also discover. DOR, which is told by its {@code world}, hides an
   * object that does not say who may discover it.
   */
  private boolean isDark(List<Element> accesses) {
    return discover.equals(Grants.NONE)
        && accesses.stream().anyMatch(access -> has(access, "world"));
  }

  private void readAccess(Element access) {
    List<Element> entries = entries(access);
    boolean closed = has(access, "none");
    if (isAbout(access, "discover")) {
      statesAccess = true;
      // Avalon keeps an object out of searches by the group "nobody".
      if (closed || entries.stream().anyMatch(entry -> isGroup(entry, "nobody"))) {
        discoverLimit = Grants.NONE;
      }
      discover = discover.union(grants(entries).intersection(Grants.DESCRIPTION));
    } else if (isAbout(access, "read")) {
      statesAccess = true;
      readLimit = closed ? Grants.NONE : readLimit;
      read = read.union(grants(entries));
    } else if (isAbout(access, "edit")) {
      for (Element entry : entries) {
        Grants ofEntry = grants(List.of(entry));
        // An embargo holds even where everyone may edit.
        if (ofEntry.list().stream().anyMatch(Grant::isForEveryone)) {
          read = read.union(ofEntry);
        } else {
          edit = edit.union(ofEntry);
        }
      }
    } else if (type(access).equals("read")) {
      Grants ofFile = closed ? Grants.NONE : grants(entries);
      for (Element date : SafeXml.descendants(access, RELEASE_DATE)) {
        ofFile = ofFile.intersection(Grants.from(date(date.getTextContent())));
      }
      fileLimit = fileLimit.intersection(ofFile.union(Grants.DESCRIPTION));
    } else if (closed || !entries.isEmpty()) {
      throw HomburgException.invalid(
          "an access of the type '" + type(access) + "' is not understood there");
    }
  }

  /** The elements of an {@code access} that name someone. */
  private static List<Element> entries(Element parent) {
    List<Element> entries = new ArrayList<>();
    for (Element element : SafeXml.children(parent)) {
      switch (element.getLocalName()) {
        case "machine" -> entries.addAll(entries(element));
        case "human", "file", "none", RELEASE_DATE -> {}
        default -> entries.add(element);
      }
    }
    return entries;
  }

  private static boolean isGroup(Element entry, String name) {
    return entry.getLocalName().equals("group") && entry.getTextContent().strip().equals(name);
  }

  private Grants grants(List<Element> entries) {
    List<Grant> grants = new ArrayList<>();
    for (Element entry : entries) {
      for (Grant grant : grantsOf(entry)) {
        boolean leased = grant.isForEveryone() || isGroup(entry, REGISTERED);
        grants.add(leased ? grant.between(Instant.MIN, leaseEnd) : grant);
      }
    }
    return new Grants(grants);
  }

  private List<Grant> grantsOf(Element entry) {
    String name = entry.getTextContent().strip();
    return switch (entry.getLocalName()) {
      case "world" -> {
        if (!name.isEmpty()) {
          throw HomburgException.invalid("<world> has the text '" + name + "'");
        }
        yield List.of(Grant.toEveryone(level(entry)));
      }
      case "group" -> toGroup(name, level(entry));
      case "person" -> toNamed(Hb.USER, name, level(entry));
      case "location", "agent" ->
          mapping.groups(name).isPresent()
              ? toNamed(Hb.GROUP, name, level(entry))
              : leftOut(entry.getLocalName() + " " + name);
      case "policy" -> leftOut("policy " + name);
      case "cdl" -> leftOut("controlled digital lending");
      default -> throw unknown(entry);
    };
  }

  private List<Grant> leftOut(String what) {
    notes.add("the " + what + " gives nothing here");
    return List.of();
  }

  private static Level level(Element entry) {
    String rule = entry.getAttribute("rule").strip();
    return switch (rule) {
      case "" -> Level.DOWNLOAD;
      case "no-download" -> Level.PRESENT;
      default -> throw HomburgException.invalid("the rule '" + rule + "' is not understood");
    };
  }

  private List<Grant> toGroup(String name, Level level) {
    if (name.equals("public")) {
      return List.of(Grant.toEveryone(level));
    }
    // DOR reads the name of this one group in any case.
    return toNamed(Hb.GROUP, name.equalsIgnoreCase("stanford") ? "stanford" : name, level);
  }

  /** A name stays as it is, unless the mapping gives groups for it. */
  private List<Grant> toNamed(Node kind, String name, Level level) {
    if (name.isEmpty()) {
      return List.of();
    }
    return mapping
        .groups(name)
        .map(groups -> groups.stream().map(group -> Grant.to(Hb.GROUP, group, level)).toList())
        .orElse(List.of(Grant.to(kind, name, level)));
  }

  private void readEmbargo(Element embargo) {
    Optional<Instant> end = end(embargo);
    if (end.isPresent()) {
      readLimit = readLimit.intersection(Grants.from(end.get()));
      read = read.union(visibilityAfter(embargo));
    }
  }

  private void readLease(Element lease) {
    Optional<Instant> end = end(lease);
    if (end.isPresent()) {
      leaseEnd = end.get().isBefore(leaseEnd) ? end.get() : leaseEnd;
      read = read.union(visibilityAfter(lease).intersection(Grants.from(end.get())));
    }
  }

  /** The date of an embargo or lease. Hydra leaves an empty one in every document. */
  private static Optional<Instant> end(Element period) {
    List<Instant> dates = new ArrayList<>();
    if (SafeXml.descendants(period, "*").isEmpty() && !period.getTextContent().isBlank()) {
      dates.add(date(period.getTextContent()));
    }
    for (Element element : SafeXml.descendants(period, "*")) {
      String name = element.getLocalName();
      if (element.getTextContent().isBlank() || type(element).equals("deactivated")) {
        continue;
      }
      if (name.equals("date")) {
        dates.add(date(element.getTextContent()));
      } else if (name.equals("machine") && !has(element, "*")) {
        throw unknown(period);
      } else if (!name.matches("machine|human|visibility|date_deactivated|" + RELEASE_DATE)) {
        throw unknown(element);
      }
    }
    if (dates.stream().distinct().count() > 1) {
      throw HomburgException.invalid("its " + period.getLocalName() + " has several dates");
    }
    return dates.stream().findFirst();
  }

  private Grants visibilityAfter(Element period) {
    List<Grant> grants = new ArrayList<>();
    for (Element visibility : SafeXml.descendants(period, "visibility")) {
      if (visibility.getAttribute("scope").equals("after")) {
        switch (visibility.getTextContent().strip()) {
          case "open" -> grants.add(Grant.toEveryone(Level.DOWNLOAD));
          case "authenticated" -> grants.addAll(toGroup(REGISTERED, Level.DOWNLOAD));
          case "restricted", "" -> {}
          default -> throw unknown(visibility);
        }
      }
    }
    return new Grants(grants);
  }

  private static HomburgException unknown(Element element) {
    return HomburgException.invalid("its <" + element.getLocalName() + "> is not understood");
  }
}
