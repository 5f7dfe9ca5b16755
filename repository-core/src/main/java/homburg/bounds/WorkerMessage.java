package homburg.bounds;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * What the server and a {@link WorkerProcess} send each other over the worker's standard streams.
 */
public record WorkerMessage(Kind kind, List<String> values) {
  /** What a message asks or tells. */
  public enum Kind {
    /** From the worker: it has started. */
    READY,
    /**
     * To the worker: the stylesheet's name, the input's path, the result's path, the most bytes of
     * the result, and then the name and value of each parameter.
     */
    TRANSFORM,
    /** To the worker: the path of a schema, and that of a document if one is to be checked. */
    VALIDATE,
    /**
     * To the worker: a document's path and media type, the path of its text, and the most
     * characters of that.
     */
    EXTRACT,
    /** From the worker: the name of a document that the stylesheet or the schema needs. */
    FIND,
    /** To the worker: the path of that document. */
    FOUND,
    /** From the worker: the result is written, or nothing is wrong. */
    DONE,
    /** From the worker: the result is beyond its limit. */
    TOO_LARGE,
    /** In either direction: why the work failed, or why a document is not to be had. */
    FAILED
  }

  public WorkerMessage(Kind kind, String... values) {
    this(kind, List.of(values));
  }

  public String first() {
    return values.get(0);
  }

  void writeTo(DataOutputStream out) throws IOException {
    out.writeUTF(kind.name());
    out.writeInt(values.size());
    for (String value : values) {
      byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.flush();
  }

  /** Throws an {@link java.io.EOFException} if the other process has ended. */
  static WorkerMessage readFrom(DataInputStream in) throws IOException {
    Kind kind = Kind.valueOf(in.readUTF());
    List<String> values = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      values.add(new String(bytes, StandardCharsets.UTF_8));
    }
    return new WorkerMessage(kind, values);
  }
}
