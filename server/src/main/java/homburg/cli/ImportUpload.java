package homburg.cli;

import com.fasterxml.jackson.databind.JsonNode;
import homburg.commands.FormBody;
import homburg.commands.ServerClient;
import homburg.commands.Terminal;
import homburg.core.HomburgException;
import homburg.core.Workers;
import homburg.imports.ImportFormat;
import homburg.imports.ImportOptions;
import homburg.imports.Parcel;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Sends the input of an import, and packs it into a zip on the way. If packing fails the request
 * breaks off, so a part is never taken for the whole.
 */
record ImportUpload(
    Path input, ImportFormat format, ImportOptions options, Map<String, String> fields) {
  /** Posts it to a path, and returns the job that the server has started. */
  JsonNode send(ServerClient client, String path) throws IOException {
    PipedOutputStream out = new PipedOutputStream();
    Consumer<String> status = Terminal.status(client.err());
    try (Workers packer = new Workers("pack", 1);
        PipedInputStream pipe = new PipedInputStream(out, 1 << 20)) {
      CompletableFuture<Boolean> packed = packer.start(() -> pack(out, status));
      try {
        return client.post(client.request(path), form(failingUnless(packed, pipe)));
      } catch (HomburgException | UncheckedIOException e) {
        if (packed.isCompletedExceptionally()) {
          // This throws the failure of the packing, which is why the request broke off.
          Workers.await(packed);
        }
        throw e;
      }
    }
  }

  private boolean pack(OutputStream out, Consumer<String> status) {
    try (OutputStream buffered = new BufferedOutputStream(out, 1 << 18)) {
      Parcel.write(
          input,
          format,
          options,
          buffered,
          bytes -> status.accept("sending: " + (bytes >> 20) + " MiB"));
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The pipe, whose end is an error unless the packing has succeeded. */
  private static InputStream failingUnless(CompletableFuture<Boolean> packed, InputStream pipe) {
    return new ProxyInputStream(pipe) {
      @Override
      protected void afterRead(int count) throws IOException {
        if (count < 0 && !packed.exceptionally(failure -> false).join()) {
          throw new IOException("The input could not be packed");
        }
      }
    };
  }

  private FormBody form(InputStream zip) {
    FormBody form = new FormBody();
    fields.forEach(form::field);
    return form.part(
        "file", "; filename=\"input.zip\"", HttpRequest.BodyPublishers.ofInputStream(() -> zip));
  }
}
