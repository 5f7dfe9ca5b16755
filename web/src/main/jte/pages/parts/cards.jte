@import homburg.pages.Card
@import homburg.pages.DisplayFormat
@import java.util.List
@param List<Card> cards
@param boolean large
<ul class="${large ? "cards large" : "cards"}">
  @for(Card card : cards)
    <li>
      @template.parts.thumbnail(card = card, side = large ? 900 : Card.THUMBNAIL_WIDTH)
      <p class="kind">${card.kind()} @template.parts.state(object = card.object())</p>
      <h3 dir="auto"><a href="${card.url()}">${DisplayFormat.shortened(card.object().title(), 140)}</a></h3>
      <p class="quiet" dir="auto">${large ? card.summary() : card.byline()}</p>
    </li>
  @endfor
</ul>
