// Plays Homburg's HLS streams in a browser that cannot by itself, and lets the listener choose a sound track.
// The streams have one rendition in fragmented MP4, so their segments go into a MediaSource as they are.

const HLS = 'application/vnd.apple.mpegurl';
const SECONDS_AHEAD = 20;
const SECONDS_KEPT = 60;

const next = (target, ...events) => new Promise(resolve => {
  const listening = new AbortController();
  for (const event of events) {
    target.addEventListener(event, () => resolve(listening.abort()), { signal: listening.signal });
  }
});

async function load(url, signal) {
  const response = await fetch(url, { signal });
  if (!response.ok) {
    throw new Error((await response.json()).detail);
  }
  return response;
}

async function readPlaylist(url) {
  const text = await (await load(url)).text();
  const segments = [];
  let end = 0;
  for (const [, seconds, address] of text.matchAll(/#EXTINF:([\d.]+),\n(.+)/g)) {
    segments.push({ url: new URL(address, url), start: end, end: end += Number(seconds) });
  }
  return { header: new URL(text.match(/#EXT-X-MAP:URI="(.+)"/)[1], url), segments };
}

function typeOf(header) {
  const boxes = new TextDecoder('latin1').decode(header);
  const codecs = [boxes.includes('avc1') && 'avc1.640028', boxes.includes('mp4a') && 'mp4a.40.2'];
  return `${codecs[0] ? 'video' : 'audio'}/mp4; codecs="${codecs.filter(Boolean)}"`;
}

function holds({ buffered }, { start, end }) {
  const middle = (start + end) / 2;
  return Array.from(buffered, (_, i) => buffered.start(i) <= middle && middle < buffered.end(i)).includes(true);
}

async function append(buffer, bytes) {
  buffer.appendBuffer(bytes);
  await next(buffer, 'updateend');
}

// Keeps the segments after the playing position in the buffer, until the element gets another source.
async function feed(media, source, url) {
  const { header, segments } = await readPlaylist(url);
  const tracks = await (await load(header)).arrayBuffer();
  source.duration = segments.at(-1).end;
  const buffer = source.addSourceBuffer(typeOf(tracks));
  await append(buffer, tracks);
  while (source.readyState !== 'closed') {
    const now = media.currentTime;
    const near = segments.filter(({ start, end }) => end > now - 0.1 && start < now + SECONDS_AHEAD);
    const missing = near.find(segment => !holds(buffer, segment));
    if (!missing) {
      if (near.includes(segments.at(-1)) && source.readyState === 'open') {
        source.endOfStream();
      }
      await next(media, 'timeupdate', 'seeking', 'emptied');
      continue;
    }
    const bytes = await (await load(missing.url)).arrayBuffer();
    if (buffer.buffered.length > 0 && buffer.buffered.start(0) < now - 2 * SECONDS_KEPT) {
      buffer.remove(0, now - SECONDS_KEPT);
      await next(buffer, 'updateend');
    }
    await append(buffer, bytes);
    // A last segment may be shorter than the playlist says.
    if (!holds(buffer, missing)) {
      missing.end = missing.start = -1;
    }
  }
}

function report(media, error) {
  const text = `This cannot be played. ${error.message}`;
  media.after(Object.assign(document.createElement('p'), { className: 'trouble', role: 'alert', textContent: text }));
}

async function open(media, url) {
  if (media.canPlayType(HLS)) {
    media.src = url;
  } else if (window.MediaSource) {
    const source = new MediaSource();
    media.src = URL.createObjectURL(source);
    await Promise.all([next(source, 'sourceopen'), next(media, 'play')]);
    await feed(media, source, url).catch(error => source.readyState === 'closed' || report(media, error));
  }
}

for (const player of document.querySelectorAll('.player')) {
  const media = player.querySelector('video, audio');
  const stream = media.querySelector(`source[type="${HLS}"]`);
  if (stream && !media.canPlayType(HLS)) {
    open(media, stream.src);
  }
  const choice = player.querySelector('.sound-tracks');
  if (choice) {
    choice.hidden = false;
    choice.onchange = ({ target }) => {
      const { currentTime, paused } = media;
      open(media, new URL(target.value, location).href);
      media.currentTime = currentTime;
      if (!paused) {
        media.play();
      }
    };
  }
}
