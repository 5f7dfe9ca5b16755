package homburg.demo;

import homburg.Homburg;
import homburg.access.Caller;
import homburg.changes.Change;
import homburg.changes.Edit;
import homburg.core.Limits;
import homburg.disk.Disk;
import homburg.disk.Spool;
import homburg.disk.Upload;
import homburg.objects.Datastream;
import homburg.objects.Pid;
import homburg.ontologies.Ontologies;
import homburg.sound.Derivation;
import homburg.syntax.BlankNodes;
import homburg.syntax.RdfFormat;
import homburg.syntax.RdfReader;
import homburg.syntax.XmlWriter;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.io.function.IOConsumer;
import org.apache.jena.graph.Triple;

/** Makes the files that {@code demo.ttl} describes, and deposits it all as one change. */
public final class Demo {
  public static final Pid COLLECTION = new Pid("demo:collection");

  private final Homburg homburg;
  private final List<Edit> edits = new ArrayList<>();
  private final List<Upload> uploads = new ArrayList<>();

  private Demo(Homburg homburg) {
    this.homburg = homburg;
  }

  /** Does nothing if the collection is there, or was deleted. */
  public static void install(Homburg homburg) throws IOException {
    if (!homburg.repository().isUsed(COLLECTION)) {
      new Demo(homburg).deposit();
    }
  }

  private void deposit() throws IOException {
    List<Triple> description =
        Stream.of("demo.ttl", "sounds.ttl", "scores.ttl")
            .flatMap(
                name ->
                    new RdfReader(Limits.STANDARD)
                        .read(Ontologies.text(Demo.class, name), RdfFormat.TURTLE).stream())
            .toList();
    BlankNodes.divide(description)
        .forEach(
            (pid, graph) ->
                edits.addAll(List.of(Edit.Expect.unused(pid), new Edit.Describe(pid, graph))));
    String notes = Ontologies.text(Demo.class, "notes.txt");
    Path frames = homburg.repository().spool().newPath();
    try {
      add("dawn.tif", file -> tiff(Landscape.DAWN.paint(1800, 1200, 0), file));
      add("noon.tif", file -> tiff(Landscape.NOON.paint(1800, 1200, 0), file));
      add("dusk.tif", file -> tiff(Landscape.DUSK.paint(1800, 1200, 0), file));
      add(
          "dusk.png",
          file -> ImageIO.write(Landscape.DUSK.paint(600, 400, 0), "png", file.toFile()));
      add("night.tif", file -> tiff(Landscape.NIGHT.paint(1200, 1200, 0), file));
      add(
          "rounds.wav",
          file -> Bells.write(file, 12, 11, 9, 7, 5, 4, 2, 0, 12, 11, 9, 7, 5, 4, 2, 0));
      add("changes.wav", file -> Bells.write(file, 7, 4, 2, 0, 4, 7, 0, 2, 4, 0, 7, 2, 0, 4, 2, 7));
      add(
          "journey.mpg",
          file ->
              Film.write(
                  homburg.tools().ffmpeg(),
                  new Landscape(0x4F7F8F, 0xF1E3B8, 0xFFFBEA, 0x4A2F1B, 21),
                  frames,
                  file));
      add(
          "journey.en.vtt",
          file -> Files.writeString(file, Ontologies.text(Demo.class, "journey.vtt")));
      add("birds.wav", Calls::birds);
      add("bat.wav", Calls::bat);
      for (String tune : List.of("jacques", "joy")) {
        add(
            tune + ".mei",
            file -> Files.writeString(file, Ontologies.text(Demo.class, tune + ".mei")));
      }
      add("notes.txt", file -> Files.writeString(file, notes));
      add("notes.pdf", file -> Leaflet.write(file, Landscape.DAWN.paint(1200, 400, 0), notes));
      add("notes.xml", file -> Files.writeString(file, wordXml(notes)));
      homburg
          .repository()
          .commit(new Change(Caller.SYSTEM, "Add the demo collection", edits, false));
      new Derivation(homburg.repository(), homburg.presentations(), homburg.depositor())
          .derive(
              Caller.SYSTEM,
              new Pid("demo:birds"),
              "excerpt",
              Map.of(
                  "start", "1000", "maxMilliSecs", "2000", "title", "One phrase of the dawn song"));
    } finally {
      Disk.discard(frames);
      uploads.forEach(Upload::close);
    }
  }

  /** Makes the content of the FILE {@code demo:<name>}. */
  private void add(String name, IOConsumer<Path> maker) throws IOException {
    Spool spool = homburg.repository().spool();
    Upload upload = spool.make(maker);
    uploads.add(upload);
    edits.add(
        new Edit.PutDatastream(
            new Pid("demo:" + name), Datastream.CONTENT, Datastream.UNKNOWN_TYPE, name, upload));
  }

  private static void tiff(BufferedImage image, Path file) throws IOException {
    ImageIO.write(image, "tiff", file.toFile());
  }

  private static String wordXml(String text) {
    XmlWriter xml =
        new XmlWriter()
            .start("w:wordDocument")
            .attribute("xmlns:w", "http://schemas.microsoft.com/office/word/2003/wordml")
            .start("w:body");
    text.lines().forEach(line -> xml.start("w:p").start("w:r").element("w:t", line).end().end());
    return xml.end().end().toString();
  }
}
