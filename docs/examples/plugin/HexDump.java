package example;

import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Parameter;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;

/** The first bytes of any file, in hexadecimal. */
public final class HexDump implements Disseminator {
  private static final int MOST = 65_536;
  private static final Parameter.Count BYTES = new Parameter.Count("bytes", "How many", 1, 16);

  @Override
  public String name() {
    return "HEX_DUMP";
  }

  @Override
  public String description() {
    return "The first bytes of the file, in hexadecimal.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(BYTES);
  }

  @Override
  public boolean accepts(Source source) {
    return source.content().isPresent();
  }

  @Override
  public Rendering plan(Source source, Arguments arguments) {
    Input file = source.content().orElseThrow();
    int count = Math.min(MOST, arguments.number(BYTES));
    return new Rendering(
        "text/plain; charset=UTF-8",
        (target, tools) -> {
          try (InputStream in = Files.newInputStream(file.path())) {
            Files.writeString(target, HexFormat.ofDelimiter(" ").formatHex(in.readNBytes(count)));
          }
        });
  }
}
