package homburg.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A repository of some size. Half of its objects are the members of one collection, under 1,000
 * RIGHTS of which every second one is public, and half are their FILEs.
 */
final class Stock {
  private static final String ALL = "bench:all";
  private static final int RIGHTS = 1_000;
  private static final int BATCH = 100;

  private final Path folder;
  private final int members;
  private final Random random = new Random(1);
  private final AtomicLong deposits = new AtomicLong(10_000_000);

  /** Makes it in a new folder. */
  Stock(Path folder, int objects) throws IOException {
    this.folder = Files.createDirectories(folder);
    this.members = objects / 2;
    try (Server server = start();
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
      AtomicInteger next = new AtomicInteger();
      Stream.generate(
              () ->
                  Load.inBackground(
                      server::staff,
                      () -> next.get() < members,
                      client -> fill(client, next.getAndAdd(BATCH))))
          .limit(2)
          .toList()
          .forEach(CompletableFuture::join);
    }
    Programs.run(folder, "sync -f .");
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

  Path folder() {
    return folder;
  }

  Server start() throws IOException {
    return Server.homburg(folder, "-Xmx1g");
  }

  /** The number of a member that the public may see. */
  private int anyPublic() {
    return 2 * random.nextInt(members / 2);
  }

  void read(Connection client) throws IOException {
    client.fetch("/objects/bench:" + anyPublic(), "text/turtle");
  }

  void page(Connection client) throws IOException {
    client.get("/objects/" + ALL + "/members?offset=" + 100 * random.nextInt(20));
  }

  void search(Connection client) throws IOException {
    client.get("/search?q=topic" + anyPublic() / 20);
  }

  void query(Connection client) throws IOException {
    client.sparql(
        "SELECT ?s ?title { ?s dc:identifier 'plate-" + anyPublic() + "' ; dc:title ?title }");
  }

  void deposit(Connection staff) throws IOException {
    Deposits.small(staff, ALL, deposits.getAndIncrement());
  }
}
