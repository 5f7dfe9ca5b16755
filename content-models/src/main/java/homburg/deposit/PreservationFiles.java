package homburg.deposit;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Violation;
import homburg.disk.Disk;
import homburg.disk.Upload;
import homburg.files.FileTypes;
import homburg.files.Measurer;
import homburg.files.TechnicalRecord;
import homburg.identification.Identification;
import homburg.objects.BuiltIn;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Inference;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.repository.Repository;
import homburg.repository.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the preservation files that one object lacks. Closing deletes them from the spool. */
final class PreservationFiles implements AutoCloseable {
  private final Repository repository;
  private final Converter converter;
  private final List<NewFile> made = new ArrayList<>();
  private final List<Violation> warnings = new ArrayList<>();

  /** One of the object's files, which is stored or is part of the deposit. */
  record SourceFile(
      Pid pid, String name, Pid type, String mediaType, List<Pid> originals, Supplier<Path> path) {
    static SourceFile ofPlanned(PlannedObject plan, Measurer measurer) {
      Deposit.File file = Objects.requireNonNull(plan.file());
      Identification found = measurer.identify(file.upload(), file.name());
      return new SourceFile(
          plan.pid(),
          file.name(),
          typeOf(
              FileTypes.of(found),
              found.mediaType(),
              () -> found.properties().contains(new Identification.Property("codec", "ffv1"))),
          found.mediaType(),
          plan.targets(Hb.HAS_ORIGINAL),
          file.upload()::path);
    }

    /** Empty for a FILE that has no content or no file type. */
    static Optional<SourceFile> ofStored(DigitalObject file, View view, Holdings holdings) {
      Datastream content = file.datastream(Datastream.CONTENT).orElse(null);
      List<Pid> types = file.description().targets(Hb.IS_FILE_TYPE);
      if (content == null || types.isEmpty()) {
        return Optional.empty();
      }
      return Optional.of(
          new SourceFile(
              file.pid(),
              content.fileName().isEmpty() ? file.title() : content.fileName(),
              typeOf(
                  types.get(0),
                  content.essence(),
                  () -> "ffv1".equals(TechnicalRecord.of(file, holdings).get("codec"))),
              content.essence(),
              file.description().targets(Hb.HAS_ORIGINAL),
              () -> view.content(file.pid(), requireStored(content))));
    }

    /**
     * A Matroska file has one file type whatever its codec, but counts here as FFV1 if it holds
     * that.
     */
    private static Pid typeOf(Pid fileType, String mediaType, BooleanSupplier isFfv1) {
      return mediaType.equals("video/x-matroska") && isFfv1.getAsBoolean()
          ? new Pid("filetype:FFV1")
          : fileType;
    }

    private static Datastream.Stored requireStored(Datastream content) {
      return content
          .stored()
          .orElseThrow(() -> new HomburgException(Reason.UNPROCESSABLE, "It is held by URL."));
    }
  }

  /** A new file, and how it was made. */
  record NewFile(Pid original, Deposit.File file, String method) {}

  PreservationFiles(Repository repository, Converter converter) {
    this.repository = repository;
    this.converter = converter;
  }

  /**
   * Makes the files that the nearest model with {@code hb:preservedAs} asks for. An existing file
   * of any type that it names will do; otherwise one of the first type is made.
   */
  List<NewFile> makeMissing(Pid object, List<Pid> models, List<SourceFile> files) {
    return makeMissingAs(object, typesOf(models), files);
  }

  /** The file types that the nearest model with {@code hb:preservedAs} names. */
  List<Pid> typesOf(List<Pid> models) {
    Holdings holdings = repository.holdings();
    return Inference.lineage(models, holdings::find).stream()
        .flatMap(model -> holdings.find(model).stream())
        .map(model -> model.description().targets(Hb.PRESERVED_AS))
        .filter(stated -> !stated.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Makes files of the first of some types, unless there are files of any of them. */
  List<NewFile> makeMissingAs(Pid object, List<Pid> types, List<SourceFile> files) {
    Set<Pid> own = files.stream().map(SourceFile::pid).collect(Collectors.toSet());
    List<SourceFile> preserved =
        files.stream().filter(file -> types.contains(file.type())).toList();
    if (types.isEmpty()
        || preserved.stream().anyMatch(file -> Collections.disjoint(file.originals(), own))) {
      return made;
    }
    Pid type = types.get(0);
    List<SourceFile> sources =
        files.stream().filter(file -> converter.converts(file.mediaType(), type)).toList();
    Set<Pid> convertible = sources.stream().map(SourceFile::pid).collect(Collectors.toSet());
    for (SourceFile source : sources) {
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

  private void convert(Pid object, SourceFile source, Pid type) {
    String extension =
        repository
            .holdings()
            .find(type)
            .flatMap(definition -> definition.description().text(Hb.EXTENSION))
            .orElse("bin");
    List<Conversion> done = new ArrayList<>();
    try {
      Upload upload =
          repository
              .spool()
              .make(
                  target ->
                      done.add(
                          converter.convertAndTell(
                              source.path().get(), source.mediaType(), type, target)));
      made.add(
          new NewFile(
              source.pid(),
              new Deposit.File(Deposit.File.stem(source.name()) + "." + extension, upload),
              done.get(0).productionMethod()));
      if (!done.get(0).losses().isEmpty()) {
        warnings.add(
            warning(
                object,
                "asks for "
                    + type
                    + ", but that copy of "
                    + source.name()
                    + " lacks "
                    + String.join("; ", done.get(0).losses())));
      }
    } catch (IOException e) {
      throw Disk.failure(e);
    } catch (HomburgException e) {
      if (e.reason() != Reason.UNPROCESSABLE) {
        throw e;
      }
      warnings.add(
          warning(
              object,
              "asks for "
                  + type
                  + ", which cannot be made from "
                  + source.name()
                  + ": "
                  + e.getMessage()));
    }
  }

  private static Violation warning(Pid object, String message) {
    return new Violation(
        object.value(), Prefixes.name(Hb.PRESERVED_AS), message, BuiltIn.SB.value(), true);
  }

  /**
   * Returns a warning for each file that could not be made or lacks something, followed by those of
   * the change.
   */
  List<Violation> warningsAnd(List<Violation> others) {
    return Stream.concat(warnings.stream(), others.stream()).toList();
  }

  @Override
  public void close() {
    made.forEach(each -> each.file().upload().close());
  }
}
