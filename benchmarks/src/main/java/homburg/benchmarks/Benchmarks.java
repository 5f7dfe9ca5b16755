package homburg.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The command. Its arguments are an empty folder to work in, and the parts to run. */
public final class Benchmarks {
  private static final List<String> PARTS =
      List.of("fedora", "media", "streams", "growth", "reports", "search", "upkeep", "million");

  /** 100,000 works with their FILEs. */
  private static final int LIBRARY = 200_000;

  private static final int MILLION = 1_000_000;

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    Path work = Path.of(arguments[0]).toAbsolutePath();
    List<String> parts =
        arguments.length == 1
            ? PARTS.subList(0, PARTS.indexOf("million"))
            : List.of(arguments).subList(1, arguments.length);
    if (!PARTS.containsAll(parts)) {
      System.err.println("The parts are " + String.join(", ", PARTS) + ".");
      System.exit(2);
    }
    if (parts.contains("media")) {
      PeerPrograms.require("vips", "vipsthumbnail", "nginx", "ffmpeg");
    }
    if (parts.contains("streams")) {
      PeerPrograms.require("nginx", "ffmpeg", "chromedriver");
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy)));
    System.out.printf(
        "%d processors, Java %s, %s %s%n",
        Runtime.getRuntime().availableProcessors(),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"));
    Path samples = work.resolve(System.getenv().getOrDefault("BENCHMARK_SAMPLES", "samples"));
    for (String part : parts) {
      Path folder = Files.createDirectories(work.resolve(part));
      switch (part) {
        case "fedora" -> new FedoraBenchmark(folder).run();
        case "media" -> new MediaBenchmark(folder).run();
        case "streams" -> new StreamBenchmark(folder).run();
        case "reports" ->
            new ReportsBenchmark(new SampleRepository(samples, LIBRARY), folder).run();
        case "search" -> new SearchBenchmark(new SampleRepository(samples, LIBRARY)).run();
        case "million" -> {
          new SearchBenchmark(new SampleRepository(samples, MILLION)).run();
          new GrowthBenchmark(samples, MILLION).run();
        }
        case "upkeep" -> new UpkeepBenchmark(new SampleRepository(samples, LIBRARY)).run();
        default -> new GrowthBenchmark(samples, LIBRARY).run();
      }
    }
  }
}
