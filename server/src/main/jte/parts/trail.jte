@import homburg.pages.Frame
@import homburg.pages.Link
@import homburg.pages.Say
@import java.util.List
@param Frame at
@param List<Link> trail
<nav class="trail" aria-label="Breadcrumb">
  <ol>
    <li><a href="${at.root()}">Collections</a></li>
    @for(Link step : trail)
      <li><a dir="auto" href="${step.url()}">${Say.shortened(step.text(), 60)}</a></li>
    @endfor
  </ol>
</nav>
