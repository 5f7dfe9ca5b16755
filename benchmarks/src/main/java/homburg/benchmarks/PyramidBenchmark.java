package homburg.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first IIIF tile of a large master in a heap of 1 GiB, beside a pyramid that vips writes. */
final class PyramidBenchmark {
  private static final int RUNS = 3;
  private static final String TILE = "/512,512,512,512/512,512/0/default.jpg";

  private final Path folder;

  /** The folder must hold {@code master.ppm}, of 6000 by 4000 pixels. */
  PyramidBenchmark(Path folder) {
    this.folder = folder;
  }

  void run() throws IOException {
    try (BenchmarkServer server = BenchmarkServer.homburg(folder, "-Xmx1g")) {
      compare(server, "large.tif", "", 15_000, 10_000);
      compare(server, "large.jpg", "[Q=90]", 15_000, 10_000);
      compare(server, "map.tif", "", 40_000, 25_000);
      PeerPrograms.run(folder, "mv theirs.tif tiled.tif");
      deposit(server, "tiled.tif");
      MarkdownReport.row(
          "First tile of that pyramid as a master, ms", firstTile(server, "tiled.tif"), "", "", "");
    }
  }

  private void compare(BenchmarkServer server, String master, String options, int width, int height)
      throws IOException {
    PeerPrograms.run(
        folder,
        "vips embed master.ppm "
            + master
            + options
            + " 0 0 "
            + width
            + " "
            + height
            + " --extend repeat");
    deposit(server, master);
    String vips =
        "vips tiffsave "
            + master
            + " theirs.tif --tile --pyramid --compression jpeg --Q 90 --tile-width 512"
            + " --tile-height 512";
    LoadGenerator.Pair millis =
        LoadGenerator.inTurns(
            RUNS,
            () -> firstTile(server, master),
            () -> LoadGenerator.millis(() -> PeerPrograms.run(folder, vips)));
    MarkdownReport.row(
        "Pyramid of "
            + master
            + ", "
            + (long) width * height / 1_000_000
            + " megapixels, ms; vips tiffsave",
        millis.first(),
        millis.second(),
        millis.first() / millis.second(),
        "");
    Files.delete(folder.resolve(master));
  }

  private void deposit(BenchmarkServer server, String master) throws IOException {
    try (HttpConnection staff = server.staff()) {
      SampleDeposits.file(staff, master, folder.resolve(master));
    }
  }

  private static double firstTile(BenchmarkServer server, String pid) throws IOException {
    server.emptyCache();
    try (HttpConnection visitor = server.visitor()) {
      return LoadGenerator.millis(() -> visitor.get("/iiif/image/" + pid + TILE));
    }
  }
}
