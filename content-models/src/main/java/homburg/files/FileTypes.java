package homburg.files;

import homburg.annotations.Internal;
import homburg.changes.Proposal;
import homburg.identification.Identification;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** Finds the FILETYPEDEFINITION for a file, and makes one for a media type that has none. */
@Internal
public final class FileTypes {
  private FileTypes() {}

  /**
   * A built-in type, or one that is named after the media type, like {@code
   * filetype:application-zip}.
   */
  public static Pid of(Identification file) {
    return file.format().isEmpty()
        ? ofMediaType(file.mediaType())
        : new Pid("filetype:" + file.format());
  }

  /** The relation by which an object points to a FILE of a type. */
  public static Node relation(Pid fileType, Holdings holdings) {
    return holdings
        .find(fileType)
        .flatMap(type -> type.description().values(Hb.FILE_RELATION).stream().findFirst())
        .orElse(Hb.HAS_FILE);
  }

  private static Pid ofMediaType(String mediaType) {
    String name = mediaType.replaceAll("[^a-z0-9.]", "-");
    return new Pid("filetype:" + name.substring(0, Math.min(name.length(), 200)));
  }

  /** The type of a file that is known only by the media type that its depositor gave. */
  static Pid stated(String mediaType, Proposal proposal) {
    return proposal.referrers(Hb.MEDIA_TYPE, Values.text(mediaType)).stream()
        .filter(
            pid ->
                proposal
                    .find(pid)
                    .filter(type -> Inference.isA(type, BuiltIn.FILE_TYPE, proposal::find))
                    .isPresent())
        // Of those that share a media type, the last is the plainer or more usual: WAV, MPEG2,
        // UTF8.
        .max(Comparator.naturalOrder())
        .orElseGet(() -> ofMediaType(mediaType));
  }

  /** Adds the type to the change if the repository does not have it. */
  static void define(Pid type, String mediaType, Proposal proposal) {
    if (proposal.find(type).isEmpty()) {
      DigitalObject object = proposal.after(type).orElseGet(() -> proposal.blank(type));
      proposal.put(
          object
              .with(State.ACTIVE)
              .with(
                  object
                      .description()
                      .with(
                          Map.of(
                              Hb.IS_OBJECT_TYPE, List.of(BuiltIn.FILE_TYPE.node()),
                              Hb.HAS_RIGHTS, List.of(BuiltIn.PUBLIC.node()),
                              Terms.TITLE, List.of(Values.text(mediaType)),
                              Hb.MEDIA_TYPE, List.of(Values.text(mediaType))))));
    }
  }
}
