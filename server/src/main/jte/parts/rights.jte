@import homburg.pages.Link
@import java.util.List
@param List<Link> rights
@param String chosen = ""
@param String unchosen = ""
<label>Rights
  @if(rights.isEmpty())
    <input name="rights" value="${chosen}" placeholder="The pid of a RIGHTS object">
  @else
    <select name="rights">
      @if(!unchosen.isEmpty())<option value="">${unchosen}</option>@endif
      @for(Link option : rights)<option value="${option.url()}" selected="${option.url().equals(chosen)}">${option.text()}</option>@endfor
    </select>
  @endif
</label>
