@import homburg.core.Violation
@import homburg.objects.DigitalObject
@import homburg.objects.Pid
@import homburg.pages.PageFrame
@import homburg.pages.Link
@import homburg.pages.Parts
@import homburg.pages.DisplayFormat
@import homburg.site.Diagram
@import homburg.site.PropertyRow
@import homburg.site.MemberList
@import homburg.site.ModelPage
@import homburg.site.ObjectPage
@import homburg.site.MediaViewer
@import java.util.List
@param PageFrame at
@param ObjectPage page
!{DigitalObject object = page.object();}
!{String url = at.url(object.pid());}
!{MediaViewer viewer = page.viewer();}
!{MemberList members = page.members();}
!{boolean cover = page.isCollection() && !page.isPast() && !page.card().picture().isEmpty();}
${at.layout(object.title()).withScripts(viewer.image().filter(image -> !image.service().isEmpty()).isPresent() ? List.of("viewer") : List.of("stream", "captions", "playhead")).around(@`
  <div class="wrap">
    @template.parts.trail(at = at, trail = page.trail())
    @if(page.isPast())
      <p class="notice">This is version ${object.version()}, of ${DisplayFormat.moment(object.modified())}. <a href="${url}/versions">See the history</a>.</p>
    @endif
    @if(page.lacksIndexes())
      <p class="notice">The indexes are being rebuilt. Until then, this page does not show members or related objects.</p>
    @endif
  </div>
  @if(!viewer.isEmpty())
    @template.parts.viewer(at = at, viewer = viewer, title = object.title())
  @endif
  <div class="wrap">
    <div class="${cover ? "heading with-cover" : "heading"}">
      <div>
        <p class="kind">${page.card().kind()} ${Parts.state(object)}</p>
        <h1 dir="auto" lang="${page.titleLanguage()}">${object.title()}</h1>
        @if(!page.card().byline().isEmpty())<p class="byline" dir="auto">${page.card().byline()}</p>@endif
        @for(PropertyRow.Value paragraph : page.summary())
          <p class="lead typed" dir="auto" lang="${paragraph.language()}">${paragraph.text()}</p>
        @endfor
        @if(page.isCollection() && members.pager().total() > 0)
          <form class="find" role="search" aria-label="This collection" action="${at.url("search")}">
            <input type="hidden" name="collection" value="${object.pid().value()}">
            <input type="search" name="q" aria-label="Search this collection" placeholder="Search this collection">
            <button>Search</button>
          </form>
        @endif
      </div>
      @if(cover)<img src="${page.card().picture(1200)}" alt="The cover of ${object.title()}">@endif
    </div>
    @if(members.pager().total() > 0)
      <section id="members">
        <h2>${DisplayFormat.count(members.pager().total(), "item")}</h2>
        ${Parts.cards(members.cards())}
        ${Parts.pager(members.pager())}
      </section>
    @endif
    <div class="columns">
      <div>
        !{var warnings = page.warnings();}
        @if(!warnings.isEmpty())
          <section class="notice" id="warnings">
            <h2>Warnings</h2>
            <ul>
              @for(Violation warning : warnings)
                <li>${warning.sentence()} @if(!warning.warning())<span class="badge">to mend before publishing</span> @endif<a href="${at.url(new Pid(warning.model()))}">See the rule</a></li>
              @endfor
            </ul>
          </section>
        @endif
        @for(var panel : page.panels())
          @template.parts.panel(at = at, panel = panel)
        @endfor
        <section id="description">
          <h2>Description</h2>
          @template.parts.facts(facts = page.facts())
        </section>
        @if(page.rules().isPresent())
          <section id="rules">
            <div class="line"><h2>Rules</h2><a href="${at.search("model", object.pid())}">Its objects</a></div>
            @template.parts.rules(model = page.rules().get())
            @for(ModelPage ancestor : page.rules().get().ancestors())
              <details>
                <summary>Inherited from ${ancestor.model().title()}</summary>
                @template.parts.rules(model = ancestor)
              </details>
            @endfor
          </section>
        @endif
        !{var text = page.text();}
        @if(text.isPresent())
          <section id="text">
            <div class="line"><h2>Text</h2><a href="${text.get().whole()}">As plain text</a></div>
            <div class="reading typed" dir="auto" role="group" tabindex="0" aria-label="The text">${text.get().text()}</div>
            <p class="pager">
              @if(!text.get().previous().isEmpty())<a href="${text.get().previous()}">← Earlier</a>@endif
              @if(!text.get().next().isEmpty())<a href="${text.get().next()}">Read on →</a>@endif
            </p>
          </section>
        @endif
        !{var files = page.files();}
        @if(!files.isEmpty())
          <section id="files">
            <h2>Files</h2>
            @template.parts.files(files = files)
          </section>
        @endif
        !{Diagram originals = page.originals();}
        @if(!originals.isEmpty())
          <section id="originals">
            <h2>Chain of originals</h2>
            @template.parts.diagram(diagram = originals, label = "Each file, and to its right what was made of it")
          </section>
        @endif
        !{Diagram relations = page.relations();}
        @if(!relations.isEmpty())
          <section id="relations">
            <h2>Relations</h2>
            @template.parts.diagram(diagram = relations, label = "What points to this object, and what it points to")
          </section>
        @endif
        <section id="history">
          <div class="line"><h2>History</h2><a href="${url}/versions">All versions</a></div>
          @template.parts.versions(at = at, pid = object.pid(), entries = page.history())
        </section>
      </div>
      <div>
        @if(at.isStaff() && !page.isPast())
          @template.parts.manage(at = at, page = page)
        @endif
        <section class="panel">
          <h2>Cite and reuse</h2>
          <p><code>${object.pid().value()}</code></p>
          @for(Link licence : page.licences())<p>Licence: ${Parts.link(licence)}</p>@endfor
          <ul class="links">
            @if(viewer.hasManifest())<li><a href="${at.url("iiif/manifest/" + object.pid().inUrl())}">IIIF manifest</a></li>@endif
            @if(page.isCollection())<li><a href="${at.url("iiif/collection/" + object.pid().inUrl())}">IIIF collection</a></li>@endif
            <li><a href="${url}/datastreams/DC">Dublin Core</a></li>
            <li><a href="${url}?format=json">JSON</a></li>
            <li><a href="${url}?format=jsonld">JSON-LD</a></li>
            <li><a href="${url}?format=ttl">Turtle</a></li>
          </ul>
        </section>
      </div>
    </div>
  </div>
`)}
