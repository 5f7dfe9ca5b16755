// A line that runs across a sound's spectrogram as it plays. A click on the picture plays from there.

// The margins for the axes, in pixels of the picture.
const LEFT = 54;
const RIGHT = 20;

for (const frame of document.querySelectorAll('.spectrogram')) {
  const [image, line] = frame.children;
  const audio = frame.parentElement.querySelector('audio');
  const plot = () => image.naturalWidth - LEFT - RIGHT;
  const draw = () => {
    line.hidden = !(image.naturalWidth && Number.isFinite(audio.duration));
    line.style.left = `${100 * (LEFT + plot() * audio.currentTime / audio.duration) / image.naturalWidth}%`;
    if (!audio.paused) {
      requestAnimationFrame(draw);
    }
  };
  audio.addEventListener('playing', draw);
  audio.addEventListener('seeked', () => audio.paused && draw());
  image.onerror = () => frame.remove();
  image.onclick = async ({ offsetX }) => {
    const share = (offsetX * image.naturalWidth / image.clientWidth - LEFT) / plot();
    await audio.play().catch(() => {});
    if (Number.isFinite(audio.duration)) {
      audio.currentTime = Math.min(1, Math.max(0, share)) * audio.duration;
    }
  };
}
