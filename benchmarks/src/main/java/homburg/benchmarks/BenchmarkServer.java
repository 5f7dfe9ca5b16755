package homburg.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A server in a process of its own, on a free port of loopback. */
final class BenchmarkServer implements Closeable {
  private static final String SECRET = UUID.randomUUID().toString();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final String FUSEKI =
      Path.of("benchmarks/target/peers/jena-fuseki-server.jar").toAbsolutePath().toString();

  private final Process process;
  private final int port;
  private final String authorization;
  private final double startSeconds;

  private BenchmarkServer(
      ProcessBuilder command, int port, String authorization, String firstPath, Path log)
      throws IOException {
    this.port = port;
    this.authorization = authorization;
    long began = System.nanoTime();
    process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    while (!answers(firstPath)) {
      if (!process.isAlive() || System.nanoTime() - began > TimeUnit.MINUTES.toNanos(10)) {
        throw new IOException("The server did not start: " + Files.readString(log));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
    startSeconds = (System.nanoTime() - began) / 1e9;
  }

  /** As users start it, with the JVM's options that they would get and these besides. */
  static BenchmarkServer homburg(Path folder, String javaOptions) throws IOException {
    int port = freePort();
    ProcessBuilder command =
        new ProcessBuilder(
            "./homburg",
            "serve",
            "--data",
            folder.resolve("homburg").toString(),
            "--port",
            Integer.toString(port));
    command.environment().put("HOMBURG_ADMIN_TOKEN", SECRET);
    command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    command.environment().merge("JAVA_OPTS", javaOptions, (given, more) -> given + " " + more);
    return new BenchmarkServer(
        command,
        port,
        "Authorization: Bearer " + SECRET + "\r\n",
        "/objects/model:SB",
        folder.resolve("homburg.log"));
  }

  static BenchmarkServer fedora(Path folder) throws IOException {
    int port = freePort();
    Path peers = Path.of("benchmarks/target/peers").toAbsolutePath();
    Files.writeString(folder.resolve("users.properties"), "admin: " + SECRET + ",fedoraAdmin\n");
    try (InputStream realm =
        Objects.requireNonNull(BenchmarkServer.class.getResourceAsStream("realm.xml"))) {
      Files.copy(realm, folder.resolve("realm.xml"), StandardCopyOption.REPLACE_EXISTING);
    }
    ProcessBuilder command =
        new ProcessBuilder(
            JAVA,
            "--add-opens",
            "java.base/java.lang=ALL-UNNAMED",
            "-Dfcrepo.jms.enabled=false",
            "-Dfcrepo.auth.enabled=false",
            "-Dh2.bindAddress=127.0.0.1",
            "-Dfcrepo.home=" + folder.resolve("fedora"),
            "-Dfcrepo.log=WARN",
            "-Djava.io.tmpdir=" + folder,
            "-jar",
            peers.resolve("jetty-runner.jar").toString(),
            "--host",
            "127.0.0.1",
            "--port",
            Integer.toString(port),
            "--config",
            "realm.xml",
            peers.resolve("fcrepo-webapp.war").toString());
    return new BenchmarkServer(
        command.directory(folder.toFile()),
        port,
        "Authorization: Basic "
            + Base64.getEncoder()
                .encodeToString(("admin:" + SECRET).getBytes(StandardCharsets.UTF_8))
            + "\r\n",
        "/rest/",
        folder.resolve("fedora.log"));
  }

  /** Apache Jena's Fuseki, on a TDB2 database in a folder. It has no rights to check. */
  static BenchmarkServer fuseki(Path database) throws IOException {
    int port = freePort();
    return new BenchmarkServer(
        new ProcessBuilder(
            JAVA,
            "-Xmx2g",
            "-XX:+UseParallelGC",
            "-jar",
            FUSEKI,
            "--localhost",
            "--quiet",
            "--port",
            Integer.toString(port),
            "--tdb2",
            "--loc",
            database.toString(),
            "/sparql"),
        port,
        "",
        "/sparql?query=ASK%7B%7D",
        database.resolveSibling("fuseki.log"));
  }

  /** Loads N-Triples into a new TDB2 database with Jena's bulk loader. */
  static void loadTdb2(Path database, Path statements) throws IOException {
    PeerPrograms.run(
        database.resolve("..").normalize(),
        List.of(
            JAVA,
            "-Xmx2g",
            "-cp",
            FUSEKI,
            "tdb2.tdbloader",
            "--loc",
            database.toString(),
            statements.toString()));
  }

  /** Serves the files of a folder. */
  static BenchmarkServer nginx(Path folder) throws IOException {
    int port = freePort();
    try (InputStream template =
        Objects.requireNonNull(BenchmarkServer.class.getResourceAsStream("nginx.conf"))) {
      Files.writeString(
          folder.resolve("nginx.conf"),
          new String(template.readAllBytes(), StandardCharsets.UTF_8)
              .replace("PORT", Integer.toString(port))
              .replace("USER", System.getProperty("user.name")));
    }
    return new BenchmarkServer(
        new ProcessBuilder("nginx", "-p", folder.toString(), "-e", "stderr", "-c", "nginx.conf"),
        port,
        "",
        "/nginx.conf",
        folder.resolve("nginx.log"));
  }

  static BenchmarkServer chromedriver(Path folder) throws IOException {
    int port = freePort();
    return new BenchmarkServer(
        new ProcessBuilder("chromedriver", "--port=" + port),
        port,
        "",
        "/status",
        folder.resolve("chromedriver.log"));
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private boolean answers(String path) {
    try (HttpConnection connection = staff()) {
      connection.get(path);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  HttpConnection staff() throws IOException {
    return new HttpConnection(port, authorization);
  }

  HttpConnection visitor() throws IOException {
    return new HttpConnection(port, "");
  }

  /** From the start of the process to its first answer with an object. */
  String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /** Empties Homburg's cache of presentations, which a reindex does. */
  void emptyCache() throws IOException {
    try (HttpConnection staff = staff()) {
      String job = staff.send("POST", "/reindex", new HttpConnection.Body("text/plain", ""));
      String path = "/jobs/" + HttpConnection.field(job, "id");
      while (HttpConnection.field(staff.text(path), "state").equals("running")) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
    }
  }

  double startSeconds() {
    return startSeconds;
  }

  /** The most that the process has had resident. */
  double peakMebibytes() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
        .sum();
  }

  /** Ends it as {@code kill -9} does. */
  void kill() {
    process.destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
