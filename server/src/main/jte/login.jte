@import homburg.pages.Frame
@param Frame at
@param String next
@param String name = ""
@param String problem = ""
@template.parts.layout(at = at, title = "Log in", content = @`
  <div class="wrap slim">
    <h1>Log in</h1>
    @if(!problem.isEmpty())<p class="notice refusal" role="alert">${problem}</p>@endif
    @template.parts.login(at = at, next = next, name = name)
  </div>
`)
