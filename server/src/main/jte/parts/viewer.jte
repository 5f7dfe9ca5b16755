@import homburg.pages.PageFrame
@import homburg.pages.DisplayFormat
@import homburg.site.MediaViewer
@param PageFrame at
@param MediaViewer viewer
@param String title
<section class="stage" aria-label="Viewer">
  @if(viewer.image().isPresent())
    !{MediaViewer.Image image = viewer.image().get();}
    @if(image.service().isEmpty())
    <img class="leaf" src="${image.preview()}" alt="${title}, page ${image.number()}">
    @else
    <div class="viewer" data-service="${image.service()}" data-width="${image.width()}" data-height="${image.height()}">
      <img src="${image.preview()}" alt="${image.total() > 1 ? title + ", page " + image.number() : title}">
      <div class="tools" hidden>
        <button type="button" data-tool="in" aria-label="Zoom in">+</button>
        <button type="button" data-tool="out" aria-label="Zoom out">−</button>
        <button type="button" data-tool="fit">Fit</button>
        <button type="button" data-tool="turn">Turn</button>
        <button type="button" data-tool="screen">Full screen</button>
      </div>
    </div>
    @endif
    @if(image.total() > 1)
      <form class="leaves" action="${at.address().path()}">
        @if(image.number() > 1)<a rel="prev" href="${at.address().with("page", image.number() - 1).toString()}">← Previous</a>@endif
        <label>Page <input name="page" type="number" min="1" max="${image.total()}" value="${image.number()}" required> of ${DisplayFormat.number(image.total())}</label>
        <button class="minor">Go</button>
        @if(!image.label().equals(Integer.toString(image.number())))<span dir="auto">${DisplayFormat.shortened(image.label(), 60)}</span>@endif
        @if(image.number() < image.total())<a rel="next" href="${at.address().with("page", image.number() + 1).toString()}">Next →</a>@endif
      </form>
    @endif
  @endif
  @if(!viewer.picture().isEmpty())
    <img class="still" src="${viewer.picture()}" alt="A picture of ${title}">
  @endif
  @for(MediaViewer.Player player : viewer.players())
    <figure class="player">
      @if(viewer.players().size() > 1 || !player.video())<figcaption class="line"><span dir="auto">${player.label()}</span> <span>${player.length()}</span></figcaption>@endif
      @if(player.video())
        <video controls playsinline preload="none" src="${player.isStreamed() ? null : player.source()}" poster="${player.poster().isEmpty() ? null : player.poster()}" aria-label="${player.label()}">
          @template.parts.tracks(player = player)
        </video>
      @else
        @if(!player.poster().isEmpty())
          <div class="spectrogram"><img src="${player.poster()}" alt="The spectrogram of ${player.label()}" loading="lazy"><span hidden></span></div>
        @endif
        <audio controls preload="none" src="${player.isStreamed() ? null : player.source()}" aria-label="${player.label()}">
          @template.parts.tracks(player = player)
        </audio>
      @endif
      @if(player.streams().size() > 1)
        <label class="sound-tracks" hidden>Sound
          <select>
            @for(MediaViewer.Track stream : player.streams())
              <option value="${stream.source()}">${stream.equals(player.streams().get(0)) ? "The usual" : stream.label()}</option>
            @endfor
          </select>
        </label>
      @endif
    </figure>
  @endfor
  @if(!viewer.problem().isEmpty())<p class="trouble">This cannot be shown. ${viewer.problem()}</p>@endif
</section>
