@import homburg.objects.DigitalObject
@import homburg.pages.Frame
@import homburg.pages.Link
@import homburg.pages.Pager
@import homburg.pages.Revision
@import java.util.List
@param Frame at
@param DigitalObject object
@param List<Link> trail
@param List<Revision> revisions
@param Pager pager
@template.parts.layout(at = at, title = "History of " + object.title(), content = @`
  <div class="wrap narrow">
    @template.parts.trail(at = at, trail = trail)
    <p class="kind">History @template.parts.state(object = object)</p>
    <h1 dir="auto">@template.parts.link(link = new Link(object.title(), object.isDeleted() ? "" : at.url(object.pid())))</h1>
    @if(object.isDeleted())
      <form class="notice line" data-method="POST" data-then="${at.url(object.pid())}" action="${at.url(object.pid())}/restore">
        <p>This object is deleted. All its versions are kept.</p>
        <button>Restore</button>
      </form>
    @endif
    @template.parts.revisions(at = at, pid = object.pid(), revisions = revisions, restorableBelow = at.isStaff() && !object.isDeleted() ? object.version() : 0)
    @template.parts.pager(pager = pager)
  </div>
`)
