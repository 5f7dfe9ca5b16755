package homburg.migration;

import homburg.disk.Upload;
import homburg.fedora3.Slot;
import homburg.foxml.Revision;
import homburg.foxml.Strand;
import homburg.objects.Datastream;
import java.util.function.Function;

/** One of Fedora's datastreams, and where it goes. */
record Placed(Slot slot, Strand strand) {
  /** The datastream that holds a version. An address that cannot be a reference is kept as text. */
  Datastream stored(Revision version, Function<String, Upload> texts) {
    String name =
        version.label().strip().matches("[^/\\\\\\p{Cc}]{1,200}\\.[A-Za-z][A-Za-z0-9]{1,4}")
            ? version.label().strip()
            : "";
    if (version.content() instanceof Revision.Location location) {
      return location
          .reference()
          .map(reference -> new Datastream(slot.storedAs(), version.servedAs(), name, reference))
          .orElseGet(
              () ->
                  new Datastream(
                      slot.storedAs(), "text/uri-list", "", texts.apply(location.url()).bytes()));
    }
    return new Datastream(
        slot.storedAs(), version.servedAs(), name, ((Revision.Bytes) version.content()).stored());
  }
}
