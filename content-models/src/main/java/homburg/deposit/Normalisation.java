package homburg.deposit;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Violation;
import homburg.disk.Disk;
import homburg.disk.Upload;
import homburg.objects.BuiltIn;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.repository.Repository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the preservation files that one object lacks. Closing deletes them from the spool. */
final class Normalisation implements AutoCloseable {
  private final Repository repository;
  private final Converter converter;
  private final List<Made> made = new ArrayList<>();
  private final List<Violation> warnings = new ArrayList<>();

  /** One of the object's files, stored or still on its way. */
  record Held(
      Pid pid, String name, Pid type, String mediaType, List<Pid> originals, Supplier<Path> path) {}

  /** A new file, and how it was made. */
  record Made(Pid original, Deposit.File file, String method) {}

  Normalisation(Repository repository, Converter converter) {
    this.repository = repository;
    this.converter = converter;
  }

  /**
   * The nearest model with {@code hb:preservedAs} decides: any of its types will do, and the first
   * is made.
   */
  List<Made> run(Pid object, List<Pid> models, List<Held> files) {
    Holdings holdings = repository.holdings();
    List<Pid> types =
        Inference.lineage(models, holdings::find).stream()
            .flatMap(model -> holdings.find(model).stream())
            .map(model -> model.description().targets(Hb.PRESERVED_AS))
            .filter(stated -> !stated.isEmpty())
            .findFirst()
            .orElse(List.of());
    Set<Pid> own = files.stream().map(Held::pid).collect(Collectors.toSet());
    List<Held> preserved = files.stream().filter(file -> types.contains(file.type())).toList();
    if (types.isEmpty()
        || preserved.stream().anyMatch(file -> Collections.disjoint(file.originals(), own))) {
      return made;
    }
    Pid type = types.get(0);
    List<Held> sources =
        files.stream().filter(file -> converter.converts(file.mediaType(), type)).toList();
    Set<Pid> convertible = sources.stream().map(Held::pid).collect(Collectors.toSet());
    for (Held source : sources) {
      // Images are pages, whatever their formats. Documents in different formats are the same text.
      boolean isCopy =
          !Collections.disjoint(source.originals(), convertible)
              || types.contains(source.type())
              || (!source.mediaType().matches("(image|audio|video)/.*")
                  && !source.mediaType().equals(sources.get(0).mediaType()));
      if (!isCopy
          && preserved.stream().noneMatch(file -> file.originals().contains(source.pid()))) {
        convert(object, source, type);
      }
    }
    return made;
  }

  private void convert(Pid object, Held source, Pid type) {
    String extension =
        repository
            .holdings()
            .find(type)
            .flatMap(definition -> definition.description().text(Hb.EXTENSION))
            .orElse("bin");
    AtomicReference<String> method = new AtomicReference<>("");
    try {
      Upload upload =
          repository
              .spool()
              .make(
                  target ->
                      method.set(
                          converter.convert(
                              source.path().get(), source.mediaType(), type, target)));
      made.add(
          new Made(
              source.pid(),
              new Deposit.File(Deposit.File.stem(source.name()) + "." + extension, upload),
              String.valueOf(method.get())));
    } catch (IOException e) {
      throw Disk.failure(e);
    } catch (HomburgException e) {
      if (e.reason() != Reason.UNPROCESSABLE) {
        throw e;
      }
      warnings.add(
          new Violation(
              object.value(),
              Prefixes.name(Hb.PRESERVED_AS),
              "asks for "
                  + type
                  + ", which cannot be made from "
                  + source.name()
                  + ": "
                  + e.getMessage(),
              BuiltIn.SB.value(),
              true));
    }
  }

  /** Why files could not be made, before the warnings of the change. */
  List<Violation> warningsAnd(List<Violation> others) {
    return Stream.concat(warnings.stream(), others.stream()).toList();
  }

  @Override
  public void close() {
    made.forEach(each -> each.file().upload().close());
  }
}
