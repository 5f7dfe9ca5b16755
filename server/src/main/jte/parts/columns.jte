@import com.fasterxml.jackson.databind.JsonNode
@param JsonNode table
<h3>The columns of ${table.path("file").asText()}</h3>
<div class="scroll" role="group" tabindex="0" aria-label="The columns of ${table.path("file").asText()}">
  <table class="reading">
    <thead><tr><th>Heading</th><th>Read as</th><th>Split at</th><th>First rows</th></tr></thead>
    <tbody>
      @for(JsonNode column : table.path("columns"))
        <tr>
          <th scope="row" dir="auto">${column.path("heading").asText()}</th>
          <td>
            <span class="property">${column.path("property").asText()}</span>
            @if(!column.path("suggestion").asText().isEmpty())<div class="quiet">Perhaps ${column.path("suggestion").asText()}</div>@endif
          </td>
          <td><span class="split">${column.path("split").asText()}</span></td>
          <td>@for(JsonNode cell : column.path("firstCells"))<div dir="auto">${cell.asText().isEmpty() ? "–" : cell.asText()}</div>@endfor</td>
        </tr>
      @endfor
    </tbody>
  </table>
</div>
