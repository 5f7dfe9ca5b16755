package homburg.bags;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Sha256;
import homburg.exports.ExportFormat;
import homburg.exports.Selection;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.repository.View;
import homburg.syntax.RdfFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A zipped BagIt 1.0 bag with the newest version of an object, of all below it, and of all that
 * they need.
 */
public final class BagExport implements ExportFormat {
  @Override
  public String name() {
    return "bagit";
  }

  @Override
  public void write(Selection selection, OutputStream out) throws IOException {
    Set<Pid> below = selection.withMembersAndFiles();
    Packer bag = new Packer(new ZipOutputStream(out), selection.view());
    List<Pid> all = selection.withNeeds(below);
    for (int i = 0; i < all.size(); i++) {
      Optional<DigitalObject> object = selection.view().find(all.get(i));
      if (object.isPresent()) {
        bag.add(
            BagLayout.folder(
                below.contains(all.get(i)) ? BagLayout.OBJECTS : BagLayout.NEEDED,
                i + 1,
                all.get(i)),
            object.get());
      }
    }
    bag.finish(selection);
  }

  private static final class Packer {
    private static final String ROOT = "bag/";

    private final ZipOutputStream zip;
    private final View view;
    private final StringBuilder manifest = new StringBuilder();
    private long bytes;
    private long files;

    Packer(ZipOutputStream zip, View view) {
      this.zip = zip;
      this.view = view;
      zip.setLevel(Deflater.NO_COMPRESSION);
    }

    void add(String folder, DigitalObject object) throws IOException {
      byte[] graph =
          RdfFormat.TURTLE.write(ObjectGraph.of(object)).getBytes(StandardCharsets.UTF_8);
      payload(folder + "/" + BagLayout.GRAPH, new ByteArrayInputStream(graph));
      for (Datastream datastream : object.datastreams().values()) {
        if (datastream.content() instanceof Datastream.Stored stored) {
          try (InputStream in = view.ranges(object.pid(), stored).open()) {
            if (!payload(folder + "/" + BagLayout.path(datastream), in).equals(stored.digest())) {
              throw new HomburgException(
                  Reason.DAMAGED,
                  "The datastream "
                      + datastream.id()
                      + " of "
                      + object.pid()
                      + " does not match its digest. Repair it first.");
            }
          }
        }
      }
    }

    private String payload(String path, InputStream in) throws IOException {
      MessageDigest digest = Sha256.start();
      zip.putNextEntry(new ZipEntry(ROOT + path));
      bytes += new DigestInputStream(in, digest).transferTo(zip);
      files++;
      String hex = Sha256.hex(digest);
      manifest.append(hex).append("  ").append(path).append('\n');
      return hex;
    }

    void finish(Selection selection) throws IOException {
      String tags =
          tag(Bag.DECLARATION, "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n")
              + tag(
                  Bag.INFO,
                  "Bagging-Date: %s\nExternal-Identifier: %s\nPayload-Oxum: %s.%s\n%s: %s\n"
                      .formatted(
                          LocalDate.ofInstant(selection.now(), ZoneOffset.UTC),
                          selection.root().iri(),
                          bytes,
                          files,
                          BagLayout.LABEL,
                          selection.root()))
              + tag("manifest-sha256.txt", manifest.toString());
      tag("tagmanifest-sha256.txt", tags);
      zip.finish();
    }

    /** Writes a tag file, and returns its line for the tag manifest. */
    private String tag(String name, String text) throws IOException {
      zip.putNextEntry(new ZipEntry(ROOT + name));
      zip.write(text.getBytes(StandardCharsets.UTF_8));
      return Sha256.of(text) + "  " + name + "\n";
    }
  }
}
