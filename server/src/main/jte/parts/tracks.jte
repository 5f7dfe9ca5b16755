@import homburg.site.MediaViewer
@param MediaViewer.Player player
@if(player.isStreamed())
  <source src="${player.streams().get(0).source()}" type="application/vnd.apple.mpegurl">
  <source src="${player.source()}">
@endif
@for(MediaViewer.Track track : player.captions())
  <track kind="captions" src="${track.source()}" srclang="${track.language()}" label="${track.label()}" default="${track.equals(player.captions().get(0))}">
@endfor
