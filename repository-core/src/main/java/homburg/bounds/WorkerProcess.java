package homburg.bounds;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * The server's handle on another Java process, for work that can be stopped only by killing it. A
 * worker that has finished is kept for the next request, because Java takes longer to start than
 * most requests take.
 */
public final class WorkerProcess {
  /** The workers that can run at once share as much memory as the server itself may take. */
  public static final long HEAP_MIB =
      Math.max(
          256,
          (Runtime.getRuntime().maxMemory() >> 20) / Runtime.getRuntime().availableProcessors());

  private static final int OUT_OF_MEMORY_STATUS = 3;
  private static final long START_SECONDS = 60;
  private static final long IDLE_SECONDS = 300;
  private static final Map<Class<?>, Deque<WorkerProcess>> IDLE = new ConcurrentHashMap<>();

  private final Process process;
  private final Deque<WorkerProcess> pool;
  private final DataInputStream in;
  private final DataOutputStream out;
  private CompletableFuture<Void> deadline = new CompletableFuture<>();

  private WorkerProcess(Process process, Deque<WorkerProcess> pool) {
    this.pool = pool;
    this.process = process;
    this.in = new DataInputStream(process.getInputStream());
    this.out = new DataOutputStream(process.getOutputStream());
  }

  /**
   * An idle worker, or a new one. The caller must {@link #release} it or {@link #end} it.
   *
   * @param main a program that answers through a {@link ServerLink}
   * @param libraries a class of each jar that it needs, beside the core and Apache Commons
   */
  public static WorkerProcess take(Class<?> main, Class<?>... libraries) {
    return take(main, () -> classPath(main, libraries));
  }

  /**
   * Takes a worker as {@link #take} does, for a program that needs many of the server's libraries.
   */
  public static WorkerProcess takeWithAllLibraries(Class<?> main) {
    List<String> places = new ArrayList<>(List.of(classPath(main)));
    for (ClassLoader loader = main.getClassLoader(); loader != null; loader = loader.getParent()) {
      if (loader instanceof URLClassLoader own) {
        Stream.of(own.getURLs())
            .filter(url -> url.getProtocol().equals("file"))
            .map(WorkerProcess::pathOf)
            .forEach(places::add);
      }
    }
    places.add(System.getProperty("java.class.path"));
    return take(main, () -> String.join(File.pathSeparator, places));
  }

  private static String pathOf(URL location) {
    return Path.of(URI.create(location.toString())).toString();
  }

  private static WorkerProcess take(Class<?> main, Supplier<String> classPath) {
    Deque<WorkerProcess> pool = IDLE.computeIfAbsent(main, first -> new ConcurrentLinkedDeque<>());
    for (WorkerProcess idle = pool.poll(); idle != null; idle = pool.poll()) {
      if (idle.cancelDeadline() && idle.process.isAlive()) {
        return idle;
      }
      idle.end();
    }
    try {
      return start(main, classPath.get(), pool);
    } catch (IOException e) {
      throw new HomburgException(
          Reason.UNAVAILABLE,
          "The server cannot start the Java process for stylesheets, schemas or documents. Check"
              + " its memory and its limit on processes.",
          e);
    }
  }

  private static WorkerProcess start(Class<?> main, String classPath, Deque<WorkerProcess> pool)
      throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms16m",
                "-Xmx" + HEAP_MIB + "m",
                "-Xss8m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+DisplayVMOutputToStderr",
                "-Xlog:disable",
                "-cp",
                classPath,
                main.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // The server's own options, such as an agent or a collector, are not meant for a worker.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(command.environment()::remove);
    WorkerProcess worker = new WorkerProcess(command.start(), pool);
    try {
      worker.endAfter(START_SECONDS);
      worker.receive();
      worker.cancelDeadline();
      return worker;
    } catch (IOException | RuntimeException e) {
      worker.end();
      throw e;
    }
  }

  private static String classPath(Class<?> main, Class<?>... libraries) {
    return Stream.concat(
            Stream.of(main, WorkerMessage.class, IOUtils.class, StringUtils.class),
            Stream.of(libraries))
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
        .map(WorkerProcess::pathOf)
        .collect(Collectors.joining(File.pathSeparator));
  }

  public void send(WorkerMessage message) throws IOException {
    message.writeTo(out);
  }

  public WorkerMessage receive() throws IOException {
    return WorkerMessage.readFrom(in);
  }

  /** Sets a deadline at which the process is killed, which also ends a wait for its answer. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void endAfter(long seconds) {
    deadline = new CompletableFuture<>();
    deadline
        .orTimeout(seconds, TimeUnit.SECONDS)
        .whenComplete(
            (cancelled, timeout) -> {
              if (timeout != null) {
                process.destroyForcibly();
              }
            });
  }

  /** Returns false if the deadline has passed already. */
  public boolean cancelDeadline() {
    deadline.complete(null);
    return !deadline.isCompletedExceptionally();
  }

  /** Keeps the worker for the next request, for a while. */
  public void release() {
    if (cancelDeadline()) {
      endAfter(IDLE_SECONDS);
      pool.push(this);
    } else {
      end();
    }
  }

  /** Kills the process, and returns when it has gone. */
  public void end() {
    cancelDeadline();
    process.destroyForcibly().onExit().join();
  }

  /** For a process that has closed its streams: whether it ended for lack of memory. */
  public boolean ranOutOfMemory() {
    return process.onExit().join().exitValue() == OUT_OF_MEMORY_STATUS;
  }
}
