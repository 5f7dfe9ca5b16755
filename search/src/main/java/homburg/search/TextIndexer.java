package homburg.search;

import homburg.core.BackgroundThread;
import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.core.Limit;
import homburg.core.Limits;
import homburg.disk.Disk;
import homburg.disseminators.Arguments;
import homburg.disseminators.Disseminator;
import homburg.disseminators.Input;
import homburg.disseminators.Rendering;
import homburg.disseminators.Source;
import homburg.disseminators.builtin.IndexRepresentation;
import homburg.disseminators.builtin.TextPresentation;
import homburg.objects.Datastream;
import homburg.objects.Pid;
import homburg.presentations.DiskCache;
import homburg.presentations.Presentations;
import homburg.repository.View;
import homburg.words.Language;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TermQuery;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Extracts the texts of files and adds them to the index on a thread of its own, so that a long
 * document holds up neither deposits nor pages. Its list of work is the placeholders in the index,
 * and so outlasts a restart.
 */
final class TextIndexer {
  private static final Logger LOG = LoggerFactory.getLogger(TextIndexer.class);
  private static final int BATCH = 500;

  /** Each chunk repeats the end of the last, so that a phrase across the cut is found. */
  private static final int OVERLAP = 400;

  private static final Duration RETRY = Duration.ofMinutes(1);
  private static final Duration TO_FINISH = Duration.ofSeconds(10);

  /** The words of what a stylesheet makes as the index XML. */
  private static final class StylesheetText implements Disseminator {
    @Override
    public String name() {
      return "SEARCH_TEXT";
    }

    @Override
    public String description() {
      return "The words of the index XML.";
    }

    @Override
    public String revision() {
      return "2";
    }

    @Override
    public boolean accepts(Source source) {
      return true;
    }

    @Override
    public Rendering plan(Source source, Arguments arguments) {
      Input xml = source.presentation(IndexRepresentation.NAME, Map.of()).orElseThrow();
      return new Rendering(
          "text/plain",
          (target, tools) -> tools.texts().extract(xml.path(), xml.mediaType(), target));
    }
  }

  private final SearchIndex index;
  private final View view;
  private final Presentations presentations;
  private final long mostBytes;
  private final BackgroundThread thread = new BackgroundThread("texts", this::readWaiting);
  private long lastTaken;

  /** Those that failed for a reason that may pass. They are tried again when nothing else waits. */
  private final Set<String> postponed = new HashSet<>();

  TextIndexer(SearchIndex index, View view, Presentations presentations, Limits limits) {
    this.index = index;
    this.view = view;
    this.presentations = presentations;
    this.mostBytes = limits.get(Limit.SEARCHED_BYTES);
  }

  BackgroundThread thread() {
    return thread;
  }

  private boolean readWaiting() {
    TextBacklog backlog = index.backlog();
    long taken = backlog.take(RETRY);
    if (taken == lastTaken) {
      postponed.clear();
    }
    lastTaken = taken;
    try {
      List<String> tickets;
      do {
        tickets = unread();
        tickets.stream().takeWhile(ticket -> !backlog.isClosed()).forEach(this::read);
      } while (tickets.size() == BATCH && !backlog.isClosed());
    } catch (HomburgException e) {
      LOG.debug("Texts wait until the index is rebuilt", e);
    }
    backlog.clear(taken);
    return !backlog.isClosed();
  }

  private List<String> unread() {
    Query waiting =
        IndexFields.except(
            new TermQuery(IndexFields.UNREAD), IndexFields.among(IndexFields.TICKET, postponed));
    return index.use(
        lucene ->
            lucene.read(
                searcher ->
                    MatchingDocuments.valuesOf(
                        searcher,
                        searcher.search(waiting, BATCH, Sort.INDEXORDER).scoreDocs,
                        IndexFields.TICKET)));
  }

  private void read(String ticket) {
    Pid pid = new Pid(ticket.substring(0, ticket.indexOf(' ')));
    try {
      Optional<ObjectDocuments> documents = index.updater().current(pid);
      Optional<String> key = documents.flatMap(ObjectDocuments::textKey);
      if (key.isPresent() && !isTooLarge(pid)) {
        try (DiskCache.Lease text =
            presentations
                .plan(
                    view,
                    pid,
                    documents.orElseThrow().hasStylesheetText()
                        ? new StylesheetText()
                        : new TextPresentation(),
                    Map.of())
                .open()) {
          write(pid, key.get(), documents.orElseThrow().textLanguage(), text.path());
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      if (Disk.isFull(e)
          || (e instanceof HomburgException refusal
              && Set.of(Reason.UNAVAILABLE, Reason.DISK_FULL).contains(refusal.reason()))) {
        postponed.add(ticket);
        return;
      }
      LOG.atLevel(e instanceof Error ? Level.ERROR : Level.DEBUG)
          .setCause(e)
          .log("The text of {} cannot be searched", pid);
    }
    index.writeText(writer -> writer.deleteDocuments(new Term(IndexFields.TICKET, ticket)));
  }

  /** A plain file is its own text, and a copy of a huge one would flood the cache. */
  private boolean isTooLarge(Pid pid) {
    return view.listed(pid)
        .flatMap(file -> file.datastream(Datastream.CONTENT))
        .filter(content -> content.essence().matches("text/.*|.*[/+](xml|json|x-subrip)"))
        .flatMap(Datastream::stored)
        .filter(bytes -> bytes.size() > mostBytes)
        .isPresent();
  }

  private void write(Pid pid, String key, Language language, Path file) throws IOException {
    index.writeText(
        writer ->
            writer.deleteDocuments(
                IndexFields.except(
                    IndexFields.is(IndexFields.TEXT_KEY, key), new TermQuery(IndexFields.UNREAD))));
    try (Reader in =
        new InputStreamReader(
            BoundedInputStream.builder().setPath(file).setMaxCount(mostBytes).get(),
            StandardCharsets.UTF_8)) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[TextChunks.CHARS];
      boolean more = true;
      while (more) {
        int read = IOUtils.read(in, buffer);
        more = read == buffer.length;
        text.append(buffer, 0, read);
        int end = more ? TextChunks.gapBefore(text, text.length() - 1) : text.length();
        Document chunk = ObjectDocuments.ofChunk(pid, key, text.substring(0, end), language);
        index.writeText(
            writer -> {
              // Nothing may be written of an object that was purged meanwhile.
              if (index
                  .updater()
                  .current(pid)
                  .flatMap(ObjectDocuments::textKey)
                  .equals(Optional.of(key))) {
                writer.addDocument(chunk);
              }
            });
        text.delete(0, more ? TextChunks.gapBefore(text, end - OVERLAP) : 0);
      }
    }
  }

  /** A text that takes longer is left unread, for the next start. */
  void stop() {
    index.backlog().close();
    thread.stop(TO_FINISH);
  }
}
