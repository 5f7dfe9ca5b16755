package homburg.disseminators.text;

import homburg.bounds.WorkerMessage;
import homburg.bounds.WorkerProcess;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.identification.ZipFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Takes the text of office documents and e-mail with Tika's parsers. They run in another process,
 * because they hold whole documents in memory and cannot be interrupted.
 */
final class OfficeText {
  private static final Pattern MEDIA_TYPES =
      Pattern.compile(
          "message/rfc822|application/(rtf|msword|mbox|epub\\+zip|vnd\\.(ms-(excel|powerpoint|outlook).*"
              + "|openxmlformats-officedocument\\.(spreadsheetml|presentationml)\\..*"
              + "|oasis\\.opendocument\\.(text|spreadsheet|presentation)(-.*)?))");

  private OfficeText() {}

  static boolean reads(String mediaType) {
    return MEDIA_TYPES.matcher(mediaType).matches();
  }

  static void write(Path file, String mediaType, Path target, Limits limits) throws IOException {
    requireRoom(file, limits);
    WorkerProcess worker = WorkerProcess.takeWithAllLibraries(OfficeTextWorker.class);
    WorkerMessage outcome = null;
    try {
      worker.endAfter(limits.get(Limit.PROCESS_SECONDS));
      worker.send(
          new WorkerMessage(
              WorkerMessage.Kind.EXTRACT,
              file.toAbsolutePath().toString(),
              mediaType,
              target.toAbsolutePath().toString(),
              Long.toString(limits.get(Limit.EXPANDED_BYTES))));
      outcome = worker.receive();
    } catch (IOException ended) {
      boolean outOfMemory = worker.ranOutOfMemory();
      if (!worker.cancelDeadline()) {
        throw limits.exceeded(Limit.PROCESS_SECONDS, Reason.UNPROCESSABLE, "Reading the document");
      }
      throw new IOException(
          outOfMemory
              ? "it needs more than " + WorkerProcess.HEAP_MIB + " MiB of memory"
              : "its reader stopped");
    } finally {
      if (outcome == null) {
        worker.end();
      } else {
        worker.release();
      }
    }
    if (outcome.kind() == WorkerMessage.Kind.TOO_LARGE) {
      throw limits.exceeded(Limit.EXPANDED_BYTES, Reason.UNPROCESSABLE, "The text of the document");
    }
    if (outcome.kind() == WorkerMessage.Kind.FAILED) {
      throw new IOException(outcome.first());
    }
  }

  /** Refuses a zip file whose parts with text are too large once they are unpacked. */
  private static void requireRoom(Path file, Limits limits) throws IOException {
    try (ZipFile zip = ZipFiles.open(file)) {
      long bytes =
          zip.stream()
              .filter(part -> part.getName().matches("(?i).*\\.(xml|x?html?)"))
              .mapToLong(ZipEntry::getSize)
              .sum();
      if (bytes > limits.get(Limit.EXPANDED_BYTES)) {
        throw limits.exceeded(Limit.EXPANDED_BYTES, Reason.UNPROCESSABLE, "The unpacked document");
      }
    } catch (ZipException notPacked) {
      // Its parser says what is wrong with one that should be a zip file.
    }
  }
}
