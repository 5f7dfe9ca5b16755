@param homburg.pages.ObjectPage page
!{var card = page.card();}
@template.layout(title = card.title(), content = @`
  @if(!card.summary().isEmpty())
    <p class="lead" dir="auto">${card.summary()}</p>
  @endif
  @if(card.offers().contains("VIDEO_PRESENTATION"))
    <video controls preload="none" src="${card.presentation("VIDEO_PRESENTATION")}?format=mp4" poster="${card.presentation("IMAGE_PRESENTATION")}?maxWidth=1200"></video>
  @elseif(page.members().isEmpty())
    @if(card.offers().contains("IMAGE_PRESENTATION"))
      <img class="hero" src="${card.presentation("IMAGE_PRESENTATION")}?maxWidth=1200&amp;maxHeight=800" alt="${card.title()}">
    @endif
    @if(card.offers().contains("SOUND_PRESENTATION"))
      <audio controls preload="none" src="${card.presentation("SOUND_PRESENTATION")}"></audio>
    @endif
  @endif
  @if(!page.members().isEmpty())
    @template.cards(cards = page.members())
    @if(page.memberCount() > page.members().size())
      <p>These are the first ${page.members().size()} of <a href="${card.url()}/members">${page.memberCount()} members</a>.</p>
    @endif
  @endif
  <h2>Description</h2>
  <dl>
    <dt>pid</dt>
    <dd>${page.object().pid().value()} (${page.object().state().label()}, <a href="${card.url()}/versions">version ${page.object().version()}</a>)</dd>
    @for(var property : page.properties().entrySet())
      <dt>${property.getKey()}</dt>
      @for(var value : property.getValue())
        <dd dir="auto">@if(value.url().isEmpty())${value.text()}@else<a href="${value.url()}">${value.text()}</a>@endif</dd>
      @endfor
    @endfor
  </dl>
  <h2>Data</h2>
  <ul class="links">
    @for(var datastream : page.datastreams())
      <li><a href="${datastream.url()}">${datastream.text()}</a></li>
    @endfor
    @for(var name : card.offers())
      <li><a href="${card.presentation(name)}">${name}</a></li>
    @endfor
    <li><a href="${card.url()}?format=ttl">Turtle</a></li>
    <li><a href="${card.url()}?format=json">JSON</a></li>
  </ul>
`)
