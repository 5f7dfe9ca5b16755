package homburg.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Homburg beside itself, at 10,000 and at 100,000 objects. Half are the members of one collection,
 * under 1,000 RIGHTS of which every second one is public, and half are their FILEs.
 */
final class Growth {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final int RIGHTS = 1_000;
  private static final int BATCH = 100;
  private static final int RUNS = 200;
  private static final int EDITS = 1_000;
  private static final String HEAP = "-Xmx1g";
  private static final String ALL = "bench:all";

  private final Path folder;
  private final Random random = new Random(1);
  private final AtomicLong deposits = new AtomicLong(10_000_000);
  private int members;

  Growth(Path folder) {
    this.folder = folder;
  }

  void run() throws IOException {
    try (Server server = Server.homburg(folder, HEAP);
        Connection staff = server.staff()) {
      Deposits.collection(staff, ALL);
      Deposits.batch(
          staff,
          IntStream.range(0, RIGHTS)
              .mapToObj(
                  number ->
                      "<info:fedora/r:%d> a model:RIGHTS ; hb:hasRights rights:private ; dc:title 'Rights' ; hb:grant [ %s ; hb:level hb:download ] .%n"
                          .formatted(
                              number,
                              number % 2 == 0 ? "hb:to hb:everyone" : "hb:group 'g" + number + "'"))
              .collect(Collectors.joining()),
          List.of());
    }
    Map<String, Double> small = measureAt(SMALL);
    Map<String, Double> large = measureAt(LARGE);
    Report.table("Median ms of one client", "10,000 objects", "100,000", "Ratio");
    small.forEach(
        (work, millis) ->
            Report.row(
                work,
                millis,
                large.getOrDefault(work, Double.NaN),
                large.getOrDefault(work, Double.NaN) / millis));
    try (Server server = Server.homburg(folder, HEAP)) {
      queries(server);
      stalls(server);
      upkeep(server);
    }
  }

  private Map<String, Double> measureAt(int objects) throws IOException {
    try (Server server = Server.homburg(folder, HEAP)) {
      AtomicInteger next = new AtomicInteger(members);
      members = objects / 2;
      Stream.generate(
              () ->
                  Load.inBackground(
                      server::staff,
                      () -> next.get() < members,
                      staff -> fill(staff, next.getAndAdd(BATCH))))
          .limit(2)
          .toList()
          .forEach(CompletableFuture::join);
    }
    Programs.run(folder, "sync -f .");
    Map<String, Double> millis = new LinkedHashMap<>();
    try (Server server = Server.homburg(folder, HEAP);
        Connection staff = server.staff();
        Connection visitor = server.visitor()) {
      Map<String, Load.Task> work = new LinkedHashMap<>();
      work.put(
          "Read as Turtle", () -> visitor.fetch("/objects/bench:" + anyPublic(), "text/turtle"));
      work.put(
          "A page of 100 members",
          () -> visitor.get("/objects/" + ALL + "/members?offset=" + 100 * random.nextInt(20)));
      work.put(
          "Search with facets, 10 hits", () -> visitor.get("/search?q=topic" + anyPublic() / 20));
      work.put(
          "Selective query",
          () ->
              visitor.get(
                  sparql(
                      "SELECT ?s ?title { ?s dc:identifier 'plate-"
                          + anyPublic()
                          + "' ; dc:title ?title }")));
      work.put("Deposit", () -> Deposits.small(staff, ALL, deposits.getAndIncrement()));
      for (Map.Entry<String, Load.Task> each : work.entrySet()) {
        Load.times(3 * RUNS, each.getValue());
        double median = Load.median(Load.times(RUNS, each.getValue()));
        System.err.println(each.getKey() + " at " + objects + ": " + Report.figure(median));
        millis.put(each.getKey(), median);
      }
      millis.put("Start to first answer", server.startSeconds() * 1000);
    }
    return millis;
  }

  private void fill(Connection staff, int first) throws IOException {
    List<Integer> numbers =
        IntStream.range(first, Math.min(members, first + BATCH)).boxed().toList();
    if (!numbers.isEmpty()) {
      Deposits.batch(
          staff,
          numbers.stream()
              .map(
                  number ->
                      "<info:fedora/file:%1$d> a model:FILE ; dc:title 'plate.bin' .%n<info:fedora/bench:%1$d> a model:SB ; hb:hasRights <info:fedora/r:%2$d> ; hb:isPartOf <info:fedora/%3$s> ; hb:hasFile <info:fedora/file:%1$d> ; %4$s"
                          .formatted(number, number % RIGHTS, ALL, Deposits.turtle(number)))
              .collect(Collectors.joining()),
          numbers.stream().map(number -> "file:" + number).toList());
    }
  }

  private int anyPublic() {
    return 2 * random.nextInt(members / 2);
  }

  private static String sparql(String query) {
    return "/sparql?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8);
  }

  private static void queries(Server server) throws IOException {
    Report.table("SPARQL at 100,000 objects, median ms", "The public", "Staff");
    try (InputStream file = Objects.requireNonNull(Growth.class.getResourceAsStream("typical.rq"));
        Connection visitor = server.visitor();
        Connection staff = server.staff()) {
      for (String query :
          new String(file.readAllBytes(), StandardCharsets.UTF_8).split("\n\n", -1)) {
        visitor.get(sparql(query));
        Report.row(
            query.substring(2, query.indexOf('\n')),
            Load.median(Load.times(3, () -> visitor.get(sparql(query)))),
            Load.median(Load.times(3, () -> staff.get(sparql(query)))));
      }
    }
  }

  private void stalls(Server server) throws IOException {
    Path film = folder.resolve("film.y4m");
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
            other.get(
                sparql("SELECT (COUNT(*) AS ?n) { ?s ?p ?o FILTER CONTAINS(STR(?o), 'east') }")));
    others.put(
        "A long transcode",
        other ->
            other.get(
                "/objects/film/disseminators/VIDEO_PRESENTATION?format=mp4&start="
                    + start.getAndIncrement()));
    Report.table("Meanwhile", "Deposit, median ms", "Slowest", "Read, median ms", "Slowest");
    try (Connection staff = server.staff()) {
      Load.Task deposit = () -> Deposits.small(staff, ALL, deposits.getAndIncrement());
      Load.Task read = () -> staff.fetch("/objects/bench:" + anyPublic(), "text/turtle");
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
    return Double.parseDouble(Programs.run(folder, "du -sk " + path).split("\t", 2)[0]);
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
