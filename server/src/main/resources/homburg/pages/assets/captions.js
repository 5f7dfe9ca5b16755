// Browsers show the captions of a video, but not those of a sound. This writes them below its player.

for (const audio of document.querySelectorAll('audio:has(track)')) {
  const tracks = [...audio.textTracks];
  const cue = Object.assign(document.createElement('p'), { className: 'cue', dir: 'auto' });
  const choice = Object.assign(document.createElement('select'), { ariaLabel: 'Language of the captions', hidden: tracks.length < 2 });
  const show = () => {
    const track = tracks[choice.selectedIndex];
    cue.lang = track.language;
    cue.textContent = [...track.activeCues ?? []].map(active => active.getCueAsHTML().textContent).join('\n');
  };
  for (const track of tracks) {
    choice.add(new Option(track.label));
    track.mode = 'hidden';
    track.oncuechange = show;
  }
  choice.onchange = show;
  audio.after(cue, choice);
}
