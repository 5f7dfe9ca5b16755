@param java.util.List<homburg.pages.Card> collections
@template.layout(title = "Collections", content = @`
  @if(collections.isEmpty())
    <p class="lead">No collection is open to you yet.</p>
  @endif
  @template.cards(cards = collections)
`)
