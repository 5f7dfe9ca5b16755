package homburg.fedora3;

import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.foxml.Checksum;
import homburg.foxml.Fedora;
import homburg.foxml.FedoraObject;
import homburg.foxml.InlineXml;
import homburg.foxml.Revision;
import homburg.foxml.Strand;
import homburg.objects.Absence;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.repository.View;
import homburg.syntax.RdfFormat;
import homburg.syntax.ViewWriter;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.jena.graph.Node;

/**
 * One object as Fedora 3 would show it to one caller. It is for one request, and keeps what it has
 * read.
 */
public final class Legacy {
  private final DigitalObject object;
  private final View view;
  private final Holdings all;
  private final List<Slot> slots;
  private final Map<Pid, List<DigitalObject>> histories = new HashMap<>();

  /**
   * {@code all} is read only for DC and RELS-EXT, which need no more than to discover the object.
   */
  public Legacy(DigitalObject object, View view, Holdings all) {
    this.object = object;
    this.view = view;
    this.all = all;
    this.slots =
        Slot.of(object, view::listed).stream()
            .filter(
                slot ->
                    view.caller().isStaff()
                        || isDescription(slot)
                        || !slot.storedAs().startsWith(Datastream.FOR_STAFF))
            .toList();
  }

  private static boolean isDescription(Slot slot) {
    return slot.id().equals(Fedora.DC) || slot.id().equals(Fedora.RELS_EXT);
  }

  DigitalObject object() {
    return object;
  }

  /** The object's properties, without datastreams. */
  public static FedoraObject profile(DigitalObject object) {
    Description description = object.description();
    Map<String, String> properties = new LinkedHashMap<>();
    for (Node property : description.values(F3.origin(object.pid()), F3.PROPERTY)) {
      properties.put(
          description.text(property, F3.NAME).orElse(""),
          description.text(property, F3.VALUE).orElse(""));
    }
    return new FedoraObject(
        object.pid(),
        object.state(),
        description.text(Fedora.LABEL).or(() -> description.text(Terms.TITLE)).orElse(""),
        description.text(Fedora.OWNER).orElse(""),
        object.created(),
        description
            .text(Fedora.MODIFIED)
            .filter(date -> F3.isAsMigrated(object))
            .map(FedoraObject::date)
            .orElse(object.modified()),
        properties,
        List.of());
  }

  /** With every version of every datastream, and for staff the audit trail. */
  public FedoraObject whole() {
    return profile(object)
        .with(slots.stream().flatMap(slot -> strand(slot, true).stream()).toList());
  }

  /**
   * The datastreams that Fedora lists, as they are now or were at a moment. They may lack earlier
   * versions.
   */
  public List<Strand> listed(Optional<Instant> asOf) {
    return slots.stream()
        .filter(slot -> !slot.id().equals(Fedora.AUDIT))
        .flatMap(slot -> at(slot, asOf).stream())
        .toList();
  }

  /** One datastream. It has its earlier versions if a moment is given. */
  public Strand require(String id, Optional<Instant> asOf) {
    return slot(id)
        .flatMap(slot -> at(slot, asOf))
        .orElseThrow(
            () ->
                new HomburgException(
                    Reason.NOT_FOUND,
                    object.pid()
                        + " has no datastream "
                        + id
                        + asOf.filter(Instant.now()::isAfter)
                            .map(moment -> " as of " + FedoraObject.format(moment))
                            .orElse("")
                        + "."));
  }

  /** Refuses a caller who may not have a datastream's bytes. */
  public void requireDownload(String id) {
    slot(id)
        .filter(slot -> !Slot.VIEWS.contains(id))
        .ifPresent(slot -> view.download(holder(slot), slot.storedAs()));
  }

  /** Whether the caller may have a datastream's bytes. */
  boolean mayDownload(String id) {
    return slot(id)
        .filter(slot -> isDescription(slot) || view.may(Level.DOWNLOAD, holder(slot)))
        .isPresent();
  }

  private Optional<Slot> slot(String id) {
    return slots.stream().filter(slot -> slot.id().equals(id)).findFirst();
  }

  private Optional<Strand> at(Slot slot, Optional<Instant> asOf) {
    return strand(slot, asOf.isPresent())
        .flatMap(strand -> asOf.isPresent() ? strand.asOf(asOf.get()) : Optional.of(strand));
  }

  private DigitalObject holder(Slot slot) {
    return slot.holder().equals(object.pid())
        ? object
        : view.listed(slot.holder()).orElseThrow(() -> Absence.missing(slot.holder()));
  }

  /** A version, and whether it is one that came with its facts. */
  private record Found(Revision version, boolean recorded) {}

  private Optional<Strand> strand(Slot slot, boolean withHistory) {
    if (slot.id().equals(Fedora.AUDIT)) {
      return audit(slot);
    }
    DigitalObject holder = holder(slot);
    Optional<Found> newest = found(slot, holder, 0);
    if (newest.isEmpty()) {
      return Optional.empty();
    }
    List<Found> versions =
        withHistory || !newest.get().recorded() ? history(slot, holder) : List.of(newest.get());
    Node listing = slot.listing(object.pid());
    Description description = object.description();
    String stated = description.text(listing, F3.GROUP).orElse(isDescription(slot) ? "X" : "");
    String group;
    if (newest.get().version().content() instanceof Revision.Location) {
      group = stated.matches("[EM]") ? stated : "R";
    } else {
      group =
          stated.equals("X")
                  && versions.stream()
                      .allMatch(
                          each ->
                              each.recorded() || each.version().content() instanceof Revision.Text)
              ? "X"
              : "M";
    }
    return Optional.of(
        new Strand(
            slot.id(),
            group,
            description.values(listing, Fedora.STATE).stream()
                .filter(Node::isURI)
                .findFirst()
                .map(Prefixes::localName)
                .map(FedoraObject::state)
                .orElse(State.ACTIVE),
            description.values(listing, F3.VERSIONABLE).isEmpty(),
            versions.stream().map(Found::version).toList()));
  }

  /** A datastream has a new version wherever its bytes, or the id that Fedora gave them, change. */
  private List<Found> history(Slot slot, DigitalObject holder) {
    List<Found> versions = new ArrayList<>();
    List<DigitalObject> history =
        histories.computeIfAbsent(
            holder.pid(),
            pid ->
                Stream.concat(
                        holder.version() == 1
                            ? Stream.empty()
                            : view.history(pid).stream()
                                .filter(past -> past.version() < holder.version()),
                        Stream.of(holder))
                    .toList());
    for (DigitalObject then : history) {
      Found last = versions.isEmpty() ? null : versions.get(versions.size() - 1);
      found(slot, then, versions.size())
          .filter(
              next ->
                  last == null
                      || !last.version().content().key().equals(next.version().content().key())
                      || (next.recorded() && !last.version().id().equals(next.version().id())))
          .ifPresent(versions::add);
    }
    return versions;
  }

  private Optional<Found> found(Slot slot, DigitalObject holder, int number) {
    Optional<Datastream> stored = holder.datastream(slot.storedAs());
    Optional<Found> recorded =
        stored
            .flatMap(datastream -> Facts.read(slot, holder, content(slot, holder, datastream)))
            .map(version -> new Found(version, true));
    String id = slot.id() + "." + number;
    if (!isDescription(slot)) {
      return recorded.or(
          () ->
              stored.map(
                  datastream ->
                      new Found(
                          new Revision(
                              id,
                              datastream.fileName(),
                              holder.modified(),
                              datastream.mediaType(),
                              "",
                              "",
                              datastream
                                  .stored()
                                  .map(bytes -> new Checksum("SHA-256", bytes.digest()))
                                  .orElse(Checksum.NONE),
                              content(slot, holder, datastream)),
                          false)));
    }
    Description description = holder.description();
    if (F3.isPast(holder)
        || (recorded.isPresent()
            && description
                .texts(slot.node(), F3.AGREES_WITH)
                .contains(Views.digest(slot.id(), holder)))) {
      return recorded;
    }
    boolean dc = slot.id().equals(Fedora.DC);
    return Views.text(slot.id(), holder)
        .map(
            xml ->
                new Found(
                    new Revision(
                        id,
                        dc ? "Dublin Core" : "Relations",
                        holder.modified(),
                        dc ? "text/xml" : RdfFormat.RDF_XML.mediaType(),
                        dc ? ViewWriter.OAI_DC : "info:fedora/fedora-system:FedoraRELSExt-1.0",
                        "",
                        Checksum.NONE,
                        new Revision.Text(xml)),
                    false));
  }

  private Revision.Content content(Slot slot, DigitalObject holder, Datastream datastream) {
    if (datastream.content() instanceof Datastream.Reference reference) {
      return new Revision.Location(reference.url().toString());
    }
    Datastream.Stored bytes = datastream.stored().orElseThrow();
    return new Revision.Bytes(
        bytes,
        () -> {
          if (isDescription(slot)) {
            return all.ranges(holder.pid(), bytes);
          }
          view.download(holder, datastream.id());
          return view.ranges(holder.pid(), bytes);
        });
  }

  /** The trail from Fedora, and after it what has been done here. */
  private Optional<Strand> audit(Slot slot) {
    Optional<String> trail =
        object
            .datastream(slot.storedAs())
            .flatMap(Datastream::stored)
            .map(bytes -> Uncheck.get(() -> Files.readString(view.content(object.pid(), bytes))));
    Instant left =
        object.description().text(Fedora.MODIFIED).map(FedoraObject::date).orElse(Instant.MIN);
    return (F3.isAsMigrated(object)
            ? trail
            : Optional.of(
                Views.audit(
                    trail,
                    view.versions(object.pid()).stream()
                        .filter(version -> version.created().isAfter(left))
                        .toList())))
        .map(
            xml ->
                new Strand(
                    Fedora.AUDIT,
                    "X",
                    State.ACTIVE,
                    false,
                    List.of(
                        new Revision(
                            "AUDIT.0",
                            "Audit trail",
                            object.created(),
                            "text/xml",
                            "info:fedora/fedora-system:format/xml.fedora.audit",
                            "",
                            Checksum.NONE,
                            new Revision.Text(InlineXml.of(xml))))));
  }
}
