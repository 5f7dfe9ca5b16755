package homburg.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * How soon Chromium plays a two-hour master that nobody has seen before, beside an MP4 that was
 * transcoded ahead and that nginx serves.
 */
final class StreamBenchmark {
  private static final int STARTS = 5;
  private static final int SEEKS = 4;
  private static final int SECONDS = 7200;

  /** Goes to a time, plays, and returns the milliseconds until a quarter of a second has played. */
  private static final String PLAY =
      """
      const media = document.querySelector('video, audio');
      const began = performance.now();
      if (TIME > 0) media.currentTime = TIME;
      media.play();
      return new Promise(resolve => {
        const look = () => !media.seeking && media.currentTime > TIME + 0.25 && media.currentTime < TIME + 9
          ? resolve(performance.now() - began - 250) : setTimeout(look, 10);
        look();
      });
      """;

  private static final String WITHOUT_NATIVE_HLS =
      "document.querySelector('video, audio').canPlayType = () => ''; return"
          + " import('/assets/stream.js?again').then(() => 0)";

  private final Path folder;
  private final Random places = new Random(1);

  /** The milliseconds of each start and of each seek. */
  private record Waits(List<Double> starts, List<Double> seeks) {}

  StreamBenchmark(Path folder) {
    this.folder = folder;
  }

  void run() throws IOException {
    makeMasters();
    try (BenchmarkServer server = BenchmarkServer.homburg(folder, "");
        BenchmarkServer nginx = BenchmarkServer.nginx(folder)) {
      try (HttpConnection staff = server.staff()) {
        SampleDeposits.file(staff, "film", folder.resolve("film.mpg"));
        SampleDeposits.file(staff, "sound", folder.resolve("sound.flac"));
      }
      MarkdownReport.table(
          "Wait, ms", "Start, median", "Start, longest", "Seek, median", "Seek, longest");
      report("Video by HLS", watch(server, server.url("/objects/film"), "return 0"));
      report(
          "The same through the page's own player",
          watch(server, server.url("/objects/film"), WITHOUT_NATIVE_HLS));
      report("Sound by HLS", watch(server, server.url("/objects/sound"), "return 0"));
      report("A ready MP4 from nginx", watch(server, nginx.url("/ready.html"), "return 0"));
    }
  }

  /** A minute of moving 720p with grain, repeated. */
  private void makeMasters() throws IOException {
    String ffmpeg = "ffmpeg -v error ";
    PeerPrograms.run(
        folder,
        ffmpeg
            + "-f lavfi -i testsrc2=s=1280x720:r=25:d=60,noise=alls=6:allf=t -f lavfi -i"
            + " anoisesrc=d=60:c=pink:r=48000:seed=1 -ac 2 -c:v mpeg2video -b:v 5M -g 15 -bf 2 -c:a"
            + " mp2 minute.nut");
    PeerPrograms.run(
        folder, ffmpeg + "-i minute.nut -c:v libx264 -preset veryfast -b:v 1M -g 50 minute.mp4");
    String repeated = ffmpeg + "-stream_loop " + (SECONDS / 60 - 1) + " -i ";
    PeerPrograms.run(folder, repeated + "minute.nut -c copy -f vob film.mpg");
    PeerPrograms.run(
        folder, repeated + "minute.nut -vn -sample_fmt s16 -compression_level 0 sound.flac");
    PeerPrograms.run(folder, repeated + "minute.mp4 -c copy -movflags faststart ready.mp4");
    Files.writeString(folder.resolve("ready.html"), "<video preload=none src=ready.mp4></video>");
  }

  /**
   * Each start has a new browser, finds the cache of presentations empty, and has the page's own
   * picture made too.
   */
  private Waits watch(BenchmarkServer server, String page, String setUp) throws IOException {
    Waits waits = new Waits(new ArrayList<>(), new ArrayList<>());
    for (int start = 0; start < STARTS; start++) {
      server.emptyCache();
      try (Chromium browser = new Chromium(folder)) {
        browser.open(page);
        browser.run(setUp);
        waits.starts().add(browser.run(PLAY.replace("TIME", "0")));
        for (int seek = 0; seek < SEEKS; seek++) {
          waits
              .seeks()
              .add(
                  browser.run(
                      PLAY.replace(
                          "TIME", Double.toString(60 + places.nextDouble() * (SECONDS - 70)))));
        }
      }
    }
    return waits;
  }

  private static void report(String work, Waits waits) {
    MarkdownReport.row(
        work,
        LoadGenerator.median(waits.starts()),
        Collections.max(waits.starts()),
        LoadGenerator.median(waits.seeks()),
        Collections.max(waits.seeks()));
  }
}
