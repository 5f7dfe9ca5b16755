@param java.util.List<homburg.pages.Card> cards
<ul class="cards">
  @for(var card : cards)
    <li>
      <a href="${card.url()}">
        <span class="frame">
          @if(card.offers().contains("IMAGE_PRESENTATION"))
            <img src="${card.presentation("IMAGE_PRESENTATION")}?maxWidth=480&amp;maxHeight=360" alt="" loading="lazy">
          @endif
        </span>
        <span dir="auto">${card.title()}</span>
      </a>
    </li>
  @endfor
</ul>
