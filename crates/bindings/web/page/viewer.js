// Before and after under a divider, and the magnifier and the waveform of one place in them.

import { context, find, write } from "./dom.js";
import { place, probed, within } from "./geometry.js";
import { drawWaveform } from "./waveform.js";

/**
 * @import { Settings } from "./address.js"
 * @import { Side, View } from "./deck.js"
 */

/** The input's pixels that the magnifier shows. */
const LENS = { width: 40, height: 30 };

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LONG_STEP = 10;

const percent = (/** @type {number} */ share) => `${100 * share}%`;

export class Viewer {
  #screen = find("screen", HTMLElement);
  #probe = find("probe", HTMLElement);
  #divider = find("divider", HTMLInputElement);
  #column = find("column", HTMLInputElement);
  #line = find("line", HTMLInputElement);
  #closeUp = find("close-up", HTMLInputElement);
  #waveform = find("waveform", HTMLCanvasElement);
  #sides = ["before", "after"].map((name) => ({
    picture: find(name, HTMLCanvasElement),
    lens: find(`${name}-lens`, HTMLCanvasElement),
    format: find(`${name}-format`, HTMLElement),
    codes: find(`${name}-codes`, HTMLElement),
  }));
  /** @type {View | undefined} */
  #view;
  /** @type {Settings | undefined} */
  #settings;

  /** @param {(changes: Partial<Settings>) => void} change */
  constructor(change) {
    /** @param {(point: { x: number, y: number }, size: Side["format"]) => number[]} to */
    const move = (to) => {
      if (!this.#view || !this.#settings) return;
      const { format } = this.#view.before;
      const [x, y] = to(probed(this.#settings, format), format).map((it) =>
        Math.max(0, Math.floor(it)),
      );
      change(probed({ x, y }, format));
    };
    /** @param {PointerEvent} event */
    const point = (event) => {
      if (event.target === this.#divider || !(event.buttons & 1)) return;
      const box = this.#screen.getBoundingClientRect();
      const [across, down] = [(event.x - box.x) / box.width, (event.y - box.y) / box.height];
      move((_, { width, height }) => [across * width, down * height]);
    };
    [this.#screen.onpointerdown, this.#screen.onpointermove] = [point, point];
    this.#probe.onkeydown = (event) => {
      const step = STEPS[/** @type {keyof typeof STEPS} */ (event.key)];
      if (!step || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const length = event.shiftKey ? LONG_STEP : 1;
      move(({ x, y }) => [x + length * step[0], y + length * step[1]]);
    };
    this.#column.oninput = () =>
      this.#column.value && move(({ y }) => [this.#column.valueAsNumber, y]);
    this.#line.oninput = () => this.#line.value && move(({ x }) => [x, this.#line.valueAsNumber]);
    this.#divider.oninput = () => change({ split: this.#divider.valueAsNumber });
    this.#closeUp.onchange = () => this.redraw();
  }

  /** @param {Settings} settings */
  apply(settings) {
    this.#settings = settings;
    this.#divider.valueAsNumber = settings.split;
    this.#screen.style.setProperty("--split", `${settings.split}%`);
    this.#placeProbe(true);
  }

  /** @param {View} view */
  show(view) {
    const isResized = this.#view?.before.format.text !== view.before.format.text;
    this.#view = view;
    const input = view.before.format;
    this.#screen.style.setProperty("--aspect", String((input.aspect * input.width) / input.height));
    this.#screen.classList.toggle("refused", view.refusal !== null);
    [view.before, view.after].forEach(({ format, rgba }, index) => {
      const [{ width, height }, { picture }] = [format, this.#sides[index]];
      if (picture.width !== width || picture.height !== height)
        Object.assign(picture, { width, height });
      context(picture).putImageData(new ImageData(rgba, width, height), 0, 0);
      const { left, top, scale } = place(format, input);
      Object.assign(picture.style, {
        left: percent(left / input.width),
        top: percent(top / input.height),
        width: percent((scale * width) / input.width),
        height: percent((scale * height) / input.height),
      });
      const rate = Number(format.rate.toFixed(2));
      write(this.#sides[index].format, `${format.text} at ${rate}`);
    });
    this.#placeProbe(isResized);
    this.redraw();
  }

  /** Draws the magnifier and the waveform. */
  redraw() {
    if (!this.#view || !this.#settings) return;
    const input = this.#view.before.format;
    const point = probed(this.#settings, input);
    const corner = { x: point.x - LENS.width / 2, y: point.y - LENS.height / 2 };
    const sides = [this.#view.before, this.#view.after];
    sides.forEach((side, index) => {
      const [{ lens, codes }, placed] = [this.#sides[index], place(side.format, input)];
      const [width, height] = [LENS.width, LENS.height].map((it) => Math.round(it / placed.scale));
      if (lens.width !== width || lens.height !== height) Object.assign(lens, { width, height });
      const { x, y } = within(placed, corner);
      context(lens).clearRect(0, 0, width, height);
      context(lens).putImageData(new ImageData(side.rgba, side.format.width), -x, -y);
      write(codes, codesAt(side, within(placed, point).x));
    });
    const span = this.#closeUp.checked ? [corner.x, corner.x + LENS.width] : [0, input.width];
    drawWaveform(this.#waveform, sides, span, point.x);
  }

  /** @param {boolean} withNumbers Otherwise they are left alone, since the user may be typing one. */
  #placeProbe(withNumbers) {
    if (!this.#view || !this.#settings) return;
    const { width, height } = this.#view.before.format;
    const { x, y } = probed(this.#settings, { width, height });
    const shares = {
      x: x / width,
      y: (y + 0.5) / height,
      w: LENS.width / width,
      h: LENS.height / height,
    };
    for (const [name, share] of Object.entries(shares)) {
      this.#screen.style.setProperty(`--${name}`, percent(share));
    }
    if (!withNumbers) return;
    Object.assign(this.#column, { max: width - 1, value: x });
    Object.assign(this.#line, { max: height - 1, value: y });
  }
}

/**
 * @param {Side} side
 * @param {number} x
 */
function codesAt({ format, line }, x) {
  const codes = line.map((row) => row[Math.floor(x / Math.round(format.width / row.length))]);
  const named = codes.flatMap((code, index) =>
    code === undefined ? [] : `${"YUV"[index]} ${code}`,
  );
  return named.join("  ") || "Outside the picture";
}
