package homburg.iiif;

import homburg.disseminators.image.Pictures;
import homburg.disseminators.image.Size;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.video.Videos;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/**
 * The files of one object that a caller may be presented with, sorted into what is shown and what
 * is only another copy of that.
 *
 * @param parts what follows one another: films, else recordings, else images or documents
 */
record ManifestFiles(
    DigitalObject object, Kind kind, List<Part> parts, List<DigitalObject> captions) {
  private static final List<Node> SECONDARY =
      Stream.of("IntermediateFile", "ServiceFile", "ThumbnailImage")
          .map(role -> Prefixes.term("pcdmuse:" + role))
          .toList();

  /** The kinds of file. Of those that an object has, the first in this order is shown. */
  enum Kind {
    VIDEO,
    SOUND,
    DOCUMENT,
    IMAGE,
    OTHER;

    static Kind of(DigitalObject file) {
      String type = mediaType(file);
      if (Videos.reads(type)) {
        return VIDEO;
      }
      if (Sounds.reads(type)) {
        return SOUND;
      }
      return !Pictures.reads(type) ? OTHER : type.startsWith("image/") ? IMAGE : DOCUMENT;
    }
  }

  /** A file, then the copies that were made of it. */
  record Part(List<DigitalObject> copies) {
    DigitalObject master() {
      return copies.get(0);
    }
  }

  /** A book's thumbnail does not stand in for its pages. */
  boolean isOnlyThumbnails() {
    return parts.stream()
        .allMatch(
            part ->
                part.master()
                    .description()
                    .values(Terms.TYPE)
                    .contains(Prefixes.term("pcdmuse:ThumbnailImage")));
  }

  /** The part that captions belong to: that of their original, or else the one with their name. */
  Optional<Part> partOf(DigitalObject captionFile) {
    List<Pid> originals = captionFile.description().targets(Hb.HAS_ORIGINAL);
    Optional<Part> stated =
        parts.stream()
            .filter(part -> part.copies().stream().anyMatch(copy -> originals.contains(copy.pid())))
            .findFirst();
    return stated.or(
        () ->
            parts.stream()
                .filter(
                    part ->
                        !stem(part.master()).isEmpty()
                            && name(captionFile).startsWith(stem(part.master()) + "."))
                .max(Comparator.comparingInt(part -> stem(part.master()).length())));
  }

  private static String name(DigitalObject file) {
    return file.description().text(Terms.FILENAME).orElse("");
  }

  private static String stem(DigitalObject file) {
    return name(file).replaceFirst("\\.[^.]*$", "");
  }

  static Optional<Size> statedSize(DigitalObject file) {
    return Values.number(file.description().values(Terms.WIDTH))
        .flatMap(
            width ->
                Values.number(file.description().values(Terms.HEIGHT))
                    .map(height -> new Size(width.intValue(), height.intValue())))
        .filter(size -> size.width() > 0 && size.height() > 0);
  }

  static String mediaType(DigitalObject file) {
    return file.datastream(Datastream.CONTENT).map(Datastream::essence).orElse("");
  }

  /** The pictures of an IMAGE come before anything else that it has. */
  static ManifestFiles of(DigitalObject object, List<DigitalObject> files, boolean isImage) {
    List<DigitalObject> ordered =
        files.stream().sorted(Comparator.comparingDouble(DigitalObject::order)).toList();
    Kind kind =
        ordered.stream()
            .map(Kind::of)
            .min(
                Comparator.comparing((Kind each) -> !(isImage && each == Kind.IMAGE))
                    .thenComparing(Comparator.naturalOrder()))
            .orElse(Kind.OTHER);
    List<DigitalObject> shown =
        ordered.stream().filter(file -> kind != Kind.OTHER && Kind.of(file) == kind).toList();
    Map<Pid, DigitalObject> byPid =
        shown.stream().collect(Collectors.toMap(DigitalObject::pid, file -> file));
    Map<Pid, List<DigitalObject>> families = new LinkedHashMap<>();
    shown.stream()
        .filter(file -> origin(file, byPid).equals(file.pid()))
        .forEach(file -> families.put(file.pid(), new ArrayList<>(List.of(file))));
    shown.stream()
        .filter(file -> !families.containsKey(file.pid()))
        .forEach(file -> Objects.requireNonNull(families.get(origin(file, byPid))).add(file));
    return new ManifestFiles(
        object,
        kind,
        parts(List.copyOf(families.values())),
        ordered.stream().filter(file -> Captions.reads(mediaType(file))).toList());
  }

  /**
   * A file whose role says that it is a copy, without saying of what, belongs to the one master if
   * there is just one.
   */
  private static List<Part> parts(List<List<DigitalObject>> families) {
    List<List<DigitalObject>> masters =
        families.stream()
            .filter(
                family ->
                    Collections.disjoint(family.get(0).description().values(Terms.TYPE), SECONDARY))
            .toList();
    if (masters.size() == 1) {
      return List.of(
          new Part(
              Stream.concat(masters.stream(), families.stream())
                  .flatMap(List::stream)
                  .distinct()
                  .toList()));
    }
    return (masters.isEmpty() ? families : masters).stream().map(Part::new).toList();
  }

  private static Pid origin(DigitalObject file, Map<Pid, DigitalObject> among) {
    return file.description().targets(Hb.HAS_ORIGINAL).stream()
        .filter(among::containsKey)
        .findFirst()
        .map(original -> origin(Objects.requireNonNull(among.get(original)), among))
        .orElse(file.pid());
  }
}
