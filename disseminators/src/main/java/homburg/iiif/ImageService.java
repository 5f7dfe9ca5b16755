package homburg.iiif;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.Step;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.disseminators.builtin.VideoCaptions;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.image.Pyramid;
import homburg.disseminators.image.Size;
import homburg.disseminators.image.TiffPyramid;
import homburg.disseminators.image.TilePyramid;
import homburg.identification.DecodingErrors;
import homburg.identification.TiffPage;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.presentations.DiskCache;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.syntax.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;

/**
 * The IIIF Image API 3, without HTTP. Requests are cut from a master's own tiles if it has a
 * pyramid of them. Any other page is decoded once, into a cached {@link TilePyramid}. It is safe
 * for use by many threads.
 */
public final class ImageService {
  public static final String CONTEXT = "http://iiif.io/api/image/3/context.json";

  /** The part of an image's Link header that names the level of compliance. */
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

  private static final Step FROM_MASTER =
      new Step(
          "IIIF_IMAGE_FROM_MASTER",
          List.of(PAGE, PATH),
          "image/tiff"::equals,
          ImageService::planFromMaster);

  /** A page's upright size, and whether the master has a pyramid of it. */
  private record Page(Size size, boolean pyramidal) {}

  private final Presentations presentations;

  /** The sizes of each file's pages, kept in memory because every request for a tile needs them. */
  private final Cache<String, List<Page>> knownPages =
      Caffeine.newBuilder()
          .maximumWeight(100_000)
          .<String, List<Page>>weigher((key, pages) -> 4 + pages.size())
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
    return List.of(PAGES, PYRAMID, IMAGE, FROM_MASTER, Captions.STEP, VideoCaptions.STEP);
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
    return listed(view, file).stream().map(Page::size).toList();
  }

  private List<Page> listed(View view, DigitalObject file) {
    Presentation listed = presentations.plan(view, file.pid(), PAGES, Map.of());
    List<Page> known = knownPages.getIfPresent(listed.key());
    if (known == null) {
      known = read(listed);
      knownPages.put(listed.key(), known);
    }
    return known;
  }

  private static List<Page> read(Presentation listed) {
    try (DiskCache.Lease sizes = listed.open()) {
      return Uncheck.get(() -> Files.readAllLines(sizes.path())).stream()
          .map(line -> line.split(" ", 3))
          .map(
              words ->
                  new Page(
                      new Size(Integer.parseInt(words[0]), Integer.parseInt(words[1])),
                      Boolean.parseBoolean(words[2])))
          .toList();
    }
  }

  private Page page(View view, DigitalObject file, ImageId id) {
    List<Page> pages = listed(view, file);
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
    Size size = page(view, file(view, id.pid()), id).size();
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
    Page page = page(view, file, id);
    ImageRequest.parse(String.join("/", path), page.size());
    return presentations.plan(
        view,
        file.pid(),
        page.pyramidal() ? FROM_MASTER : IMAGE,
        Map.of(PAGE.name(), Integer.toString(id.page()), PATH.name(), String.join("/", path)));
  }

  /**
   * Returns the Link header, with the canonical address, for a request that {@link #image} accepts.
   */
  @Internal
  public String links(View view, ImageId id, List<String> path, URI base) {
    Size size = page(view, file(view, id.pid()), id).size();
    String canonical =
        ImageRequest.parse(String.join("/", path), size).canonical(size).replace("^", "%5E");
    return PROFILE_LINK + ", <" + url(base, id) + "/" + canonical + ">;rel=\"canonical\"";
  }

  /**
   * Plans the pyramids that requests for the pages of a FILE would wait for.
   *
   * @throws HomburgException as UNPROCESSABLE if the file cannot be read
   */
  @Internal
  public List<Presentation> pyramids(View view, DigitalObject file) {
    List<Page> pages = listed(view, file);
    return IntStream.rangeClosed(1, pages.size())
        .filter(number -> !pages.get(number - 1).pyramidal())
        .mapToObj(
            number ->
                presentations.plan(
                    view, file.pid(), PYRAMID, Map.of(PAGE.name(), Integer.toString(number))))
        .toList();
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
          List<TiffPage> tiff =
              file.mediaType().equals("image/tiff") ? TiffPage.allOf(file.path()) : List.of();
          List<String> lines = new ArrayList<>();
          for (int i = 0; i < pages.size(); i++) {
            boolean pyramidal =
                !tiff.isEmpty()
                    && pages.get(i).pixels() <= tools.limits().get(Limit.PIXELS)
                    && TiffPyramid.isOne(tiff.get(i));
            lines.add(pages.get(i).width() + " " + pages.get(i).height() + " " + pyramidal);
          }
          Files.write(target, lines);
        });
  }

  private static Rendering planPyramid(Source source, Arguments arguments) {
    Input file = source.content().orElseThrow();
    int page = arguments.number(PAGE);
    return new Rendering(
        Datastream.UNKNOWN_TYPE,
        (target, tools) -> tools.pictures().pyramid(file.path(), file.mediaType(), page, target));
  }

  private static Rendering planImage(Source source, Arguments arguments) {
    Input pyramid = source.intermediate(PYRAMID, Map.of(PAGE.name(), arguments.text(PAGE)));
    return cut(() -> new TilePyramid(pyramid.path()), arguments.text(PATH));
  }

  private static Rendering planFromMaster(Source source, Arguments arguments) {
    Input master = source.content().orElseThrow();
    return cut(() -> new TiffPyramid(master.path(), arguments.number(PAGE)), arguments.text(PATH));
  }

  private static Rendering cut(IOSupplier<Pyramid> opener, String path) {
    boolean png = path.endsWith(".png");
    return new Rendering(
        png ? "image/png" : "image/jpeg",
        (target, tools) -> {
          try (Pyramid pyramid = opener.get()) {
            ImageRequest request = ImageRequest.parse(path, pyramid.size());
            Pyramid.Tone tone = Pyramid.Tone.of(request.quality());
            pyramid.cut(
                request.region(), request.size(), request.orientation().exif(), tone, png, target);
          } catch (IOException | RuntimeException damaged) {
            throw DecodingErrors.because("The image", damaged);
          }
        });
  }
}
