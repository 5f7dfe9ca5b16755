package homburg.upkeep;

import homburg.core.Limit;
import homburg.core.Limits;
import homburg.core.Progress;
import homburg.disseminators.builtin.HlsRenderings;
import homburg.disseminators.builtin.ImagePresentation;
import homburg.disseminators.builtin.TextPresentation;
import homburg.disseminators.image.Pictures;
import homburg.disseminators.sound.Sounds;
import homburg.disseminators.video.Videos;
import homburg.ffmpeg.LowPriority;
import homburg.iiif.ImageService;
import homburg.iiif.Manifests;
import homburg.models.Models;
import homburg.objects.Datastream;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Prefixes;
import homburg.ontologies.Terms;
import homburg.pages.Card;
import homburg.presentations.DiskCache;
import homburg.presentations.Presentation;
import homburg.presentations.Presentations;
import homburg.presentations.Studio;
import homburg.repository.Repository;
import homburg.repository.View;
import homburg.site.MediaViewerFactory;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;

/**
 * Makes the presentations that pages and IIIF viewers ask for, before anyone does. It makes one at
 * a time, lets others' renderings go first, and runs ffmpeg at the lowest priority.
 */
public final class Preparation {
  private static final List<String> PICTURES =
      List.of(Card.thumbnailQuery(), Manifests.THUMBNAIL_QUERY, MediaViewerFactory.PREVIEW_QUERY);

  private final Repository repository;
  private final Models models;
  private final Presentations presentations;
  private final ImageService images;
  private final Studio studio;
  private final long cacheBytes;

  public Preparation(
      Repository repository,
      Models models,
      Presentations presentations,
      ImageService images,
      Studio studio,
      Limits limits) {
    this.repository = repository;
    this.models = models;
    this.presentations = presentations;
    this.images = images;
    this.studio = studio;
    cacheBytes = limits.get(Limit.CACHE_BYTES);
  }

  /**
   * Prepares some objects and all below them. It stops before it would push its own results out.
   */
  public UpkeepReport run(View view, List<Pid> pids, Progress progress) {
    progress.begin("listing", 0);
    List<Pid> files = Descendants.files(view, models, repository.holdings(), pids);
    progress.begin("preparing", files.size());
    Run run = new Run(view);
    for (Pid file : files) {
      LowPriority.run(() -> run.report.run(file, () -> view.find(file).ifPresent(run::prepare)));
      progress.advance(1);
      if (run.isFull()) {
        return run.report.build(
            "The results fill the cache. Raise the limit cache-bytes, or prepare fewer objects.");
      }
    }
    return run.report.build("");
  }

  /** One job. */
  private final class Run {
    final UpkeepReport.Builder report = new UpkeepReport.Builder();
    final View view;
    long bytes;

    Run(View view) {
      this.view = view;
    }

    boolean isFull() {
      return bytes >= cacheBytes;
    }

    void prepare(DigitalObject file) {
      Datastream content =
          file.datastream(Datastream.CONTENT)
              .filter(held -> held.stored().isPresent())
              .orElse(null);
      if (content == null) {
        return;
      }
      String type = content.essence();
      if (Pictures.reads(type)) {
        PICTURES.forEach(query -> make(file, ImagePresentation.NAME, query));
      } else if (Sounds.reads(type)) {
        List.of(PICTURES.get(0), PICTURES.get(1), MediaViewerFactory.SPECTROGRAM_QUERY)
            .forEach(query -> make(file, ImagePresentation.NAME, query));
      }
      if (presentations.offers(view, file, TextPresentation.NAME)) {
        make(file, TextPresentation.NAME, "");
      }
      if (Sounds.reads(type)) {
        prepareRecording(file, Videos.reads(type));
      } else if (Pictures.reads(type)) {
        images.pyramids(view, file).forEach(this::make);
      }
    }

    /** Players never get a copy that was made for preservation. */
    private void prepareRecording(DigitalObject file, boolean video) {
      if (file.description().values(Terms.TYPE).contains(Prefixes.term("pcdmuse:PreservationFile"))
          && !file.description().targets(Hb.HAS_ORIGINAL).isEmpty()) {
        return;
      }
      String name = video ? "VIDEO_PRESENTATION" : "SOUND_PRESENTATION";
      String stream = "format=" + HlsRenderings.FORMAT;
      make(file, name, stream);
      for (String segment : segments(plan(file, name, stream))) {
        make(file, name, segment);
      }
      make(file, name, video ? "format=mp4" : "");
    }

    /** The queries in a playlist. */
    private List<String> segments(Presentation playlist) {
      try (DiskCache.Lease text = playlist.open()) {
        return Pattern.compile("\\?([^\"\\s]+)")
            .matcher(Uncheck.get(() -> Files.readString(text.path())))
            .results()
            .map(found -> found.group(1))
            .toList();
      }
    }

    private Presentation plan(DigitalObject file, String name, String query) {
      Map<String, String> arguments = new HashMap<>();
      Pattern.compile("(\\w+)=([^&]*)")
          .matcher(query)
          .results()
          .forEach(pair -> arguments.put(pair.group(1), pair.group(2)));
      return presentations.plan(view, file.pid(), name, arguments);
    }

    private void make(DigitalObject file, String name, String query) {
      make(plan(file, name, query));
    }

    private void make(Presentation presentation) {
      if (isFull()) {
        return;
      }
      Optional<DiskCache.Lease> cached = presentation.ifCached(Long.MAX_VALUE);
      if (cached.isEmpty()) {
        studio.awaitLull();
      }
      try (DiskCache.Lease result = cached.orElseGet(presentation::open)) {
        bytes += result.size();
      }
      if (cached.isEmpty()) {
        report.countChange();
      }
    }
  }
}
