package homburg.fedora3;

import homburg.foxml.Checksum;
import homburg.foxml.Fedora;
import homburg.foxml.FedoraObject;
import homburg.foxml.Revision;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * What Fedora knew of one version of a datastream, as statements. They hold only for the bytes that
 * they name.
 */
public final class Facts {
  private Facts() {}

  public static List<Triple> of(Slot slot, Revision version, Datastream stored) {
    List<Triple> facts = new ArrayList<>();
    BiConsumer<Node, String> add =
        (property, value) -> {
          if (!value.isEmpty()) {
            facts.add(Triple.create(slot.node(), property, Values.text(value)));
          }
        };
    add.accept(F3.CONTENT, key(stored));
    add.accept(F3.VERSION_ID, version.id());
    add.accept(F3.LABEL, version.label());
    facts.add(Triple.create(slot.node(), F3.CREATED, Values.moment(version.created())));
    add.accept(Fedora.MIME_TYPE, version.mediaType());
    add.accept(F3.FORMAT, version.formatUri());
    add.accept(F3.ALT_IDS, version.altIds());
    add.accept(
        F3.CHECKSUM,
        version.checksum().equals(Checksum.NONE)
            ? ""
            : version.checksum().type() + ":" + version.checksum().digest());
    if (version.content() instanceof Revision.Location location
        && !location.url().equals(key(stored))) {
      add.accept(F3.LOCATION, location.url());
    }
    return facts;
  }

  /** Empty if the holder has other bytes by now, or never had the facts. */
  static Optional<Revision> read(Slot slot, DigitalObject holder, Revision.Content content) {
    Description description = holder.description();
    Function<Node, String> fact = property -> description.text(slot.node(), property).orElse("");
    if (!fact.apply(F3.CONTENT).equals(content.key()) || fact.apply(F3.CREATED).isEmpty()) {
      return Optional.empty();
    }
    String[] checksum = fact.apply(F3.CHECKSUM).split(":", 2);
    return Optional.of(
        new Revision(
            fact.apply(F3.VERSION_ID),
            fact.apply(F3.LABEL),
            FedoraObject.date(fact.apply(F3.CREATED)),
            fact.apply(Fedora.MIME_TYPE),
            fact.apply(F3.FORMAT),
            fact.apply(F3.ALT_IDS),
            checksum.length == 2 ? new Checksum(checksum[0], checksum[1]) : Checksum.NONE,
            fact.apply(F3.LOCATION).isEmpty()
                ? content
                : new Revision.Location(fact.apply(F3.LOCATION))));
  }

  private static String key(Datastream stored) {
    return stored.content() instanceof Datastream.Reference reference
        ? reference.url().toString()
        : stored.stored().orElseThrow().digest();
  }
}
