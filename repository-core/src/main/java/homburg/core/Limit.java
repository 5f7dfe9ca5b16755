package homburg.core;

import java.util.Locale;

/** A bound on input or work that an operator can set. */
public enum Limit {
  UPLOAD_BYTES(1L << 40, "Size of one uploaded file"),
  RDF_BYTES(16L << 20, "Size of an RDF document, a query or an update"),
  RDF_STATEMENTS(100_000, "Statements in one RDF document or one object"),
  RDF_NESTING(64, "Depth of nested blank nodes"),
  BATCH_PARTS(1_000, "Parts of one multipart request"),
  PIXELS(1_000_000_000, "Pixels of one image or video frame"),
  EXPANDED_BYTES(1L << 30, "Bytes unpacked from one archive, such as a docx"),
  SEARCHED_BYTES(64L << 20, "Text of one file that can be searched"),
  QUERY_SECONDS(30, "Time of one SPARQL query or update, or of one search"),
  RESULT_BYTES(64L << 20, "Size of one query result"),
  PROCESS_SECONDS(3_600, "Time of one ffmpeg run, or of reading one office document"),
  CACHE_BYTES(10L << 30, "Size of the presentation cache"),
  COPY_BYTES(10L << 30, "Size of the local copies of files in S3"),
  RESERVE_BYTES(64L << 20, "Free disk space below which writes are refused"),
  STYLESHEET_SECONDS(30, "Time of one XSLT stylesheet, with its compiling"),
  OBJECT_BYTES(16L << 20, "Size of the statements of one object");

  private final long standard;
  private final String meaning;

  Limit(long standard, String meaning) {
    this.standard = standard;
    this.meaning = meaning;
  }

  /** Returns the value that is in force unless the operator sets another. */
  public long standard() {
    return standard;
  }

  /** Returns a phrase that tells an operator what is limited. */
  public String meaning() {
    return meaning;
  }

  /** Returns the name by which an operator sets it, such as {@code upload-bytes}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
