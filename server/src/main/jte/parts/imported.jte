@import com.fasterxml.jackson.databind.JsonNode
@import homburg.objects.Pid
@import homburg.pages.PageFrame
@import homburg.pages.DisplayFormat
@param PageFrame at
@param JsonNode report
!{boolean loaded = report.path("loaded").asBoolean();}
<p>${loaded ? "The import is done." : "Nothing was changed. This is what the import would do."}</p>
<dl class="figures">
  <div><dt>New</dt><dd>${DisplayFormat.number(report.path("created").asLong())}</dd></div>
  <div><dt>Changed</dt><dd>${DisplayFormat.number(report.path("updated").asLong())}</dd></div>
  <div><dt>Unchanged</dt><dd>${DisplayFormat.number(report.path("unchanged").asLong())}</dd></div>
  <div><dt>Errors</dt><dd>${DisplayFormat.number(report.path("errors").size())}</dd></div>
</dl>
@template.parts.problems(heading = "Errors", problems = report.path("errors"))
@template.parts.problems(heading = "Warnings", problems = report.path("warnings"))
@for(JsonNode table : report.path("tables"))@template.parts.columns(table = table)@endfor
@if(!report.path("accounts").isEmpty())
  <h3>Objects (${DisplayFormat.number(report.path("accounts").size())})</h3>
  <ul>
    @for(JsonNode account : report.path("accounts").valueStream().limit(1000).toList())
      <li>
        ${account.path("pid").asText().isEmpty() ? account.path("file").asText() : account.path("pid").asText()}: ${account.path("outcome").asText()},
        ${DisplayFormat.count(account.path("checksums").valueStream().filter(check -> check.path("result").asText().equals("verified")).count(), "checksum")} verified
      </li>
    @endfor
  </ul>
@endif
@if(!report.path("duplicates").isEmpty())
  <h3>Files whose bytes are not new (${DisplayFormat.number(report.path("duplicates").size())})</h3>
  <ul>
    @for(JsonNode duplicate : report.path("duplicates").valueStream().limit(1000).toList())
      <li>
        ${duplicate.path("file").asText()} is the same as ${duplicate.path("sameAs").asText()}
        @for(JsonNode holder : duplicate.path("heldBy")) <a href="${at.url(new Pid(holder.asText()))}">${holder.asText()}</a>@endfor
      </li>
    @endfor
  </ul>
@endif
@if(loaded && !report.path("top").isEmpty())
  <h3>Imported</h3>
  <ul>@for(JsonNode pid : report.path("top"))<li><a href="${at.url(new Pid(pid.asText()))}">${pid.asText()}</a></li>@endfor</ul>
@endif
