package homburg.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, which can reach nothing but loopback, driven by the WebDriver protocol. */
final class Chromium implements Closeable {
  private final BenchmarkServer driver;
  private final String session;

  Chromium(Path folder) throws IOException {
    List<String> options =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--mute-audio",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--autoplay-policy=no-user-gesture-required"));
    if (System.getProperty("user.name").equals("root")) {
      options.add("--no-sandbox");
    }
    driver = BenchmarkServer.chromedriver(folder);
    String capabilities =
        "{\"capabilities\": {\"alwaysMatch\": {\"goog:chromeOptions\": {\"args\": [\""
            + String.join("\", \"", options)
            + "\"]}}}}";
    session = "/session/" + first("\"sessionId\":\"(\\w+)", post("/session", capabilities));
  }

  void open(String url) throws IOException {
    post(session + "/url", "{\"url\": \"" + url + "\"}");
  }

  /** Runs a script without double quotes or backslashes, and gives the number that it returns. */
  double run(String script) throws IOException {
    String answer =
        post(
            session + "/execute/sync",
            "{\"args\": [], \"script\": \"" + script.replace('\n', ' ') + "\"}");
    return Double.parseDouble(first("\"value\":([\\d.]+)", answer));
  }

  private String post(String path, String json) throws IOException {
    try (HttpConnection connection = driver.visitor()) {
      return connection.send("POST", path, new HttpConnection.Body("application/json", json));
    }
  }

  private static String first(String pattern, String answer) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(answer);
    if (!found.find()) {
      throw new IOException("Chromium answered " + answer);
    }
    return found.group(1);
  }

  @Override
  public void close() throws IOException {
    try (driver;
        HttpConnection connection = driver.visitor()) {
      connection.send("DELETE", session, new HttpConnection.Body("application/json", ""));
    }
  }
}
