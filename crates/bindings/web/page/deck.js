// The worker's half of playback: it keeps a video playing, whatever the stages or the file do.

import { Crash, Engine } from "./engine.js";
import * as files from "./files.js";
import { place, probed, within } from "./geometry.js";

/**
 * @import { Format, Frame, Setup, State } from "./engine.js"
 *
 * @typedef {object} Side
 * @property {Format} format
 * @property {Uint8ClampedArray<ArrayBuffer>} rgba
 * @property {(Uint8Array | Uint16Array)[]} line Y, U and V along the probe's line, where it has them.
 *
 * @typedef {object} View
 * @property {Side} before
 * @property {Side} after
 * @property {number} frame
 * @property {string[]} notices
 * @property {string | null} refusal Why the stages cannot run. Both sides then show the input.
 * @property {string | null} fault What is wrong further on in the file.
 */

/** A request makes frames for this long at most, so that a slow stage shows each of its frames. */
const BATCH_MS = 50;

/** How long a change may wait for a stage that remembers every frame to catch up. */
const RUN_UP_MS = 300;
const LONGEST_RUN_UP = 100;

const MOST_NOTICES = 20;

export class Deck {
  #module;
  #engine;
  /** @type {string | File | null} */
  #source = null;
  /** @type {Map<string, File>} */
  #graphics = new Map();
  /** @type {Setup} */
  #setup = { stages: [] };
  /** The input frame that is shown, and how far into it. */
  #position = { frame: 0, share: 0 };
  #outputsPerFrame = 1;
  #msPerOutput = RUN_UP_MS / LONGEST_RUN_UP;
  /** @type {string[]} */
  #sourceNotices = [];
  /** @type {Set<string>} */
  #notices = new Set();
  /** @type {string | null} */
  #refusal = null;
  /** @type {string | null} */
  #fault = null;

  /**
   * @param {WebAssembly.Module} module
   * @param {Engine} engine
   */
  constructor(module, engine) {
    this.#module = module;
    this.#engine = engine;
  }

  /**
   * Opens a test card or a file, and rewinds. If it is refused, the old one stays.
   * @param {string | File} source
   */
  async open(source) {
    try {
      this.#sourceNotices = await files.open(this.#engine, source);
    } catch (error) {
      // If the old file has gone too, the next plan says so.
      await this.#restart().catch(() => {});
      throw error;
    }
    [this.#source, this.#position, this.#fault] = [source, { frame: 0, share: 0 }, null];
  }

  /**
   * Lets a stage name `file`. If it is no picture, the stage that asks for it will say so.
   * @param {File} file
   */
  async attach(file) {
    this.#graphics.set(file.name, file);
    const pixels = await files.read(file).catch(() => null);
    if (pixels) this.#engine.addGraphics(file.name, pixels);
  }

  /**
   * Changes the stages, and keeps the moment that is shown.
   * @param {Setup} setup
   */
  async plan(setup) {
    [this.#setup, this.#refusal] = [setup, null];
    this.#notices.clear();
    await this.#guarded(() => {
      try {
        this.#resume();
      } catch (error) {
        if (error instanceof Crash || this.#position.frame === 0) throw error;
        // A stage that drops frames may make nothing of a file's last one.
        this.#rewind();
      }
    });
  }

  /**
   * Makes up to `count` frames, and returns how many. A file starts again at its end.
   * @param {number} count
   */
  async advance(count) {
    let made = 0;
    const start = performance.now();
    await this.#guarded(() => {
      for (; made < count && performance.now() - start < BATCH_MS; made++) {
        if (this.#note(this.#engine.advance()).hasEnded) this.#rewind();
      }
    });
    if (made > 0) this.#msPerOutput += ((performance.now() - start) / made - this.#msPerOutput) / 4;
    return made;
  }

  /**
   * @param {{ x: number | null, y: number | null, spare?: ArrayBuffer[] }} request Where the probe
   *   is, and the pixels of an old view to write over, since fresh memory costs more than the copy.
   * @returns {View}
   */
  show({ spare = [], ...probe }) {
    const input = this.#engine.show("before");
    const point = probed(probe, input.format);
    const before = side(input, point.y, spare[0]);
    const output = this.#engine.show("after");
    const after = side(output, within(place(output.format, before.format), point).y, spare[1]);
    const notices = [...this.#sourceNotices, ...this.#notices];
    const { frame } = this.#position;
    return { before, after, frame, notices, refusal: this.#refusal, fault: this.#fault };
  }

  /**
   * Clocks a model through its test vectors.
   * @param {string} spec
   */
  async trace(spec) {
    // It has an engine of its own, whose memory is then given back.
    const engine = await Engine.start(this.#module);
    const [ports, inputs] = [engine.create(spec), engine.stimulus(spec)];
    return { ports, inputs, outputs: engine.run(inputs) };
  }

  #resume() {
    const { frame, share } = this.#position;
    const affordable = Math.floor(RUN_UP_MS / (this.#msPerOutput * this.#outputsPerFrame));
    const runUp = Math.min(affordable, LONGEST_RUN_UP);
    const state = this.#engine.plan({ ...this.#setup, frame, runUp });
    const [before, after] = [this.#engine.show("before"), this.#engine.show("after")];
    this.#outputsPerFrame = after.format.rate / before.format.rate;
    this.#note(state);
    for (let phase = 1; phase <= share * this.#outputsPerFrame; phase++) {
      this.#note(this.#engine.advance());
    }
  }

  #rewind() {
    this.#note(this.#engine.plan(this.#setup));
  }

  /** @param {State} state */
  #note(state) {
    this.#position = { frame: state.frame, share: state.phase / this.#outputsPerFrame };
    this.#fault = state.fault ?? this.#fault;
    for (const notice of state.notices) {
      if (this.#notices.size < MOST_NOTICES) this.#notices.add(notice);
    }
    return state;
  }

  /**
   * If `work` fails, the video goes on without its stages.
   * @param {() => void} work
   */
  async #guarded(work) {
    try {
      work();
    } catch (error) {
      [this.#setup, this.#refusal] = [{ stages: [] }, /** @type {Error} */ (error).message];
      if (error instanceof Crash) await this.#restart();
      this.#resume();
    }
  }

  async #restart() {
    this.#engine = await Engine.start(this.#module);
    this.#position = { frame: 0, share: 0 };
    for (const file of [...this.#graphics.values()]) await this.attach(file);
    if (this.#source) await files.open(this.#engine, this.#source);
  }
}

/**
 * Copies what the page draws of a frame out of the module's memory.
 * @param {Frame} frame
 * @param {number} y
 * @param {ArrayBuffer | undefined} spare
 * @returns {Side}
 */
function side({ format, rgba, planes }, y, spare) {
  const line = planes.map((plane, index) => {
    const [width, height] = format.planes[index];
    // Interlaced 4:2:0 has a row of chroma for two rows of the same field.
    const halved = format.isInterlaced ? Math.min(2 * (y >> 2) + (y & 1), height - 1) : y >> 1;
    const row = height < format.height ? halved : y;
    return y < 0 || y >= format.height
      ? plane.slice(0, 0)
      : plane.slice(row * width, (row + 1) * width);
  });
  const buffer = spare?.byteLength === rgba.length ? spare : new ArrayBuffer(rgba.length);
  new Uint8Array(buffer).set(rgba);
  return { format, rgba: new Uint8ClampedArray(buffer), line };
}
