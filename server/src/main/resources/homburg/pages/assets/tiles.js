// The tiles of one IIIF image service, fetched as they come into view.

const MOST_KEPT = 300;
const AT_ONCE = 6;

export class Tiles {
  #kept = new Map();
  #loading = 0;
  #info;

  /** onLoad is called whenever there is more to draw. */
  constructor(service, onLoad) {
    this.service = service;
    this.onLoad = onLoad;
  }

  /** Draws what there is of a part of the image, coarse tiles first, and asks for what is missing. */
  draw(context, part, scale) {
    if (this.#info === undefined) {
      this.#info = null;
      fetch(`${this.service}/info.json`).then(answer => answer.ok ? answer.json() : null).then(info => {
        this.#info = info;
        this.onLoad();
      });
    }
    if (!this.#info) {
      return;
    }
    const factors = this.#info.tiles[0].scaleFactors;
    const wanted = factors.findLast(factor => factor * scale <= 1) ?? 1;
    for (const factor of factors.filter(each => each >= wanted).reverse()) {
      for (const tile of this.#covering(part, factor)) {
        const image = this.#image(tile, factor, factor === wanted);
        if (image?.naturalWidth && image.complete) {
          // Half a pixel of overlap hides the seams.
          context.drawImage(image, tile.x, tile.y, tile.width + .5 / scale, tile.height + .5 / scale);
        }
      }
    }
  }

  *#covering({ left, top, right, bottom }, factor) {
    const { width, height, tiles } = this.#info;
    const side = tiles[0].width * factor;
    for (let y = Math.floor(Math.max(0, top) / side) * side; y < Math.min(height, bottom); y += side) {
      for (let x = Math.floor(Math.max(0, left) / side) * side; x < Math.min(width, right); x += side) {
        yield { x, y, width: Math.min(side, width - x), height: Math.min(side, height - y) };
      }
    }
  }

  #image({ x, y, width, height }, factor, fetchIt) {
    const url = `${this.service}/${x},${y},${width},${height}/${Math.ceil(width / factor)},${Math.ceil(height / factor)}/0/default.jpg`;
    let image = this.#kept.get(url);
    if (!image && fetchIt && this.#loading < AT_ONCE) {
      this.#loading++;
      image = new Image();
      image.onload = image.onerror = () => {
        this.#loading--;
        this.onLoad();
      };
      image.src = url;
    }
    if (image) {
      // A Map keeps the order of insertion, so its first key is the one that was used longest ago.
      this.#kept.delete(url);
      this.#kept.set(url, image);
      if (this.#kept.size > MOST_KEPT) {
        this.#kept.delete(this.#kept.keys().next().value);
      }
    }
    return image;
  }
}
