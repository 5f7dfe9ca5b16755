package homburg.testing;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.ontologies.Ontologies;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium, which can reach nothing but loopback. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String AXE = Ontologies.text(Browser.class, "/axe.min.js");

  private final ChromeDriver driver;
  private final URI site;

  /** Skips the test if there is no browser, unless {@code -Dbrowser=required} is given. */
  public Browser(URI site) {
    this.site = site;
    Optional<Path> browser = program("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = program("chromedriver");
    if (browser.isEmpty() || chromedriver.isEmpty()) {
      String why =
          "The browser tests need chromium and chromedriver on the PATH. On Debian: apt-get install"
              + " chromium chromium-driver";
      assertThat(System.getProperty("browser")).as(why).isNotEqualTo("required");
      System.out.println("Skipped. " + why);
      Assumptions.abort(why);
    }
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.orElseThrow().toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--autoplay-policy=no-user-gesture-required",
                "--mute-audio",
                "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow().toFile())
                .build(),
            options);
    driver.manage().timeouts().implicitlyWait(PATIENCE).scriptTimeout(PATIENCE);
  }

  private static Optional<Path> program(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  public void open(String path) {
    driver.get(site + path);
  }

  /** Waits until it is there. */
  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /**
   * The first element of a kind in the page's main part whose text has some words. Waits until it
   * is there.
   */
  public WebElement find(String tag, String words) {
    return driver.findElement(
        By.xpath(
            "//main//" + tag + "[not(@hidden)][contains(normalize-space(), '" + words + "')]"));
  }

  /** Clicks what leads to a new page, and waits for that. */
  public void follow(WebElement element, boolean confirming) {
    run("window.left = true");
    element.click();
    if (confirming) {
      driver.switchTo().alert().accept();
    }
    await("!window.left && document.readyState === 'complete'");
  }

  public void press(String button) {
    follow(find("button", button), false);
  }

  public Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Waits until an expression holds in the page. */
  public void await(String condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!Boolean.TRUE.equals(run("return Boolean(" + condition + ")"))) {
      assertThat(deadline - System.nanoTime())
          .as(() -> condition + " on " + find("body").getText())
          .isPositive();
    }
  }

  /** Makes the page so many pixels wide, in the light or the dark scheme. */
  public void resemble(int width, String scheme) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  /**
   * The console has been silent, axe-core finds nothing serious, and nothing sticks out at the
   * side.
   */
  public void assertSound() {
    String page = driver.getCurrentUrl();
    assertThat(driver.manage().logs().get("browser").getAll()).as(page).isEmpty();
    assertThat(run("return document.documentElement.scrollWidth <= innerWidth"))
        .as(page)
        .isEqualTo(true);
    assertThat(
            (List<?>)
                run(
                    AXE
                        + ";return axe.run({preload: false, resultTypes:"
                        + " ['violations']}).then(result => result.violations.filter(found =>"
                        + " ['serious', 'critical'].includes(found.impact)).map(found => found.id +"
                        + " ' ' + found.nodes.map(node => node.html)))"))
        .as(page)
        .isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
