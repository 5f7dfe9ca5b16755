package homburg.changes;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Upload;
import homburg.objects.Datastream;
import homburg.objects.Description;
import homburg.objects.DigitalObject;
import homburg.objects.GraphView;
import homburg.objects.ObjectGraph;
import homburg.objects.Past;
import homburg.objects.Pid;
import homburg.objects.State;
import homburg.ontologies.Hb;
import homburg.ontologies.Terms;
import homburg.syntax.Patch;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** One step of a {@link Change}. Each sees what the steps before it did. */
public sealed interface Edit {
  /** The object that is edited. */
  Pid pid();

  /** Carries the step out, or throws. */
  void applyTo(Proposal proposal);

  /** A condition on the object as it stands, deleted or not. It refuses the change by throwing. */
  record Expect(Pid pid, Consumer<Optional<DigitalObject>> condition) implements Edit {
    /** The object must be as it was read. */
    public static Expect unchanged(DigitalObject read) {
      return new Expect(
          read.pid(),
          object -> {
            if (object.filter(now -> now.stamp().equals(read.stamp())).isEmpty()) {
              throw new HomburgException(
                  Reason.CONFLICT, read.pid() + " was changed meanwhile. Try again.");
            }
          });
    }

    /** The pid must never have been used. */
    public static Expect unused(Pid pid) {
      return new Expect(
          pid,
          object -> {
            if (object.isPresent()) {
              throw new HomburgException(
                  Reason.CONFLICT,
                  "The pid "
                      + pid
                      + " is in use"
                      + (object.get().isDeleted() ? " by a deleted object" : "")
                      + ". Choose another, or give none to have one minted.");
            }
          });
    }

    @Override
    public void applyTo(Proposal proposal) {
      condition.accept(proposal.after(pid));
    }
  }

  /**
   * Creates an object or replaces its description. Its datastreams stay, and so do its state and
   * rights unless the graph gives them: leaving something out never publishes an object.
   */
  record Describe(Pid pid, List<Triple> graph) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      Description description = Edit.described(pid, graph);
      DigitalObject old =
          proposal.after(pid).isPresent() ? proposal.require(pid) : proposal.blank(pid);
      for (Node kept : List.of(Hb.HAS_RIGHTS, Hb.OWN_RIGHTS)) {
        if (description.values(kept).isEmpty()) {
          description = description.with(kept, old.description().values(kept));
        }
      }
      proposal.put(old.with(description).with(ObjectGraph.state(pid, graph).orElse(old.state())));
    }
  }

  /** Runs a SPARQL Update on the object's graph. */
  record Amend(Pid pid, Patch patch) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      DigitalObject old = proposal.require(pid);
      List<Triple> graph = patch.applyTo(ObjectGraph.of(old));
      proposal.put(
          old.with(Edit.described(pid, graph))
              .with(ObjectGraph.state(pid, graph).orElse(State.ACTIVE)));
    }
  }

  /**
   * Adds or replaces a datastream.
   *
   * @param upload the bytes, unless the datastream is a reference; the caller still has to close it
   */
  record PutDatastream(Pid pid, Datastream datastream, @Nullable Upload upload) implements Edit {
    public PutDatastream {
      if (!datastream.stored().equals(Optional.ofNullable(upload).map(Upload::bytes))) {
        throw new IllegalArgumentException("The upload is not the datastream's content");
      }
    }

    public PutDatastream(Pid pid, String id, String mediaType, String fileName, Upload upload) {
      this(pid, new Datastream(id, mediaType, fileName, upload.bytes()), upload);
    }

    @Override
    public void applyTo(Proposal proposal) {
      DigitalObject old = proposal.require(pid);
      String id = datastream.id();
      GraphView.refuseToEdit(id);
      // Some file systems would keep the two in one file.
      if (old.datastreams().keySet().stream()
          .anyMatch(other -> other.equalsIgnoreCase(id) && !other.equals(id))) {
        throw new HomburgException(
            Reason.CONFLICT,
            pid
                + " has a datastream whose id differs from "
                + id
                + " only in case. Use that id, or another.");
      }
      String fileName =
          old.datastream(id)
              .filter(
                  same ->
                      datastream.fileName().isEmpty()
                          && same.content().equals(datastream.content()))
              .orElse(datastream)
              .fileName();
      proposal.put(
          old.with(new Datastream(id, datastream.mediaType(), fileName, datastream.content())));
    }
  }

  /** Removes a datastream. Earlier versions keep it. */
  record RemoveDatastream(Pid pid, String id) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      DigitalObject old = proposal.require(pid);
      GraphView.refuseToEdit(id);
      Map<String, Datastream> rest = new HashMap<>(old.datastreams());
      rest.remove(old.requireDatastream(id).id());
      proposal.put(old.withDatastreams(rest));
    }
  }

  /** Publishes, unpublishes or deletes an object that is not deleted. */
  record SetState(Pid pid, State state) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      proposal.put(proposal.require(pid).with(state));
    }
  }

  /** Brings a deleted object back, in the state that it had. */
  record Undelete(Pid pid) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      DigitalObject object = proposal.requireEvenDeleted(pid);
      proposal.put(object.with(proposal.lastLiveState(object)));
    }
  }

  /**
   * Makes an earlier version's description and datastreams the newest. The present state and rights
   * stay, so that going back does not undo a withdrawal.
   */
  record Revert(Pid pid, int version) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      DigitalObject now = proposal.require(pid);
      DigitalObject then = proposal.version(pid, version);
      Description description =
          then.description()
              .with(
                  Map.of(
                      Hb.HAS_RIGHTS, now.description().values(Hb.HAS_RIGHTS),
                      Hb.OWN_RIGHTS, now.description().values(Hb.OWN_RIGHTS)));
      proposal.put(now.with(description).withDatastreams(then.datastreams()));
    }
  }

  /** Gives an object other rights, and if asked all that is part of it, at any depth. */
  record ApplyRights(Pid pid, Pid rights, boolean below) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      Set<Pid> seen = new HashSet<>(Set.of(pid));
      Deque<Pid> waiting = new ArrayDeque<>(seen);
      while (!waiting.isEmpty()) {
        DigitalObject object = proposal.require(waiting.remove());
        proposal.put(object.with(object.description().with(Hb.HAS_RIGHTS, List.of(rights.node()))));
        if (below) {
          proposal.referrers(Hb.IS_PART_OF, object.pid().node()).stream()
              .filter(seen::add)
              .forEach(waiting::add);
        }
      }
    }
  }

  /**
   * Gives an object that this change writes the date on which it was made elsewhere, and the
   * versions that it had there. Those are history, and are not held to any model.
   *
   * @param uploads the bytes of their datastreams; the caller still has to close them
   */
  record Recall(Pid pid, Instant created, List<Past> past, List<Upload> uploads) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      Set<Datastream.Content> held =
          uploads.stream().map(Upload::bytes).collect(Collectors.toSet());
      for (Past version : past) {
        if (!version.object().pid().equals(pid)
            || !version.object().datastreams().values().stream()
                .flatMap(datastream -> datastream.stored().stream())
                .allMatch(held::contains)) {
          throw new IllegalArgumentException(
              "A past version is another object's, or lacks its bytes");
        }
      }
      proposal.recall(this);
    }
  }

  /** Removes an object with all its versions, for good. Only an admin may. */
  record Purge(Pid pid) implements Edit {
    @Override
    public void applyTo(Proposal proposal) {
      proposal.purge(proposal.requireEvenDeleted(pid).pid());
    }
  }

  /** A depositor's graph as a description, in which {@code a model:X} is read as its model. */
  private static Description described(Pid pid, List<Triple> graph) {
    Description given = ObjectGraph.description(pid, graph);
    Map<Boolean, List<Node>> types =
        given.values(Terms.TYPE).stream()
            .collect(Collectors.partitioningBy(type -> Pid.of(type).isPresent()));
    List<Node> models = new ArrayList<>(given.values(Hb.IS_OBJECT_TYPE));
    models.addAll(types.getOrDefault(true, List.of()));
    return given.with(
        Map.of(Hb.IS_OBJECT_TYPE, models, Terms.TYPE, types.getOrDefault(false, List.of())));
  }
}
