package homburg.folders;

import homburg.imports.Draft;
import homburg.imports.ImportFormat;
import homburg.imports.Intake;
import homburg.imports.Names;
import homburg.imports.Place;
import homburg.objects.BuiltIn;
import homburg.objects.Pid;
import homburg.objects.Values;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Each folder becomes a collection and each file an object, numbered in the natural order of their
 * names.
 */
public final class FolderImport implements ImportFormat {
  @Override
  public String name() {
    return "folder";
  }

  @Override
  public void read(Intake intake) {
    List<String> all =
        Stream.concat(intake.tree().folders().stream(), intake.tree().files().stream()).toList();
    all.stream()
        .filter(Names::isDebris)
        .filter(intake.tree()::has)
        .forEach(
            path ->
                intake.problems().warning(Place.of(path), "A hidden or system file is left out."));
    submit(
        intake, all.stream().filter(path -> !Names.isDebris(path)).toList(), "", Optional.empty());
  }

  /**
   * Submits files and folders that lie below a folder of the input. A file's pid follows from its
   * place and its bytes, so another file of the same name never takes the place of one that is
   * stored.
   *
   * @param collection what stands for that folder; without it, what is at the top goes into the
   *     options' parent
   */
  public static void submit(
      Intake intake, List<String> paths, String folder, Optional<Pid> collection) {
    Map<String, Pid> collections = new HashMap<>();
    collection.ifPresent(pid -> collections.put(folder, pid));
    Map<String, Integer> counts = new HashMap<>();
    intake.progress().begin("reading", paths.size());
    for (String path : Names.sorted(paths, name -> name)) {
      Pid parent = collections.get(Names.folderOf(path));
      boolean isFile = intake.tree().has(path);
      Pid pid =
          Pid.derived(
              "folder",
              parent != null ? parent : String.valueOf(intake.options().parent()),
              Names.lastOf(path),
              isFile ? intake.tree().get(path).bytes().digest() : "");
      Draft draft = intake.object(Place.of(path), pid);
      if (parent == null) {
        draft.atTheTop();
      } else {
        draft
            .initially(Hb.IS_PART_OF, parent.node())
            .set(Hb.ORDER, Values.integer(counts.merge(Names.folderOf(path), 1, Integer::sum)));
      }
      if (isFile) {
        draft.attach(List.of(path));
      } else {
        collections.put(path, pid);
        draft
            .initially(Hb.IS_OBJECT_TYPE, BuiltIn.COLLECTION.node())
            .initially(Terms.TITLE, Values.text(Names.lastOf(path)));
      }
      draft.submit();
      intake.progress().advance(1);
    }
  }
}
