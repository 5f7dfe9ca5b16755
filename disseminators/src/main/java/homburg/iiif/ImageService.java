package homburg.iiif;

import homburg.disseminators.builtin.VideoCaptions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.Step;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.image.Size;
import homburg.disseminators.image.TilePyramid;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.presentations.DiskCache;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.syntax.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;

/**
 * The IIIF Image API 3, without HTTP. Each page is decoded once, into a cached {@link TilePyramid}
 * from which all requests are cut. It is safe for use by many threads.
 */
public final class ImageService {
  public static final String CONTEXT = "http://iiif.io/api/image/3/context.json";

  /** The Link header of an image. */
  public static final String PROFILE_LINK =
      "<http://iiif.io/api/image/3/level2.json>;rel=\"profile\"";

  private static final Parameter.Count PAGE = new Parameter.Count("page", "From 1", 1, 1);
  private static final Parameter.Text PATH =
      new Parameter.Text("path", "region/size/rotation/quality.format");

  private static final Step PAGES =
      new Step("IIIF_PAGES", List.of(), Pictures::reads, ImageService::planPages);

  private static final Step PYRAMID =
      new Step("IIIF_PYRAMID", List.of(PAGE), Pictures::reads, ImageService::planPyramid);

  private static final Step IMAGE =
      new Step("IIIF_IMAGE", List.of(PAGE, PATH), Pictures::reads, ImageService::planImage);

  private final Presentations presentations;

  /** The sizes of each file's pages, kept in memory because every request for a tile needs them. */
  private final Cache<String, List<Size>> knownPages =
      Caffeine.newBuilder()
          .maximumWeight(100_000)
          .<String, List<Size>>weigher((key, pages) -> 4 + pages.size())
          .executor(Runnable::run)
          .build();

  public ImageService(Presentations presentations) {
    this.presentations = presentations;
  }

  /**
   * Returns the steps to pass to {@link Presentations#retry}, so that their failures can be
   * retried.
   */
  public static List<Disseminator> steps() {
    return List.of(PAGES, IMAGE, Captions.STEP, VideoCaptions.STEP);
  }

  /** The FILE behind an object's IMAGE_PRESENTATION. */
  private DigitalObject file(View view, Pid pid) {
    DigitalObject file = presentations.subject(view, pid, ImagePresentation.NAME);
    if (file.datastream(Datastream.CONTENT)
        .map(Datastream::essence)
        .filter(Pictures::reads)
        .isEmpty()) {
      throw new HomburgException(
          Reason.NOT_FOUND, pid + " has no image, page or film to serve over IIIF.");
    }
    return file;
  }

  /** The upright size of each page of a FILE. */
  List<Size> pages(View view, DigitalObject file) {
    Presentation listed = presentations.plan(view, file.pid(), PAGES, Map.of());
    List<Size> known = knownPages.getIfPresent(listed.key());
    if (known == null) {
      known = read(listed);
      knownPages.put(listed.key(), known);
    }
    return known;
  }

  private static List<Size> read(Presentation listed) {
    try (DiskCache.Lease sizes = listed.open()) {
      return Uncheck.get(() -> Files.readAllLines(sizes.path())).stream()
          .map(line -> line.split(" ", 2))
          .map(sides -> new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1])))
          .toList();
    }
  }

  private Size size(View view, DigitalObject file, ImageId id) {
    List<Size> pages = pages(view, file);
    if (id.page() < 1 || id.page() > pages.size()) {
      throw new HomburgException(
          Reason.NOT_FOUND, id.pid() + " has the pages 1 to " + pages.size() + ".");
    }
    return pages.get(id.page() - 1);
  }

  /**
   * Returns an image's {@code info.json}.
   *
   * @param base the server's address, with a slash at its end
   * @throws HomburgException as NOT_FOUND if there is no such object, image or page; as FORBIDDEN
   *     if the caller lacks the level present; as UNPROCESSABLE if the file cannot be read
   */
  public Map<String, Object> info(View view, ImageId id, URI base) {
    Size size = size(view, file(view, id.pid()), id);
    List<Size> levels = TilePyramid.levels(size);
    return Json.object(
        "@context",
        CONTEXT,
        "id",
        url(base, id),
        "type",
        "ImageService3",
        "protocol",
        "http://iiif.io/api/image",
        "profile",
        "level2",
        "width",
        size.width(),
        "height",
        size.height(),
        "maxArea",
        ImageRequest.maxArea(size),
        "sizes",
        levels.stream()
            .filter(level -> level.pixels() <= ImageRequest.maxArea(size))
            .sorted(Comparator.comparing(Size::pixels))
            .toList(),
        "tiles",
        List.of(
            Json.object(
                "width",
                TilePyramid.TILE,
                "height",
                TilePyramid.TILE,
                "scaleFactors",
                IntStream.range(0, levels.size()).mapToObj(level -> 1 << level).toList())),
        "extraQualities",
        List.of("color", "gray", "bitonal"),
        "extraFeatures",
        List.of("mirroring", "sizeUpscaling"));
  }

  /**
   * Plans the answer to an image request.
   *
   * @param path the four segments of {@code region/size/rotation/quality.format}, decoded
   * @throws HomburgException as INVALID if the request is malformed or does not fit the image, and
   *     otherwise as {@link #info} does
   */
  public Presentation image(View view, ImageId id, List<String> path) {
    DigitalObject file = file(view, id.pid());
    if (path.stream().anyMatch(segment -> segment.contains("/"))) {
      throw HomburgException.invalid("A part of the request holds a slash.");
    }
    // A bad request is refused before a pyramid is built for it.
    ImageRequest.parse(String.join("/", path), size(view, file, id));
    return presentations.plan(
        view,
        file.pid(),
        IMAGE,
        Map.of(PAGE.name(), Integer.toString(id.page()), PATH.name(), String.join("/", path)));
  }

  /** Returns the address of an image's service, under a server's address that ends in a slash. */
  public static String url(URI base, ImageId id) {
    return base + "iiif/image/" + id.inUrl();
  }

  private static Rendering planPages(Source source, Arguments arguments) {
    Input file = source.content().orElseThrow();
    return new Rendering(
        "text/plain",
        (target, tools) -> {
          List<Size> pages = tools.pictures().pages(file.path(), file.mediaType());
          Files.write(
              target, pages.stream().map(size -> size.width() + " " + size.height()).toList());
        });
  }

  private static Rendering planPyramid(Source source, Arguments arguments) {
    Input file = source.content().orElseThrow();
    int page = arguments.number(PAGE);
    return new Rendering(
        Datastream.UNKNOWN_TYPE,
        (target, tools) -> {
          IOConsumer<BufferedImage> write = picture -> TilePyramid.write(picture, target);
          tools.pictures().whole(file.path(), file.mediaType(), page, write);
        });
  }

  private static Rendering planImage(Source source, Arguments arguments) {
    Input pyramid = source.intermediate(PYRAMID, Map.of(PAGE.name(), arguments.text(PAGE)));
    String path = arguments.text(PATH);
    return new Rendering(
        path.endsWith(".png") ? "image/png" : "image/jpeg",
        (target, tools) -> cut(pyramid.path(), path, target));
  }

  private static void cut(Path pyramid, String path, Path target) throws IOException {
    try (TilePyramid tiles = new TilePyramid(pyramid)) {
      ImageRequest request = ImageRequest.parse(path, tiles.size());
      tiles.cut(
          request.region(),
          request.size(),
          request.orientation(),
          TilePyramid.Tone.of(request.quality()),
          request.format().equals("png"),
          target);
    }
  }
}
