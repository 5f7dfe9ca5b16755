package homburg;

import static org.assertj.core.api.Assertions.assertThat;

import homburg.commands.FormBody;
import homburg.core.Limits;
import homburg.demo.Demo;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.GeneratedMedia;
import homburg.testing.ApiClient;
import homburg.testing.Browser;
import homburg.testing.Searches;
import homburg.testing.TestMedia;
import homburg.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** The pages in a real browser. */
class BrowserTest {
  @RegisterExtension static final TestServer SITE = new TestServer();
  private static Browser browser;

  @BeforeAll
  static void logIn() throws IOException {
    browser = new Browser(SITE.visitor().url());
    Demo.install(SITE.homburg());
    browser.open("/");
    browser.assertSound();
    browser.follow(browser.find("header a[href*=login]"), false);
    browser.assertSound();
    browser.find("[name=name]").sendKeys("admin", Keys.TAB, TestServer.TOKEN);
    browser.press("Log in");
    assertThat(browser.find("header").getText()).contains("Log out admin");
    assertThat(browser.run("return document.cookie")).isEqualTo("");
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theLastPageIsSound() {
    browser.assertSound();
  }

  private static void drop(Path file) throws IOException {
    browser.run(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[1]), c => c.charCodeAt(0))], arguments[0]));
        document.querySelector('.drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
        """,
        file.getFileName().toString(),
        Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
  }

  @Test
  void anArchivistDepositsEditsMeetsAViolationPublishesAndFindsIt() throws IOException {
    browser.open("/deposit");
    drop(TestMedia.picture(SITE.file("Flag <1>.png"), "png"));
    assertThat(browser.find("#queue").getText()).contains("Flag <1>.png");
    browser.find("[name=parent]").sendKeys("day in the hi");
    assertThat(browser.find("#suggestions option").getDomAttribute("value"))
        .isEqualTo("demo:collection");
    browser.find("[name=parent]").clear();
    browser.find("[name=parent]").sendKeys("demo:collection");
    browser.find("[name=state]").click();
    browser.assertSound();
    browser.press("Deposit");
    assertThat(browser.find("h1").getText()).isEqualTo("Flag <1>");
    assertThat(browser.find("#warnings").getText()).contains("no TIFF");
    browser.press("Publish");
    browser.assertSound();

    browser.follow(browser.find("a", "Edit"), false);
    browser.find("[name='dc:title|0']").clear();
    browser.find("[name='dc:creator|0']").sendKeys("Second maker");
    browser.find("[data-property='dc:creator'] [data-row=add]").click();
    browser.find(":focus").sendKeys("First maker");
    browser.find("[data-property='dc:creator'] .row:last-child [data-row=up]").click();
    browser.press("Save");
    assertThat(browser.find("[data-property='dc:title'] .violation").getText())
        .contains("must give the object a title");
    browser.assertSound();
    browser.find("[data-property='dc:title'] .row input").sendKeys("Drapeau de l’été");
    browser.press("Save");
    assertThat(browser.find("#description").getText())
        .containsSubsequence("First maker", "Second maker");
    assertThat(browser.find("#history ins").getText()).isEqualTo("Drapeau de l’été");

    browser.find("header [name=q]").sendKeys("ete", Keys.ENTER);
    assertThat(browser.find(".hits mark").getText()).isEqualTo("été");
    browser.follow(browser.find("a", "First maker"), false);
    browser.assertSound();
    browser.follow(browser.find(".hits a"), false);
    String pid = new Searches(SITE.visitor()).pids("drapeau").get(0);
    browser.find("option[value='rights:private']").click();
    browser.press("Set rights");
    SITE.visitor().object(pid).is(404);
    browser.follow(browser.find("button", "Delete"), true);
    SITE.admin().object(pid).is(410);
    browser.assertSound();
    browser.press("Restore");
    SITE.admin().object(pid).is(200);
  }

  @Test
  void severalFilesAreDepositedEachWithItsProgress() throws IOException {
    browser.open("/deposit");
    browser
        .find(".drop input")
        .sendKeys(SITE.file("one.txt", "petrel one") + "\n" + SITE.file("two.txt", "petrel two"));
    browser.find("#separately input").click();
    browser.find("button", "Deposit").click();
    browser.await("document.querySelectorAll('#queue a').length === 2");
    assertThat(
            browser.run(
                "return [...document.querySelectorAll('#queue progress')].every(bar => !bar.hidden"
                    + " && bar.value === 1)"))
        .isEqualTo(true);
    assertThat(new Searches(SITE.admin()).pids("petrel")).hasSize(2);
  }

  @Test
  void aSecondGrantIsAddedToNewRights() {
    browser.open("/new?model=RIGHTS");
    browser.find("[name='dc:title|0']").sendKeys("Two grants");
    browser.find("[data-property='hb:grant'] > [data-row=add]").click();
    for (String row : List.of("first", "last")) {
      String grant = "[data-property='hb:grant'] > ol > :" + row + "-child ";
      browser.find(grant + "option[value$=present]").click();
      browser.find(grant + "[data-property='hb:group'] [data-row=add]").click();
      browser.find(":focus").sendKeys(row);
    }
    browser.assertSound();
    browser.press("Save");
    assertThat(
            SITE.admin()
                .select(
                    "SELECT ?name { ?rights dc:title 'Two grants' ; hb:grant [ hb:level hb:present"
                        + " ; hb:group ?name ] } ORDER BY ?name"))
        .containsExactly("first", "last");
  }

  @Test
  void anImageZoomsIntoTilesByKeyboard() {
    String picture = "document.querySelector('canvas').toDataURL()";
    browser.open("/objects/demo:dawn");
    browser.find("canvas");
    browser.run("window.whole = " + picture);
    browser.find("canvas").sendKeys("+", "+", "+", Keys.ARROW_LEFT);
    browser.await(
        "performance.getEntriesByType('resource').some(entry => entry.name.endsWith('/default.jpg')"
            + " && entry.responseStatus === 200)");
    browser.await(picture + " !== whole");
    browser.find("button", "Fit").click();
    browser.await(picture + " === whole");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTwoHourMasterPlaysAndSeeksWithoutBeingTranscodedWhole(boolean natively) throws IOException {
    String pid = "long:" + natively;
    Path minute =
        GeneratedMedia.record(
            SITE.file(""),
            "testsrc=s=64x48:d=60;sine=r=48000:d=60;sine=r=48000:d=60:f=700",
            "-c:v mpeg2video -q:v 31 -c:a mp2 -b:a 32k -f nut");
    new Ffmpeg(Limits.STANDARD)
        .write(
            homburg.ffmpeg.Input.of(minute, "-stream_loop", "119"),
            Ffmpeg.words("-map 0 -c copy -f vob"),
            SITE.file("long.mpg"));
    SITE.admin().depositAs(pid, SITE.file("long.mpg"));
    List<String> made = new CopyOnWriteArrayList<>();
    SITE.homburg().studio().onRendered((lane, succeeded, nanos) -> made.add(lane));
    browser.open("/objects/" + pid);
    browser.run("window.player = document.querySelector('video')");
    if (!natively) {
      browser.run("player.canPlayType = () => ''; return import('/assets/stream.js?again')");
    }

    browser.run("return player.play()");
    browser.await("player.currentTime > 2.2 && Math.abs(player.duration - 7200) < 5");
    assertThat((String) browser.run("return player.currentSrc"))
        .startsWith(natively ? "http" : "blob:");
    browser.run("player.currentTime = 6001");
    browser.await("player.currentTime > 6002.5 && player.currentTime < 6060");
    browser.find(".sound-tracks option:last-child").click();
    browser.await(
        "player.currentTime > 6004 && player.currentTime < 6060 && player.readyState > 2");
    browser.run("player.currentTime = player.duration - 1");
    browser.await("player.ended");
    assertThat(made).contains("hls").doesNotContain("VIDEO_PRESENTATION").hasSizeLessThan(200);
  }

  @Test
  void videoAndSoundPlayWithCaptions() throws IOException {
    browser.open("/objects/demo:journey");
    browser.run("window.player = document.querySelector('video'); return player.play()");
    browser.await(
        "player.currentTime > 0.2 && player.videoWidth > 0 &&"
            + " player.textTracks[0].activeCues?.[0]?.text.includes('ridges')");
    browser.assertSound();
    SITE.admin()
        .post(
            "/objects",
            new FormBody()
                .field("pid", "b:talk")
                .file("file", TestMedia.broadcastWave(SITE.file("talk.wav")))
                .file(
                    "file",
                    SITE.file("talk.es.vtt", "WEBVTT\n\n00:00.000 --> 00:04.000\n&lt;Hola&gt;\n")))
        .is(201);
    browser.open("/objects/b:talk");
    browser.run("window.player = document.querySelector('audio'); return player.play()");
    browser.await(
        "player.currentTime > 0.2 && document.querySelector('.cue').textContent === '<Hola>'");
  }

  @Test
  void anImportIsCheckedAndReadBeforeItIsMade() throws IOException {
    browser.open("/imports");
    browser
        .find("[name=file]")
        .sendKeys(SITE.file("bad.csv", "pid,title,parent\ni:1,One,no:such\n").toString());
    browser.find("button", "Check").click();
    browser.find("td", "no:such");
    browser.assertSound();
    assertThat(browser.find("#load").isDisplayed()).isFalse();
    browser.find("[name=file]").sendKeys(SITE.file("good.csv", "pid,title\ni:1,One\n").toString());
    browser.find("button", "Check").click();
    browser.await(
        "!document.querySelector('#load').hidden && !document.querySelector('#load').disabled");
    SITE.admin().object("i:1").is(404);
    browser.find("#load").click();
    browser.find("p", "The import is done");
    SITE.admin().object("i:1").is(200);
  }

  @Test
  void aColumnIsChosenOnTheImportPageAndTheMapIsSaved() throws IOException {
    browser.open("/imports");
    browser
        .find("[name=file]")
        .sendKeys(SITE.file("own.csv", "pid,title,=Makers\ni:2,Two,Brand; Moe\n").toString());
    browser.find("button", "Check").click();
    browser.find("td", "Brand; Moe");
    browser.find("[aria-label='Read as: =Makers']").clear();
    browser.find("[aria-label='Read as: =Makers']").sendKeys("dc:creator");
    browser.find("[aria-label='Split at: =Makers']").sendKeys(";");
    browser.assertSound();
    assertThat(browser.find("#load").isDisplayed()).isFalse();

    browser.await(
        "URL.createObjectURL = blob => { blob.text().then(text => { window.saved = text; }); return"
            + " '#'; }");
    browser.await("HTMLAnchorElement.prototype.click = () => {}");
    browser.find("#save-map").click();
    browser.await("window.saved?.includes(`\"'=Makers\",\"dc:creator\",\";\"`)");

    browser.find("button", "Check").click();
    browser.await(
        "!document.querySelector('#load').hidden && !document.querySelector('#load').disabled");
    browser.find("#load").click();
    browser.find("p", "The import is done");
    assertThat(SITE.admin().values("i:2", "dc:creator")).containsExactly("Brand", "Moe");
  }

  @Test
  void anAdminManagesUsersAndChecksFixity() {
    browser.open("/users");
    browser.find("#add-user [name=name]").sendKeys("guest");
    browser.find("#add-user [name=groups]").sendKeys("lab, reading-room");
    browser.press("Add the user");
    browser.find("summary", "guest · reader · lab, reading-room").click();
    browser.find("form[action$='guest/tokens'] button").click();
    browser.await("document.querySelector('[open] output').value");
    ApiClient guest = SITE.visitor().as(browser.find("[open] output").getText());
    assertThat(guest.get("/me").strings("/groups")).containsExactly("lab", "reading-room");
    browser.assertSound();
    browser.follow(browser.find("button", "Remove guest"), true);
    guest.get("/me").is(401);
    browser.open("/fixity");
    browser.press("Check everything now");
    browser.find("#job[data-state=finished]");
    browser.open("/fixity");
    assertThat(browser.find("main").getText()).contains("The oldest of these checks");
  }

  @Test
  void pagesFitAPhoneAndReadInTheDark() {
    browser.resemble(360, "dark");
    try {
      for (String path :
          List.of(
              "/objects/demo:collection",
              "/objects/demo:notes",
              "/objects/demo:bells/edit",
              "/search?q=hills",
              "/models",
              "/api",
              "/sparql")) {
        browser.open(path);
        browser.assertSound();
      }
      browser.follow(browser.find("#examples a"), false);
      browser.find("td", "Dawn");
    } finally {
      browser.resemble(1280, "light");
    }
  }
}
