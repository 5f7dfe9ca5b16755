package homburg.iiif;

import static homburg.testing.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.core.HomburgException.Reason;
import homburg.objects.Pid;
import homburg.syntax.Json;
import homburg.testing.Presented;
import homburg.testing.PresentingRepository;
import homburg.testing.TestMedia;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageServiceTest {
  @RegisterExtension static final PresentingRepository REPO = new PresentingRepository();

  private static final URI BASE = URI.create("http://localhost/");
  private static final ImageId GRID = new ImageId(new Pid("t:grid"), 1);
  private static final int SQUARE = 100;

  /** Each square's colour tells its column and row. */
  private static BufferedImage grid(int width, int height) {
    BufferedImage grid = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = grid.createGraphics();
    for (int x = 0; x < width; x += SQUARE) {
      for (int y = 0; y < height; y += SQUARE) {
        canvas.setColor(new Color(x / 10, y / 10, 128));
        canvas.fillRect(x, y, SQUARE, SQUARE);
      }
    }
    return grid;
  }

  private static String square(BufferedImage image, int x, int y) {
    Color color = new Color(image.getRGB(x, y));
    return Math.round(color.getRed() / 10f) + "/" + Math.round(color.getGreen() / 10f);
  }

  @BeforeAll
  static void depositGrids() throws IOException {
    ImageIO.write(grid(2000, 1200), "tiff", REPO.file("grid.tif").toFile());
    REPO.depositAs("t:grid", REPO.file("grid.tif"), "rights=view-only");
  }

  private static JsonNode info(ImageId id) {
    return Json.tree(REPO.images().info(REPO.visitor(), id, BASE));
  }

  private static Presented cut(ImageId id, String path) {
    return new Presented(REPO.images().image(REPO.visitor(), id, List.of(path.split("/", -1))));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ' ',
      value = {
        "0,0,2000,1200/2000,/360/default.jpg full/max/0/default.jpg",
        "square/240,/!90.0/gray.png 400,0,1200,1200/240,240/!90/gray.png",
        "pct:50,50,90,90/!500,500/0/color.jpg 1000,600,1000,600/500,300/0/color.jpg",
        "0,0,200,100/^400,/0/default.png 0,0,200,100/%5E400,200/0/default.png"
      })
  void theLinkNamesTheCanonicalFormOfARequest(String asked, String canonical) {
    assertThat(REPO.images().links(REPO.visitor(), GRID, List.of(asked.split("/", -1)), BASE))
        .endsWith("<" + BASE + "iiif/image/t:grid/" + canonical + ">;rel=\"canonical\"");
  }

  @Test
  void theServiceDescribesItsSizeAndTiles() {
    JsonNode info = info(GRID);

    assertThat(info.fieldNames().next()).isEqualTo("@context");
    assertThat(Stream.of("id", "profile", "width", "height").map(name -> info.path(name).asText()))
        .containsExactly(BASE + "iiif/image/t:grid", "level2", "2000", "1200");
    assertThat(info.at("/tiles/0/scaleFactors"))
        .extracting(JsonNode::asInt)
        .containsExactly(1, 2, 4);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ' ',
      value = {
        "full/max/0/default.jpg 2000 1200 0/0 19/11",
        "square/240,/0/color.png 240 240 4/0 15/11",
        "500,300,800,600/,150/0/default.png 200 150 5/3 12/8",
        "1800,1000,999,999/max/0/default.jpg 200 200 18/10 19/11",
        "pct:25,50,50,50/pct:50/0/default.png 500 300 5/6 14/11",
        "512,512,512,512/512,512/0/default.jpg 512 512 5/5 10/10",
        "1024,0,976,1024/488,512/0/default.jpg 488 512 10/0 19/10",
        "full/400,600/0/default.png 400 600 0/0 19/11",
        "full/!500,500/0/default.png 500 300 0/0 19/11",
        "0,0,200,100/!900,900/0/default.png 200 100 0/0 1/0",
        "0,0,200,100/^400,/0/default.png 400 200 0/0 1/0",
        "full/500,/90/default.png 300 500 0/11 19/0",
        "full/500,/180/default.png 500 300 19/11 0/0",
        "full/500,/270/default.png 300 500 19/0 0/11",
        "full/500,/!0/default.png 500 300 19/0 0/11",
        "full/500,/!90/default.png 300 500 19/11 0/0",
        "full/500,/!180/default.png 500 300 0/11 19/0",
        "full/500,/!270/default.png 300 500 0/0 19/11"
      })
  void aRequestGivesItsSizeAndTheRightCorners(
      String path, int width, int height, String topLeft, String bottomRight) throws IOException {
    Presented result = cut(GRID, path);
    BufferedImage image = result.image();
    assertThat(result.mediaType()).isEqualTo(path.endsWith("png") ? "image/png" : "image/jpeg");
    assertThat(result.bytes()[1]).isEqualTo((byte) (path.endsWith("png") ? 'P' : 0xD8));
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
    assertThat(List.of(square(image, 4, 4), square(image, width - 5, height - 5)))
        .containsExactly(topLeft, bottomRight);
  }

  @Test
  void grayAndBitonalHaveNoOtherTones() throws IOException {
    assertThat(cut(GRID, "full/100,/0/gray.jpg").image().getRaster().getNumBands()).isEqualTo(1);
    assertThat(
            cut(GRID, "full/100,/0/bitonal.png")
                .image()
                .getRaster()
                .getPixels(0, 0, 100, 60, (int[]) null))
        .containsOnly(0, 255);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2000,0,10,10/max/0/default.jpg",
        "0,0,0,10/max/0/default.jpg",
        "all/max/0/default.jpg",
        "full/full/0/default.jpg",
        "full/2001,/0/default.jpg",
        "full/pct:101/0/default.jpg",
        "full/0,/0/default.jpg",
        "full/,/0/default.jpg",
        "full/!10,/0/default.jpg",
        "full/^9000,/0/default.jpg",
        "full/max/45/default.jpg",
        "full/max/0/sepia.jpg",
        "full/max/0/default.tif"
      })
  void aBadRequestIsRefused(String path) {
    refused(Reason.INVALID, () -> cut(GRID, path));
  }

  @Test
  void theMasterIsDecodedOnceForAllTiles() throws IOException {
    ImageIO.write(grid(1100, 700), "png", REPO.file("once.png").toFile());
    ImageId once = new ImageId(new Pid("t:once"), 1);
    String file = REPO.depositAs("t:once", REPO.file("once.png"), "rights=public");
    cut(once, "0,0,512,512/512,512/0/default.jpg");
    REPO.loseContent(file);

    BufferedImage tile = cut(once, "1024,512,76,188/max/0/default.png").image();
    assertThat(tile.getRGB(0, 0, 76, 188, null, 0, 76))
        .isEqualTo(grid(1100, 700).getRGB(1024, 512, 76, 188, null, 0, 76));
  }

  @Test
  void eachPageOfADocumentIsAService() throws IOException {
    REPO.depositAs("t:pdf", TestMedia.pdf(REPO.file("two.pdf"), "One", ""), "rights=public");
    assertThat(info(new ImageId(new Pid("t:pdf"), 2)).path("width").asInt()).isEqualTo(1700);
    assertThat(
            cut(new ImageId(new Pid("t:pdf"), 2), "full/100,/0/gray.png")
                .image()
                .getRaster()
                .getPixels(0, 0, 100, 129, (int[]) null))
        .containsOnly(255);
    refused(Reason.NOT_FOUND, () -> info(new ImageId(new Pid("t:pdf"), 3)), "1 to 2");
  }
}
