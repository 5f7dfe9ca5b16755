package homburg.http;

import homburg.access.Caller;
import homburg.access.Level;
import homburg.annotations.Internal;
import homburg.core.HomburgException;
import homburg.iiif.ImageId;
import homburg.iiif.ImageService;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.ObjectGraph;
import homburg.objects.Pid;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.repository.Repository;
import homburg.repository.View;
import homburg.syntax.RdfFormat;
import homburg.users.Logins;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.io.RetainableByteBuffer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Answers the commonest reads ahead of the servlet layer and Jersey, which take longer than those
 * reads themselves: Turtle, and small datastreams, cached presentations and tiles. It makes the
 * same checks of rights. Whatever is refused, conditional, large or not yet cached goes on to the
 * routes.
 */
@Internal
public final class FastReadHandler extends Handler.Wrapper {
  static final int LARGEST = 512 * 1024;
  private static final String TURTLE = RdfFormat.TURTLE.mediaType();
  private static final Set<HttpHeader> FOR_THE_ROUTES =
      EnumSet.of(
          HttpHeader.RANGE, HttpHeader.IF_MATCH, HttpHeader.IF_NONE_MATCH, HttpHeader.COOKIE);

  private final Repository repository;
  private final Logins logins;
  private final Presentations presentations;
  private final ImageService images;
  private final Metrics metrics;
  private final String prefix;
  private final @Nullable URI baseUrl;

  /** {@code sent} is run when the body is no longer needed. */
  private record Answer(
      String route,
      String mediaType,
      String tag,
      Map<String, String> headers,
      ByteBuffer body,
      Runnable sent) {}

  public FastReadHandler(
      Repository repository,
      Logins logins,
      Presentations presentations,
      ImageService images,
      Metrics metrics,
      SiteSettings site) {
    this.repository = repository;
    this.logins = logins;
    this.presentations = presentations;
    this.images = images;
    this.metrics = metrics;
    baseUrl = site.baseUrl();
    prefix = site.baseUrl() == null ? "/" : site.baseUrl().getRawPath();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    String asked = request.getHttpURI().getPath();
    if (!request.getMethod().equals("GET")
        || asked.length() < 2
        || !(asked.contains("/objects/") || asked.contains("/iiif/image/"))
        || !isPlain(request.getHeaders(), asked)) {
      return super.handle(request, response, callback);
    }
    long began = System.nanoTime();
    String path = asked.substring(asked.startsWith(prefix) ? prefix.length() : 1);
    String authorization = request.getHeaders().get(HttpHeader.AUTHORIZATION);
    Optional<Answer> found;
    try {
      repository.catchUp();
      found =
          caller(authorization)
              .flatMap(caller -> answer(repository.view(caller), path.split("/", -1), request));
    } catch (HomburgException forTheRoutesToTell) {
      found = Optional.empty();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(FastReadHandler.class)
          .warn("A read goes on to the routes after a failure", e);
      found = Optional.empty();
    }
    if (found.isEmpty()) {
      return super.handle(request, response, callback);
    }
    Answer answer = found.get();
    HttpFields.Mutable headers = response.getHeaders();
    headers
        .add(HttpHeader.CONTENT_TYPE, answer.mediaType())
        .add(HttpHeader.ETAG, Preconditions.quote(answer.tag()));
    answer.headers().forEach(headers::add);
    ResponseHeadersFilter.add(
        headers::add,
        answer.mediaType(),
        authorization != null,
        answer.headers().containsKey(Download.ACCEPT_RANGES));
    metrics.recordFastRead(answer.route(), System.nanoTime() - began);
    response.write(true, answer.body(), Callback.from(answer.sent(), callback));
    return true;
  }

  private static boolean isPlain(HttpFields headers, String path) {
    for (HttpField header : headers) {
      if (FOR_THE_ROUTES.contains(header.getHeader())) {
        return false;
      }
    }
    return path.indexOf('%') < 0 && path.indexOf(';') < 0;
  }

  private Optional<Caller> caller(@Nullable String authorization) {
    if (authorization == null) {
      return Optional.of(Caller.PUBLIC);
    }
    return authorization.startsWith("Bearer ")
        ? logins.owner(authorization.substring("Bearer ".length()))
        : Optional.empty();
  }

  private Optional<Answer> answer(View view, String[] path, Request request) {
    boolean ofObject = path[0].equals("objects");
    if (ofObject && path.length == 4 && path[2].equals("disseminators")) {
      return presentation(view, path[1], path[3], request);
    }
    if (request.getHttpURI().getQuery() != null) {
      return Optional.empty();
    }
    if (ofObject && path.length == 2) {
      String accept = request.getHeaders().get(HttpHeader.ACCEPT);
      return accept == null || accept.equals(TURTLE) || accept.equals("*/*")
          ? Optional.of(turtle(view.require(new Pid(path[1]), Level.DISCOVER)))
          : Optional.empty();
    }
    if (ofObject && path.length == 4 && path[2].equals("datastreams")) {
      return datastream(view.require(new Pid(path[1]), Level.DOWNLOAD), path[3], request);
    }
    if (path.length == 7 && path[0].equals("iiif") && path[1].equals("image")) {
      return tile(view, path[2], List.of(path).subList(3, 7), request);
    }
    return Optional.empty();
  }

  private Optional<Answer> presentation(View view, String pid, String name, Request request) {
    Optional<Map<String, String>> arguments = arguments(request.getHttpURI().getQuery());
    if (arguments.isEmpty()) {
      return Optional.empty();
    }
    Presentation presentation = presentations.plan(view, new Pid(pid), name, arguments.get());
    return cached("/objects/{pid}/disseminators/{name}", presentation, Map.of(), request);
  }

  /** The caller's right to download must have been checked on this very version of the object. */
  private Optional<Answer> datastream(DigitalObject object, String id, Request request) {
    Optional<Datastream> datastream = object.datastream(id).filter(found -> !found.isForStaff());
    Datastream.Stored bytes = datastream.flatMap(Datastream::stored).orElse(null);
    if (bytes == null || bytes.size() > LARGEST) {
      return Optional.empty();
    }
    return file(
        "/objects/{pid}/datastreams/{id}",
        repository.holdings().content(object.pid(), bytes),
        bytes.size(),
        datastream.get().mediaType(),
        bytes.digest(),
        Download.headersOf(datastream.get()),
        request);
  }

  private Optional<Answer> tile(
      View view, String identifier, List<String> parameters, Request request) {
    String[] pidAndPage = identifier.split(",", 2);
    if (pidAndPage.length == 2 && !pidAndPage[1].matches("[0-9]{1,9}")) {
      return Optional.empty();
    }
    int page = pidAndPage.length == 1 ? 1 : Integer.parseInt(pidAndPage[1]);
    ImageId id = new ImageId(new Pid(pidAndPage[0]), page);
    Presentation tile = images.image(view, id, parameters);
    URI base =
        baseUrl != null ? baseUrl : HttpURI.build(request.getHttpURI(), "/", null, null).toURI();
    return cached(
        "/iiif/image/{pid}/{region}/{size}/{rotation}/{name}",
        tile,
        Map.of("Link", images.links(view, id, parameters, base)),
        request);
  }

  /** Empty if there is anything to decode, or a name is repeated. */
  private static Optional<Map<String, String>> arguments(@Nullable String query) {
    Map<String, String> arguments = new HashMap<>();
    for (String pair : query == null ? new String[0] : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2
          || pair.indexOf('%') >= 0
          || pair.indexOf('+') >= 0
          || arguments.put(parts[0], parts[1]) != null) {
        return Optional.empty();
      }
    }
    return Optional.of(arguments);
  }

  private static Answer turtle(DigitalObject object) {
    byte[] text = RdfFormat.TURTLE.write(ObjectGraph.of(object)).getBytes(StandardCharsets.UTF_8);
    return new Answer(
        "/objects/{pid}",
        TURTLE + "; charset=UTF-8",
        Preconditions.tag(Preconditions.prefix(object), text),
        Map.of(),
        ByteBuffer.wrap(text),
        () -> {});
  }

  private static Optional<Answer> cached(
      String route, Presentation presentation, Map<String, String> headers, Request request) {
    return presentation
        .ifCached(LARGEST)
        .flatMap(
            lease -> {
              try (lease) {
                return file(
                    route,
                    lease.path(),
                    lease.size(),
                    presentation.mediaType(),
                    presentation.key(),
                    headers,
                    request);
              }
            });
  }

  private static Optional<Answer> file(
      String route,
      Path file,
      long size,
      String mediaType,
      String tag,
      Map<String, String> headers,
      Request request) {
    if (size > LARGEST) {
      return Optional.empty();
    }
    RetainableByteBuffer pooled =
        request.getComponents().getByteBufferPool().acquire((int) size, true);
    ByteBuffer bytes = pooled.getByteBuffer().clear().limit((int) size);
    try (FileChannel in = FileChannel.open(file)) {
      IOUtils.readFully(in, bytes);
    } catch (IOException e) {
      pooled.release();
      return Optional.empty();
    }
    Map<String, String> all = new HashMap<>(headers);
    all.put(Download.ACCEPT_RANGES, "bytes");
    return Optional.of(new Answer(route, mediaType, tag, all, bytes.flip(), pooled::release));
  }
}
