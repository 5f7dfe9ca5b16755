@import homburg.pages.PageFrame
@import homburg.pages.Link
@import java.util.List
@param PageFrame at
@param List<String> formats
@param List<Link> rights
@param List<String> properties
${at.layout("Import").withScripts(List.of("imports")).around(@`
  <div class="wrap narrow">
    <h1>Import</h1>
    <p class="lead">Send a zip or a table. It is checked first, and nothing changes until you have read the report. There you can choose how each column is read, and check again.</p>
    <noscript><p class="notice">Sending files from this page needs JavaScript.</p></noscript>
    <form id="import" class="stack" action="${at.url("imports/")}">
      <label>File <input type="file" name="file" required></label>
      <div class="pair">
        <label>Format <select id="format">@for(String format : formats)<option selected="${format.equals("csv")}">${format}</option>@endfor</select></label>
        @template.parts.rights(rights = rights, unchosen = "Those of the parent, else private")
      </div>
      @template.parts.parent(at = at)
      <details>
        <summary>How to read tables</summary>
        <div class="stack">
          <label>03/04/2001 is in
            <select name="dates"><option value="">Whichever month the table shows</option><option value="dmy">April</option><option value="mdy">March</option></select>
          </label>
          <div class="pair">
            <label>Encoding <input name="encoding" placeholder="windows-1250"></label>
            <label>The table, if the zip has several <input name="table"></label>
          </div>
          <div class="pair">
            <label>The sheet, if a workbook has several <input name="sheet"></label>
            <label>What separates the values in a cell <input name="split" list="split-choices" placeholder="|"></label>
          </div>
          <label>A map of the columns that you have saved <input type="file" id="map-file" accept=".csv,.tsv,.txt"></label>
          <label class="check"><input type="checkbox" name="metadataOnly" value="true"> Keep the names of files as text, and look for no file</label>
        </div>
      </details>
      <details>
        <summary>How to read FOXML</summary>
        <label>The mapping, if the site has its own <input type="file" id="mapping-file"></label>
      </details>
      <datalist id="property-choices">@for(String property : properties)<option value="${property}"></option>@endfor</datalist>
      <datalist id="split-choices">@for(String split : List.of("none", ";", ",", "|", "||"))<option value="${split}"></option>@endfor</datalist>
      <div class="actions">
        <button name="dryRun" value="true">Check</button>
        <button id="load" hidden>Import</button>
        <button id="save-map" type="button" hidden>Save the map</button>
      </div>
      <progress aria-label="Upload" hidden></progress>
    </form>
    <div id="outcome" role="status"></div>
  </div>
`)}
