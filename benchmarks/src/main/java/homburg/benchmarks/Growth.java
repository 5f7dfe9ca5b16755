package homburg.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Homburg beside itself, at 10,000 and at 100,000 objects. */
final class Growth {
  private static final int RUNS = 200;
  private static final int STARTS = 5;
  private static final int EDITS = 1_000;

  private final Stock small;
  private final Stock large;

  /** The same request at either size. */
  private interface Request {
    void send(Stock stock, Connection client) throws IOException;
  }

  Growth(Path folder) throws IOException {
    small = new Stock(folder.resolve("small"), 10_000);
    large = new Stock(folder.resolve("large"), 100_000);
  }

  void run() throws IOException {
    Report.table("Median ms of one client", "10,000 objects", "100,000", "Ratio");
    row(
        "Start to first answer",
        Load.inTurns(STARTS, () -> startMillis(small), () -> startMillis(large)));
    try (Server few = small.start();
        Server many = large.start()) {
      Map<String, Request> reads = new LinkedHashMap<>();
      reads.put("Read as Turtle", Stock::read);
      reads.put("A page of 100 members", Stock::page);
      reads.put("Search with facets, 10 hits", Stock::search);
      reads.put("Selective query", Stock::query);
      for (Map.Entry<String, Request> read : reads.entrySet()) {
        Request request = read.getValue();
        compare(read.getKey() + ", after a start", few::visitor, many::visitor, request);
        Load.warm(few::visitor, 3, client -> request.send(small, client));
        Load.warm(many::visitor, 3, client -> request.send(large, client));
        compare(read.getKey() + ", once steady", few::visitor, many::visitor, request);
      }
      compare("Deposit", few::staff, many::staff, Stock::deposit);
    }
    try (Server server = large.start()) {
      queries(server);
      stalls(server);
      upkeep(server);
    }
  }

  private static double startMillis(Stock stock) throws IOException {
    try (Server server = stock.start()) {
      return server.startSeconds() * 1000;
    }
  }

  private void compare(String work, Load.Door few, Load.Door many, Request request)
      throws IOException {
    try (Connection toSmall = few.open();
        Connection toLarge = many.open()) {
      Load.Measure onSmall = () -> Load.millis(() -> request.send(small, toSmall));
      Load.Measure onLarge = () -> Load.millis(() -> request.send(large, toLarge));
      Load.inTurns(3 * RUNS, onSmall, onLarge);
      row(work, Load.inTurns(RUNS, onSmall, onLarge));
    }
  }

  private static void row(String work, Load.Pair millis) {
    Report.row(work, millis.first(), millis.second(), millis.second() / millis.first());
  }

  private static void queries(Server server) throws IOException {
    Report.table("SPARQL at 100,000 objects, median ms", "The public", "Staff");
    try (InputStream file = Objects.requireNonNull(Growth.class.getResourceAsStream("typical.rq"));
        Connection visitor = server.visitor();
        Connection staff = server.staff()) {
      for (String query :
          new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1)) {
        visitor.sparql(query);
        Report.row(
            query.substring(2, query.indexOf('\n')),
            Load.median(Load.times(3, () -> visitor.sparql(query))),
            Load.median(Load.times(3, () -> staff.sparql(query))));
      }
    }
  }

  private void stalls(Server server) throws IOException {
    Path film = large.folder().resolve("film.y4m");
    try (OutputStream out = Files.newOutputStream(film);
        Connection staff = server.staff()) {
      out.write("YUV4MPEG2 W640 H480 F1:1 Ip A1:1 C420\n".getBytes(StandardCharsets.US_ASCII));
      for (int second = 0; second < 120; second++) {
        out.write("FRAME\n".getBytes(StandardCharsets.US_ASCII));
        out.write(Deposits.noise(640 * 480 * 3 / 2, second));
      }
      Deposits.file(staff, "film", film);
    }
    AtomicInteger start = new AtomicInteger();
    Map<String, Load.Work> others = new LinkedHashMap<>();
    others.put("Nothing", idle -> LockSupport.parkNanos(10_000_000));
    others.put(
        "A slow query",
        other ->
            other.sparql("SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER CONTAINS(STR(?o), 'east') }"));
    others.put(
        "A long transcode",
        other ->
            other.get(
                "/objects/film/disseminators/VIDEO_PRESENTATION?format=mp4&start="
                    + start.getAndIncrement()));
    Report.table("Meanwhile", "Deposit, median ms", "Slowest", "Read, median ms", "Slowest");
    try (Connection staff = server.staff()) {
      Load.Task deposit = () -> large.deposit(staff);
      Load.Task read = () -> large.read(staff);
      Load.times(RUNS, deposit);
      Load.times(RUNS, read);
      for (Map.Entry<String, Load.Work> other : others.entrySet()) {
        AtomicBoolean goOn = new AtomicBoolean(true);
        CompletableFuture<Long> running =
            Load.inBackground(server::staff, goOn::get, other.getValue());
        List<Double> writes = Load.times(RUNS, deposit);
        List<Double> reads = Load.times(RUNS, read);
        goOn.set(false);
        running.join();
        Report.row(
            other.getKey(),
            Load.median(writes),
            writes.get(RUNS - 1),
            Load.median(reads),
            reads.get(RUNS - 1));
      }
    }
  }

  private void upkeep(Server server) throws IOException {
    Report.table("Upkeep", "");
    try (Connection staff = server.staff()) {
      AtomicReference<String> job = new AtomicReference<>("");
      double millis =
          Load.millis(
              () -> {
                String id =
                    field(
                        staff.send("POST", "/reindex", new Connection.Body("text/plain", "")),
                        "id");
                do {
                  LockSupport.parkNanos(200_000_000);
                  job.set(staff.text("/jobs/" + id));
                } while (field(Objects.requireNonNull(job.get()), "state").equals("running"));
              });
      double objects = Double.parseDouble(field(Objects.requireNonNull(job.get()), "objects"));
      Report.row("`reindex` in a 1 GiB heap, objects a second", objects * 1000 / millis);
      Report.row(
          "Resource index, KiB for each object", kibibytes("homburg/derived/index") / objects);
      Report.row(
          "Search index, KiB for each object", kibibytes("homburg/derived/search") / objects);
      Report.row("OCFL, KiB for an object of 10 statements", kibibytes(stored(staff, "bench:0")));
      Report.row("OCFL, KiB for a FILE of 1 KiB", kibibytes(stored(staff, "file:0")));
      AtomicInteger edit = new AtomicInteger();
      List<Double> edits =
          Load.times(
              EDITS,
              () ->
                  staff.send(
                      "PATCH",
                      "/objects/bench:0",
                      new Connection.Body(
                          "application/sparql-update",
                          "DELETE WHERE { <> dc:title ?old } ; INSERT DATA { <> dc:title 'Edit "
                              + edit.getAndIncrement()
                              + "' }")));
      Report.row(
          "OCFL, MiB for that object after 1,000 edits",
          kibibytes(stored(staff, "bench:0")) / 1024);
      Report.row("Median ms of those edits", Load.median(edits));
    }
  }

  private static String stored(Connection staff, String pid) throws IOException {
    return "homburg/ocfl/" + field(staff.text("/objects/" + pid + "/fixity"), "folder");
  }

  /** In blocks of the file system. */
  private double kibibytes(String path) throws IOException {
    return Double.parseDouble(Programs.run(large.folder(), "du -sk " + path).split("\t", 2)[0]);
  }

  private static String field(String json, String name) {
    return Pattern.compile("\"" + name + "\": \"?([^\",\n]+)")
        .matcher(json)
        .results()
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("No " + name + " in " + json))
        .group(1);
  }
}
