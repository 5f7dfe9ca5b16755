package homburg.mods;

import homburg.core.HomburgException;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.syntax.SafeXml;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import org.w3c.dom.Element;

/**
 * An object as MODS: its own record while that is current, or else one made from its statements.
 */
public final class ModsPresentation implements Disseminator {
  @Override
  public String name() {
    return "MODS";
  }

  @Override
  public String description() {
    return "The description as MODS: the object's own record while that is current.";
  }

  @Override
  public boolean accepts(Source source) {
    return true;
  }

  @Override
  public Rendering plan(Source source, Arguments arguments) {
    DigitalObject object = source.object();
    Optional<Input> own = currentRecord(object).flatMap(record -> source.datastream(record.id()));
    return new Rendering(
        "application/xml",
        (target, tools) -> {
          Optional<Path> file = own.map(Input::path).filter(path -> element(path).isPresent());
          if (file.isPresent()) {
            // White space before the declaration would make it unreadable for others.
            try (InputStream in = SafeXml.tolerant(Files.newInputStream(file.get()))) {
              Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
            }
          } else {
            Files.writeString(target, ModsWriter.write(object.description()));
          }
        });
  }

  /**
   * The same as text, to be put into another document.
   *
   * @param mayHaveOwn whether the caller may be given more than the description says
   */
  public static String text(DigitalObject object, Holdings holdings, boolean mayHaveOwn) {
    return currentRecord(object)
        .filter(record -> mayHaveOwn)
        .flatMap(record -> element(holdings.content(object.pid(), record.stored().orElseThrow())))
        .map(XmlFragments::of)
        .orElseGet(() -> ModsWriter.write(object.description()));
  }

  private static Optional<Datastream> currentRecord(DigitalObject object) {
    return ModsRecord.datastreamOf(object)
        .filter(record -> !ModsStatements.isEditedSince(object.description(), record));
  }

  private static Optional<Element> element(Path file) {
    try {
      return ModsRecord.read(file).element();
    } catch (HomburgException e) {
      return Optional.empty();
    }
  }
}
