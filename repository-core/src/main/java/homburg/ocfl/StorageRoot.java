package homburg.ocfl;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Spool;
import homburg.objects.BuiltIn;
import io.ocfl.api.exception.OcflJavaException;
import io.ocfl.core.OcflRepositoryBuilder;
import io.ocfl.core.extension.storage.layout.config.HashedNTupleLayoutConfig;
import io.ocfl.core.storage.OcflStorage;
import io.ocfl.core.storage.OcflStorageBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files at the top of a storage root, as ocfl-java makes and checks them. */
public final class StorageRoot {
  /** The file whose presence says that a storage root is whole. */
  public static final String MARKER = "0=ocfl_1.1";

  private StorageRoot() {}

  public static boolean isIn(Volume volume) throws IOException {
    return volume.size(MARKER).isPresent();
  }

  /** Makes a storage root in a volume that has none, and refuses one that is not Homburg's. */
  static void require(Volume volume, Spool spool) throws IOException {
    Path work = Files.createDirectory(spool.newPath());
    if (volume.isRemote() ? !isIn(volume) : volume.list("").isEmpty()) {
      Path fresh = Files.createDirectory(spool.newPath());
      open(OcflStorageBuilder.builder().fileSystem(fresh).build(), work, volume);
      volume.establish(fresh);
    }
    OcflStorage storage = OcflStorageBuilder.builder().storage(volume.storage()).build();
    open(storage, work, volume);
    Files.delete(work);
    if (!storage.objectRootPath(BuiltIn.SB.iri()).equals(ObjectFolder.nameOf(BuiltIn.SB))) {
      throw new HomburgException(
          Reason.CONFLICT,
          volume.address()
              + " is an OCFL storage root with a layout that is not Homburg's. Use another place.");
    }
  }

  private static void open(OcflStorage storage, Path work, Volume volume) {
    try {
      new OcflRepositoryBuilder()
          .storage(storage)
          .workDir(work)
          .defaultLayoutConfig(
              new HashedNTupleLayoutConfig()
                  .setNumberOfTuples(ObjectFolder.LEVELS)
                  .setTupleSize(ObjectFolder.DIGITS))
          .inventoryCache(null)
          .build();
    } catch (OcflJavaException e) {
      throw new HomburgException(
          Reason.DAMAGED,
          volume.address() + " cannot be opened as an OCFL storage root: " + e.getMessage(),
          e);
    }
  }
}
