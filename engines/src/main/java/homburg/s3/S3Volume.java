package homburg.s3;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Disk;
import homburg.journal.Commit;
import homburg.objects.Datastream;
import homburg.objects.Ranges;
import homburg.ocfl.ObjectFolder;
import homburg.ocfl.StorageRoot;
import homburg.ocfl.Volume;
import io.ocfl.aws.OcflS3Client;
import io.ocfl.core.storage.cloud.CloudClient;
import io.ocfl.core.storage.cloud.CloudStorage;
import io.ocfl.core.storage.cloud.KeyNotFoundException;
import io.ocfl.core.storage.cloud.ListResult;
import io.ocfl.core.storage.common.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.http.SdkHttpRequest;
import software.amazon.awssdk.http.async.SdkAsyncHttpClient;
import software.amazon.awssdk.http.nio.netty.NettyNioAsyncHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3AsyncClient;
import software.amazon.awssdk.services.s3.S3AsyncClientBuilder;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;
import software.amazon.awssdk.transfer.s3.S3TransferManager;

/**
 * The storage root under {@code ocfl/} of a {@link Bucket}, with the large files of changes on
 * their way under {@code staged/}.
 *
 * <p>It counts on a listing showing every finished write. The SDK tries each request again, and
 * sends or copies a large file in parts, sized so that there are at most 10,000.
 */
final class S3Volume implements Volume {
  private static final String ROOT = "ocfl/";
  private static final String STAGED = "staged/";
  private static final int CONNECTIONS = 256;
  private static final int PARTS_AT_ONCE = 16;

  private final Bucket bucket;
  private final Copies copies;
  private final SdkAsyncHttpClient http =
      NettyNioAsyncHttpClient.builder().maxConcurrency(CONNECTIONS).build();

  /**
   * The SDK starts all parts of a copy at once. They wait for a few connections of their own, and
   * hold no small request up.
   */
  private final SdkAsyncHttpClient httpForParts =
      NettyNioAsyncHttpClient.builder()
          .maxConcurrency(PARTS_AT_ONCE)
          .maxPendingConnectionAcquires(1_000_000)
          .connectionAcquisitionTimeout(Duration.ofDays(1))
          .readTimeout(Duration.ofMinutes(5))
          .build();

  private final S3AsyncClient plain;
  private final S3AsyncClient inParts;
  private final S3TransferManager transfers;

  /**
   * For all but large copies, which alone need {@link #copier}. Its names start with {@link #ROOT}
   * or {@link #STAGED}.
   */
  private final CloudClient client;

  private final CloudClient copier;

  S3Volume(Bucket bucket, Copies copies) {
    this.bucket = bucket;
    this.copies = copies;
    plain = builder().build();
    inParts = builder().httpClient(httpForParts).multipartEnabled(true).build();
    transfers = S3TransferManager.builder().s3Client(inParts).build();
    client = client(plain, "");
    copier = client(inParts, "");
    try {
      if (!client.bucketExists()) {
        throw new HomburgException(
            Reason.CONFLICT, "There is no bucket " + bucket.name() + ". Make it first.");
      }
    } catch (RuntimeException e) {
      close();
      throw e instanceof HomburgException
          ? e
          : new HomburgException(
              Reason.UNAVAILABLE,
              bucket.address()
                  + " cannot be reached ("
                  + ExceptionUtils.getRootCause(e).getMessage()
                  + "). Check the endpoint, the region and the keys.",
              e);
    }
  }

  private S3AsyncClientBuilder builder() {
    return S3AsyncClient.builder()
        .httpClient(http)
        .region(Region.of(bucket.region()))
        .credentialsProvider(bucket.credentials())
        .endpointOverride(bucket.endpoint())
        .forcePathStyle(bucket.endpoint() != null)
        .overrideConfiguration(more -> more.addExecutionInterceptor(new Plain()));
  }

  /** Other stores refuse a header with which the SDK tells Amazon's the size of all the parts. */
  private final class Plain implements ExecutionInterceptor {
    @Override
    public SdkHttpRequest modifyHttpRequest(
        Context.ModifyHttpRequest request, ExecutionAttributes attributes) {
      return bucket.endpoint() == null
          ? request.httpRequest()
          : request.httpRequest().toBuilder().removeHeader("x-amz-mp-object-size").build();
    }
  }

  private CloudClient client(S3AsyncClient s3, String folder) {
    return OcflS3Client.builder()
        .s3Client(s3)
        .transferManager(transfers)
        .bucket(bucket.name())
        .repoPrefix(bucket.prefix(folder))
        .build();
  }

  /** Empty if there is no such key. */
  private <T> Optional<T> find(Supplier<T> request) {
    try {
      return Optional.of(request.get());
    } catch (KeyNotFoundException e) {
      return Optional.empty();
    } catch (RuntimeException e) {
      throw outage(e);
    }
  }

  private <T> T ask(Supplier<T> request) {
    return find(request)
        .orElseThrow(() -> outage(new IllegalStateException("a key or the bucket is missing")));
  }

  private HomburgException outage(Exception cause) {
    LoggerFactory.getLogger(S3Volume.class)
        .warn("{} fails: {}", bucket.address(), ExceptionUtils.getRootCause(cause).toString());
    // Without its cause, which others would take for a fault of their own disk.
    return new HomburgException(
        Reason.UNAVAILABLE, "The object store does not answer. Try again shortly.");
  }

  @Override
  public String address() {
    return bucket.address();
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public void establish(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .sorted(Comparator.comparing(each -> each.endsWith(StorageRoot.MARKER)))
              .toList()) {
        replace(folder.relativize(file).toString().replace('\\', '/'), file);
      }
    }
    Disk.deleteTree(folder);
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    try {
      return Optional.of(ranges(name).readAll());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public Ranges ranges(String name) {
    return (start, length) ->
        new ProxyInputStream(
            find(() -> open(ROOT + name, start, length))
                .orElseThrow(() -> new NoSuchFileException(name))) {
          @Override
          protected void handleIOException(IOException e) {
            throw outage(e);
          }

          @Override
          public int read(byte[] buffer, int offset, int most) throws IOException {
            try {
              return super.read(buffer, offset, most);
            } catch (RuntimeException e) {
              throw e instanceof HomburgException ? e : outage(e);
            }
          }

          @Override
          public int read(byte[] buffer) throws IOException {
            return read(buffer, 0, buffer.length);
          }
        };
  }

  private InputStream open(String key, long start, long length) {
    if (start == 0 && length == Long.MAX_VALUE) {
      return client.downloadStream(key);
    }
    try {
      return length == 0
          ? InputStream.nullInputStream()
          : client.downloadStreamRange(
              key, "bytes=" + start + "-" + (length == Long.MAX_VALUE ? "" : start + length - 1));
    } catch (RuntimeException e) {
      if (e.getCause() instanceof S3Exception beyondTheEnd && beyondTheEnd.statusCode() == 416) {
        return InputStream.nullInputStream();
      }
      throw e;
    }
  }

  @Override
  public OptionalLong size(String name) {
    return find(() -> client.head(ROOT + name).getContentLength()).stream()
        .mapToLong(size -> size)
        .findFirst();
  }

  @Override
  public Path file(String name, Datastream.Stored bytes) throws IOException {
    return copies.get(bytes, ranges(name));
  }

  @Override
  public void dropCopies() {
    copies.clear();
  }

  @Override
  public boolean hasFolder(String name) {
    return ask(() -> client.directoryExists(ROOT + name));
  }

  @Override
  public List<String> list(String folder) {
    ListResult found = ask(() -> client.listDirectory(ROOT + folder));
    return Stream.concat(
            found.getObjects().stream().map(ListResult.ObjectListing::getKeySuffix),
            found.getDirectories().stream().map(ListResult.DirectoryListing::getName))
        .toList();
  }

  /** ocfl-java would list each folder by itself, or hold all keys in memory. */
  private Stream<List<S3Object>> pages(String folder, String after) {
    Function<@Nullable String, ListObjectsV2Response> page =
        token ->
            ask(
                () ->
                    plain
                        .listObjectsV2(
                            request ->
                                request
                                    .bucket(bucket.name())
                                    .prefix(bucket.prefix(folder))
                                    .startAfter(
                                        after.isEmpty() ? null : bucket.prefix(folder) + after)
                                    .continuationToken(token))
                        .join());
    return Stream.iterate(
            page.apply(null),
            Objects::nonNull,
            last ->
                Boolean.TRUE.equals(last.isTruncated())
                    ? page.apply(last.nextContinuationToken())
                    : null)
        .map(ListObjectsV2Response::contents);
  }

  @Override
  public Iterator<String> objectsAfter(String name) {
    Pattern inObject =
        Pattern.compile(
            Pattern.quote(bucket.prefix(ROOT))
                + "(?!extensions/)((?:[^/]+/){"
                + ObjectFolder.LEVELS
                + "}[^/]+)/");
    AtomicReference<String> last = new AtomicReference<>(name);
    return pages(ROOT, name)
        .flatMap(List::stream)
        .map(object -> inObject.matcher(object.key()))
        .filter(Matcher::lookingAt)
        .map(key -> key.group(1))
        .filter(folder -> !folder.equals(last.getAndSet(folder)))
        .iterator();
  }

  private static String staged(Commit.Linked file) {
    return STAGED + file.path().getFileName();
  }

  @Override
  public void write(String name, Commit.Bytes bytes) {
    if (bytes instanceof Commit.Inline inline) {
      byte[] content = new byte[inline.bytes().remaining()];
      inline.bytes().duplicate().get(content);
      overwrite(name, content);
    } else if (bytes instanceof Commit.Linked linked
        && find(() -> copier.copyObject(staged(linked), ROOT + name)).isEmpty()) {
      if (!Files.exists(linked.path())) {
        throw new HomburgException(
            Reason.DAMAGED, "The file " + staged(linked) + " is missing from " + address() + ".");
      }
      replace(name, linked.path());
    }
  }

  @Override
  public void overwrite(String name, byte[] bytes) {
    ask(() -> client.uploadBytes(ROOT + name, bytes, null));
  }

  @Override
  public void replace(String name, Path good) {
    ask(() -> client.uploadFile(good, ROOT + name));
  }

  /** One at a time, because S3 answers a deletion of many with 200 even if some stay. */
  @Override
  public void deleteTree(String folder) {
    pages(ROOT + folder + "/", "")
        .flatMap(List::stream)
        .map(S3Object::key)
        .toList()
        .forEach(this::delete);
  }

  private void delete(String key) {
    ask(() -> plain.deleteObject(request -> request.bucket(bucket.name()).key(key)).join());
  }

  @Override
  public void stage(Commit.Linked file, Path bytes) {
    ask(() -> client.uploadFile(bytes, staged(file)));
  }

  @Override
  public void unstage(Commit.Linked file) {
    delete(bucket.prefix(staged(file)));
  }

  @Override
  public void unstageBefore(Instant moment) {
    pages(STAGED, "")
        .flatMap(List::stream)
        .filter(object -> object.lastModified().isBefore(moment))
        .map(S3Object::key)
        .toList()
        .forEach(this::delete);
  }

  @Override
  public Storage storage() {
    return new CloudStorage(client(plain, ROOT));
  }

  @Override
  public void close() {
    try (http;
        httpForParts;
        plain;
        inParts;
        transfers) {
      copies.clear();
    }
  }
}
