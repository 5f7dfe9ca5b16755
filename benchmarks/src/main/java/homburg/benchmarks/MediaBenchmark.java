package homburg.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Presentations, beside vipsthumbnail, nginx and ffmpeg. */
final class MediaBenchmark {
  private static final int WARM_UPS = 4;
  private static final int RUNS = 5;
  private static final int WIDTH = 6000;
  private static final int HEIGHT = 4000;
  private static final Map<String, String> MASTERS =
      new TreeMap<>(
          Map.of(
              "plain.tif",
              "",
              "lzw.tif",
              "[compression=lzw]",
              "photo.jpg",
              "[Q=90]",
              "photo.jp2",
              "[Q=45]"));

  private final Path folder;

  MediaBenchmark(Path folder) {
    this.folder = folder;
  }

  void run() throws IOException {
    makeMasterImages();
    try (BenchmarkServer server = BenchmarkServer.homburg(folder, "")) {
      MarkdownReport.table("Work", "Homburg", "Peer", "Homburg over peer", "Quality, dB");
      thumbnails(server);
      clip(server);
      try (BenchmarkServer nginx = BenchmarkServer.nginx(folder)) {
        cached(
            server,
            nginx,
            "thumbnail",
            "/objects/plain.tif/disseminators/IMAGE_PRESENTATION?maxWidth=256&maxHeight=256");
        cached(
            server, nginx, "tile", "/iiif/image/plain.tif/512,512,512,512/512,512/0/default.jpg");
      }
    }
    new PyramidBenchmark(folder).run();
  }

  /** Waves of several lengths under some grain, which compress about as a photograph does. */
  private void makeMasterImages() throws IOException {
    Random grain = new Random(1);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve("master.ppm")))) {
      out.write(("P6 " + WIDTH + " " + HEIGHT + " 255\n").getBytes(StandardCharsets.US_ASCII));
      byte[] row = new byte[3 * WIDTH];
      for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
          double detail =
              128 + 30 * Math.sin(x / 41.0 + y / 67.0) + 20 * Math.sin(x * (double) y / 90_000);
          for (int channel = 0; channel < 3; channel++) {
            row[3 * x + channel] =
                (byte) (detail + 60 * Math.sin((x + channel * y) / 900.0) + grain.nextInt(7));
          }
        }
        out.write(row);
      }
    }
    for (Map.Entry<String, String> master : MASTERS.entrySet()) {
      PeerPrograms.run(folder, "vips copy master.ppm " + master.getKey() + master.getValue());
    }
  }

  /**
   * Each request has another maxHeight, which changes nothing in the picture but misses the cache.
   */
  private void thumbnails(BenchmarkServer server) throws IOException {
    double product = 1;
    for (String master : MASTERS.keySet()) {
      try (HttpConnection staff = server.staff()) {
        SampleDeposits.file(staff, master, folder.resolve(master));
        AtomicInteger maxHeight = new AtomicInteger(300);
        String path =
            "/objects/" + master + "/disseminators/IMAGE_PRESENTATION?maxWidth=256&maxHeight=";
        LoadGenerator.Task ours =
            () ->
                Files.write(
                    folder.resolve("ours.png"), staff.get(path + maxHeight.getAndIncrement()));
        LoadGenerator.Task theirs =
            () -> PeerPrograms.run(folder, "vipsthumbnail " + master + " -s 256 -o ./theirs.png");
        LoadGenerator.Pair millis = inTurns(ours, theirs);
        product *= millis.first() / millis.second();
        MarkdownReport.row(
            "First thumbnail of " + master + ", ms; vipsthumbnail",
            millis.first(),
            millis.second(),
            millis.first() / millis.second(),
            MarkdownReport.figure(quality("ours.png"))
                + " and "
                + MarkdownReport.figure(quality("theirs.png")));
      }
    }
    MarkdownReport.row("Their geometric mean", "", "", Math.pow(product, 1.0 / MASTERS.size()), "");
  }

  /**
   * The peak signal-to-noise ratio against ffmpeg's Lanczos reduction of the master, which neither
   * side uses.
   */
  private double quality(String thumbnail) throws IOException {
    String output =
        PeerPrograms.run(
            folder,
            "ffmpeg -hide_banner -i "
                + thumbnail
                + " -i master.ppm -lavfi"
                + " [1]scale=256:171:flags=lanczos+accurate_rnd+full_chroma_int+full_chroma_inp[ideal];[0][ideal]psnr"
                + " -f null -");
    return Double.parseDouble(
        Pattern.compile("average:([0-9.]+)")
            .matcher(output)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }

  private void clip(BenchmarkServer server) throws IOException {
    PeerPrograms.run(
        folder,
        "ffmpeg -v error -f lavfi -i anoisesrc=d=60:c=pink:r=44100:seed=1 -ac 2 minute.wav");
    PeerPrograms.run(folder, "ffmpeg -v error -stream_loop 119 -i minute.wav -c copy long.wav");
    try (HttpConnection staff = server.staff()) {
      SampleDeposits.file(staff, "long", folder.resolve("long.wav"));
      AtomicInteger start = new AtomicInteger(7_160_000);
      LoadGenerator.Task ours =
          () ->
              staff.get(
                  "/objects/long/disseminators/SOUND_PRESENTATION?maxMilliSecs=30000&start="
                      + start.getAndIncrement());
      ours.run();
      for (Map.Entry<String, String> peer :
          List.of(
              Map.entry("the system's ffmpeg", "ffmpeg"),
              Map.entry("the bundled ffmpeg alone", bundledFfmpeg()))) {
        String command =
            peer.getValue()
                + " -v error -y -ss 7160 -i long.wav -t 30 -c:a libmp3lame -b:a 192k"
                + " -compression_level 7 clip.mp3";
        LoadGenerator.Pair millis = inTurns(ours, () -> PeerPrograms.run(folder, command));
        MarkdownReport.row(
            "30 s of MP3 from the end of 2 hours of WAV, ms; " + peer.getKey(),
            millis.first(),
            millis.second(),
            millis.first() / millis.second(),
            "");
      }
    }
  }

  /** The command for the ffmpeg that the server has unpacked. */
  private String bundledFfmpeg() throws IOException {
    try (Stream<Path> unpacked = Files.list(folder.resolve("cache/homburg"))) {
      Path home =
          folder.relativize(
              unpacked
                  .filter(each -> Files.exists(each.resolve("ffmpeg")))
                  .findFirst()
                  .orElseThrow());
      return "env LD_LIBRARY_PATH=" + home + " " + home + "/ffmpeg";
    }
  }

  /** The median milliseconds of two tasks that take turns. */
  private static LoadGenerator.Pair inTurns(LoadGenerator.Task ours, LoadGenerator.Task theirs)
      throws IOException {
    LoadGenerator.times(WARM_UPS, ours);
    theirs.run();
    return LoadGenerator.inTurns(
        RUNS, () -> LoadGenerator.millis(ours), () -> LoadGenerator.millis(theirs));
  }

  private void cached(BenchmarkServer server, BenchmarkServer nginx, String name, String path)
      throws IOException {
    try (HttpConnection visitor = server.visitor()) {
      Files.write(folder.resolve(name), visitor.get(path));
    }
    double ours = LoadGenerator.rate(server::visitor, visitor -> visitor.fetch(path, "*/*"));
    double theirs = LoadGenerator.rate(nginx::visitor, visitor -> visitor.fetch("/" + name, "*/*"));
    MarkdownReport.row(
        "Cached "
            + name
            + " of "
            + Files.size(folder.resolve(name)) / 1024
            + " KiB, a second; nginx",
        ours,
        theirs,
        ours / theirs,
        "");
  }
}
