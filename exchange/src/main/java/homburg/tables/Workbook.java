package homburg.tables;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** A file of sheets, in which each cell is read as the text that it would have in a clean CSV. */
interface Workbook {
  record Sheet(int index, String name, boolean isVisible) {}

  /** The sheets that have any text, in their order. */
  List<Sheet> sheets();

  /** Reads the rows of a sheet for as long as they are wanted. */
  void read(Sheet sheet, Predicate<Row> wantsMore);

  /**
   * Opens an .xlsx or an .ods.
   *
   * @throws HomburgException as INVALID if it is neither, or as TOO_LARGE
   */
  static Workbook open(Path file, Limits limits) {
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      // By unpacking, because an entry may lie about its size.
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          size += IOUtils.skip(in, limits.get(Limit.EXPANDED_BYTES) - size + 1);
        }
        limits.check(Limit.EXPANDED_BYTES, size, "What the workbook unpacks to");
      }
      return zip.getEntry(OdsWorkbook.CONTENT) == null
          ? new XlsxWorkbook(file)
          : new OdsWorkbook(file, limits);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static HomburgException unreadable(Exception cause) {
    return new HomburgException(
        Reason.INVALID,
        "This cannot be read as an .xlsx or .ods workbook. Save it again, without a password.",
        cause);
  }
}
