// Deep zoom by buttons, keys, wheel, drag and pinch. The preview serves until it is too coarse.
import { Tiles } from './tiles.js';

const STEP = 1.6;
const MOST_SCALE = 3;

const viewer = document.querySelector('.viewer');
const preview = viewer.querySelector('img');
const width = Number(viewer.dataset.width);
const height = Number(viewer.dataset.height);
const canvas = Object.assign(document.createElement('canvas'), {
  tabIndex: 0,
  role: 'img',
  ariaLabel: `${preview.alt}. Plus and minus zoom, the arrow keys move, and 0 shows the whole.`,
});
const tiles = new Tiles(viewer.dataset.service, redraw);

/** The point of the image that is in the middle, the zoom over that of the whole, and the turn in degrees. */
const view = { x: width / 2, y: height / 2, zoom: 1, turn: 0 };
let frame;

/** The size of the viewer along the image's own axes. */
const room = () => view.turn % 180 ? [viewer.clientHeight, viewer.clientWidth] : [viewer.clientWidth, viewer.clientHeight];
const wholeScale = () => Math.min((room()[0] - 32) / width, (room()[1] - 32) / height, MOST_SCALE);
const scale = () => wholeScale() * view.zoom;

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}

function draw() {
  const [across, down] = room().map(side => side / 2 / scale());
  const within = (middle, half, whole) => 2 * half >= whole ? whole / 2 : Math.min(whole - half, Math.max(half, middle));
  view.x = within(view.x, across, width);
  view.y = within(view.y, down, height);
  canvas.width = viewer.clientWidth * devicePixelRatio;
  canvas.height = viewer.clientHeight * devicePixelRatio;
  canvas.classList.toggle('zoomed', view.zoom > 1 || document.fullscreenElement === viewer);
  const fineness = scale() * devicePixelRatio;
  const context = canvas.getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.translate(canvas.width / 2, canvas.height / 2);
  context.rotate(view.turn * Math.PI / 180);
  context.scale(fineness, fineness);
  context.translate(-view.x, -view.y);
  context.drawImage(preview, 0, 0, width, height);
  if (view.zoom > 1 && Math.min(1, fineness) * width > preview.naturalWidth) {
    tiles.draw(context, { left: view.x - across, top: view.y - down, right: view.x + across, bottom: view.y + down }, fineness);
  }
}

/** Moves the middle by so many pixels of the screen. */
function move(right, down) {
  const { x, y } = new DOMMatrix().rotate(-view.turn).transformPoint({ x: right, y: down });
  view.x += x / scale();
  view.y += y / scale();
  redraw();
}

/** Keeps the point under the pointer, or else the middle, in its place. */
function zoom(factor, pointer) {
  const box = canvas.getBoundingClientRect();
  const right = pointer ? pointer.clientX - box.left - box.width / 2 : 0;
  const down = pointer ? pointer.clientY - box.top - box.height / 2 : 0;
  move(right, down);
  view.zoom = Math.max(1, Math.min(view.zoom * factor, Math.max(2, MOST_SCALE / wholeScale())));
  move(-right, -down);
}

const tools = {
  in: () => zoom(STEP),
  out: () => zoom(1 / STEP),
  fit: () => zoom(0),
  turn: () => { view.turn = (view.turn + 90) % 360; redraw(); },
  screen: () => document.fullscreenElement ? document.exitFullscreen() : viewer.requestFullscreen(),
};
const keys = {
  '+': tools.in, '=': tools.in, '-': tools.out, 0: tools.fit,
  ArrowLeft: () => move(-80, 0), ArrowRight: () => move(80, 0), ArrowUp: () => move(0, -80), ArrowDown: () => move(0, 80),
};

viewer.onclick = ({ target }) => tools[target.dataset.tool]?.();
canvas.ondblclick = event => zoom(event.shiftKey ? 1 / STEP ** 2 : STEP ** 2, event);

viewer.onkeydown = event => {
  if (keys[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    keys[event.key]();
  }
};

// The wheel scrolls the page until the picture has been clicked or zoomed.
canvas.onwheel = event => {
  if (event.ctrlKey || view.zoom > 1 || (document.activeElement === canvas && event.deltaY < 0)) {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? .05 : .003)), event);
  }
};

const pointers = new Map();

canvas.onpointerdown = event => {
  canvas.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, event);
};
canvas.onpointerup = canvas.onpointercancel = event => pointers.delete(event.pointerId);
canvas.onpointermove = event => {
  const last = pointers.get(event.pointerId);
  if (!last) {
    return;
  }
  const other = [...pointers.values()].find(pointer => pointer !== last);
  pointers.set(event.pointerId, event);
  if (other) {
    const distance = pointer => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) || 1;
    zoom(distance(event) / distance(last), other);
  } else {
    move(last.clientX - event.clientX, last.clientY - event.clientY);
  }
};

preview.decode().then(() => {
  preview.replaceWith(canvas);
  viewer.querySelector('[data-tool=screen]').hidden = !document.fullscreenEnabled;
  viewer.querySelector('.tools').hidden = false;
  draw();
  new ResizeObserver(redraw).observe(viewer);
}, () => viewer.replaceWith(Object.assign(document.createElement('p'), { className: 'trouble', textContent: 'This picture cannot be shown.' })));
