package homburg.disseminators;

import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An object that is being presented, as far as the caller may be presented with it. */
public interface Source {
  Pid pid();

  /** Its description. Asking for it ties the result to this version of the object. */
  DigitalObject object();

  /** Its models and their ancestors, nearest first. */
  List<Pid> lineage();

  /** The bytes of a FILE. Asking for them ties the result to their digest alone. */
  Optional<Input> content();

  /** The bytes of any datastream that is stored or held by URL, tied to in the same way. */
  Optional<Input> datastream(String id);

  /** What its models gather with {@code hb:indexes}, by the path that leads there, in order. */
  Map<String, List<Source>> gathered();

  /**
   * Another presentation of the object, if it offers that. It is made, or found in the cache,
   * first.
   */
  Optional<Input> presentation(String disseminator, Map<String, String> arguments);

  /**
   * What a disseminator that need not be installed makes of this very object: a step that several
   * results share.
   */
  Input intermediate(Disseminator step, Map<String, String> arguments);
}
