@import homburg.pages.Frame
@import homburg.pages.ModelPage
@import java.util.List
@param Frame at
@param List<ModelPage.Branch> tree
@template.parts.layout(at = at, title = "New object", content = @`
  <div class="wrap narrow">
    <h1>New object</h1>
    <p class="lead">Choose its model. To start from files, <a href="${at.url("deposit")}">deposit them</a> instead.</p>
    @template.parts.tree(at = at, branches = tree, choosing = true)
  </div>
`)
