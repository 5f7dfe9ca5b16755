package homburg.presentations;

import homburg.access.Level;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Rendering;
import homburg.disseminators.Tools;
import homburg.disseminators.builtin.HlsRenderings;
import homburg.models.Bindings;
import homburg.models.Models;
import homburg.models.Stylesheet;
import homburg.objects.DigitalObject;
import homburg.objects.Holdings;
import homburg.objects.Pid;
import homburg.repository.View;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Presents objects to callers: it follows an object's bindings to a disseminator, checks the
 * caller's rights, and caches the result. It is safe for use by many threads.
 */
public final class Presentations {
  private final Holdings allObjects;
  private final Models models;
  private final Map<String, List<Disseminator>> installed;
  private final Studio studio;
  private final RemoteFiles remote;
  private final Failures failures;

  /** The object that a binding led to, and the disseminator that accepts it. */
  private record Match(DigitalObject subject, Disseminator disseminator) {}

  public Presentations(
      Holdings allObjects,
      Models models,
      Map<String, List<Disseminator>> installed,
      Studio studio,
      RemoteFiles remote,
      Failures failures) {
    this.allObjects = allObjects;
    this.models = models;
    this.installed = installed;
    this.studio = studio;
    this.remote = remote;
    this.failures = failures;
  }

  /**
   * Returns the disseminators that an object offers this caller. There are none without the level
   * present.
   */
  public List<Disseminator> offered(View view, DigitalObject object) {
    if (!view.may(Level.PRESENT, object)) {
      return List.of();
    }
    PresentableObjects holdings = new PresentableObjects(view, Level.PRESENT, allObjects, models);
    return Stream.concat(
            installed.keySet().stream(), holdings.bindings(object).presents().keySet().stream())
        .distinct()
        .flatMap(name -> match(holdings, object, name).stream())
        .map(Match::disseminator)
        .toList();
  }

  /** Whether {@link #offered} has a disseminator of this name. */
  public boolean offers(View view, DigitalObject object, String name) {
    return view.may(Level.PRESENT, object)
        && match(new PresentableObjects(view, Level.PRESENT, allObjects, models), object, name)
            .isPresent();
  }

  /**
   * Plans a presentation, without making it. The caller needs the level present on every object
   * that it draws on.
   *
   * @throws HomburgException as NOT_FOUND if there is no such object or it does not offer this; as
   *     GONE if it is deleted; as FORBIDDEN if the caller lacks that level; as INVALID if an
   *     argument is unknown or not allowed
   */
  public Presentation plan(View view, Pid pid, String name, Map<String, String> arguments) {
    PresentableObjects holdings = new PresentableObjects(view, Level.PRESENT, allObjects, models);
    Match match = require(view, holdings, pid, name);
    return withFailuresListed(pid, name, arguments, () -> plan(holdings, match, arguments));
  }

  /**
   * Returns the object that a presentation is made from, which is where the bindings lead: for an
   * image, usually its FILE.
   *
   * @throws HomburgException as NOT_FOUND, GONE or FORBIDDEN, as {@link #plan(View, Pid, String,
   *     Map)} does
   */
  public DigitalObject subject(View view, Pid pid, String name) {
    return require(view, new PresentableObjects(view, Level.PRESENT, allObjects, models), pid, name)
        .subject();
  }

  /**
   * Plans what a disseminator makes of this very object, with no binding followed. The disseminator
   * need not be installed.
   *
   * @throws HomburgException as NOT_FOUND if it does not accept the object, and otherwise as {@link
   *     #plan(View, Pid, String, Map)} does
   */
  public Presentation plan(
      View view, Pid pid, Disseminator disseminator, Map<String, String> arguments) {
    Match match = new Match(view.require(pid, Level.PRESENT), disseminator);
    PresentableObjects holdings = new PresentableObjects(view, Level.PRESENT, allObjects, models);
    if (!accepts(holdings, match)) {
      throw new HomburgException(
          Reason.NOT_FOUND, pid + " is not a FILE of the kind that this is made from.");
    }
    return withFailuresListed(
        pid, disseminator.name(), arguments, () -> plan(holdings, match, arguments));
  }

  private Match require(View view, PresentableObjects holdings, Pid pid, String name) {
    DigitalObject object = view.require(pid, Level.PRESENT);
    return match(holdings, object, name).orElseThrow(() -> notOffered(view, object, name));
  }

  private HomburgException notOffered(View view, DigitalObject object, String name) {
    PresentableObjects discoverable =
        new PresentableObjects(view, Level.DISCOVER, allObjects, models);
    if (match(discoverable, object, name).isPresent()) {
      return new HomburgException(
          Reason.FORBIDDEN,
          name
              + " of "
              + object.pid()
              + " draws on an object whose rights do not give you the level 'present'."
              + " Log in as someone who has it.");
    }
    String others =
        offered(view, object).stream().map(Disseminator::name).collect(Collectors.joining(", "));
    return new HomburgException(
        Reason.NOT_FOUND,
        "%s does not offer %s. It offers %s.".formatted(object.pid(), name, others));
  }

  /** The same presentation, whose failure goes on the list and whose success comes off it. */
  private Presentation withFailuresListed(
      Pid pid, String name, Map<String, String> arguments, Supplier<Presentation> planner) {
    Presentation planned = listingFailure(pid, name, arguments, planner);
    return planned.openedBy(
        () -> {
          DiskCache.Lease result = listingFailure(pid, name, arguments, planned::open);
          failures.succeeded(pid, name, arguments);
          return result;
        });
  }

  private <T> T listingFailure(
      Pid pid, String name, Map<String, String> arguments, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      failures.failed(pid, name, arguments, e);
      throw e;
    }
  }

  /**
   * Returns the presentations that failed when they were last asked for, oldest first. No rights
   * are checked, so show them to staff only.
   */
  public List<Failures.Failure> failures() {
    return failures.list();
  }

  /**
   * Tries again to make a presentation that failed. Another failure is not thrown.
   *
   * @param unlisted the steps that are not installed as disseminators, among which the failed one
   *     may be
   * @return whether it is now off the list, because it succeeded or can no longer be asked for
   */
  public boolean retry(View view, Failures.Failure failure, List<Disseminator> unlisted) {
    Pid pid = new Pid(failure.pid());
    try {
      unlisted.stream()
          .filter(disseminator -> disseminator.name().equals(failure.disseminator()))
          .findFirst()
          .map(disseminator -> plan(view, pid, disseminator, failure.arguments()))
          .orElseGet(() -> plan(view, pid, failure.disseminator(), failure.arguments()))
          .open()
          .close();
      return true;
    } catch (RuntimeException | Error e) {
      boolean obsolete =
          e instanceof HomburgException refusal
              && List.of(Reason.NOT_FOUND, Reason.GONE, Reason.INVALID).contains(refusal.reason());
      if (obsolete) {
        failures.remove(failure);
      }
      return obsolete;
    }
  }

  /** Empties the cache. */
  public void clear() {
    studio.clear();
  }

  /**
   * Removes the cached results and listed failures that may hold something of objects that were
   * purged or repaired. An empty list means that the objects are not known, and removes everything.
   */
  public void forget(List<Pid> objects) {
    if (objects.isEmpty()) {
      studio.clear();
    } else {
      studio.forget(objects);
    }
    failures.forget(objects);
  }

  Optional<Presentation> find(
      PresentableObjects holdings,
      DigitalObject object,
      String name,
      Map<String, String> arguments) {
    return match(holdings, object, name).map(match -> plan(holdings, match, arguments));
  }

  Presentation plan(
      PresentableObjects holdings,
      DigitalObject subject,
      Disseminator disseminator,
      Map<String, String> arguments) {
    return plan(holdings, new Match(subject, disseminator), arguments);
  }

  private Presentation plan(PresentableObjects holdings, Match match, Map<String, String> given) {
    Disseminator disseminator = match.disseminator();
    Arguments arguments = Arguments.of(disseminator, given);
    RenderingDependencies dependencies = new RenderingDependencies();
    dependencies.add(
        match.subject().pid(),
        disseminator.name() + " " + disseminator.revision() + " " + Tools.REVISION);
    arguments
        .values()
        .forEach(
            (name, value) ->
                dependencies.add(match.subject().pid(), name + " " + value.length() + " " + value));
    if (disseminator instanceof XsltDisseminator xslt) {
      dependencies.add(xslt.owner().pid(), "stylesheet");
    }
    Rendering rendering =
        disseminator.plan(
            new TrackedSource(match.subject(), holdings, dependencies, this, true), arguments);
    return studio.presentation(lane(disseminator, arguments), rendering, dependencies);
  }

  /**
   * Stylesheets share a lane, as their names are a depositor's own and need not be public. The
   * segments of streams have one, so that none waits behind a whole transcode.
   */
  private static String lane(Disseminator disseminator, Arguments arguments) {
    if (disseminator instanceof XsltDisseminator) {
      return "stylesheet";
    }
    return HlsRenderings.FORMAT.equals(arguments.values().get("format"))
        ? HlsRenderings.FORMAT
        : disseminator.name();
  }

  private Optional<Match> match(PresentableObjects holdings, DigitalObject object, String name) {
    return holdings.resolve(
        object,
        name,
        (subject, binding) -> firstAccepting(holdings, subject, candidates(name, binding)));
  }

  /**
   * The binding's stylesheet if it has one, and otherwise the installed disseminators of a name.
   */
  private List<Disseminator> candidates(String name, Bindings.Binding binding) {
    Optional<Stylesheet> stylesheet = binding.stylesheet();
    Optional<DigitalObject> owner = stylesheet.map(Stylesheet::owner).flatMap(allObjects::find);
    if (owner.isEmpty()) {
      return installed.getOrDefault(name, List.of());
    }
    return List.of(new XsltDisseminator(name, stylesheet.orElseThrow(), owner.get(), allObjects));
  }

  private Optional<Match> firstAccepting(
      PresentableObjects holdings, DigitalObject subject, List<Disseminator> candidates) {
    for (Disseminator disseminator : candidates) {
      Match match = new Match(subject, disseminator);
      if (accepts(holdings, match)) {
        return Optional.of(match);
      }
    }
    return Optional.empty();
  }

  private boolean accepts(PresentableObjects holdings, Match match) {
    return match
        .disseminator()
        .accepts(
            new TrackedSource(match.subject(), holdings, new RenderingDependencies(), this, false));
  }

  /** A local copy of a file that is held by URL, as its server has it now. */
  Presentation copyOf(Pid pid, String mediaType, URI url) {
    RenderingDependencies dependencies = new RenderingDependencies();
    dependencies.add(pid, url + " " + remote.version(url));
    return studio.presentation(
        "download",
        new Rendering(mediaType, (target, tools) -> remote.download(url, target)),
        dependencies);
  }
}
