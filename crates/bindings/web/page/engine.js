// The WebAssembly module behind plain methods. It runs in a page, in a worker and in Node.js.

/**
 * @typedef {{ name: string, summary: string }} Named
 *
 * @typedef {object} Listing
 * @property {string} backend The SIMD level.
 * @property {(Named & { kind: string, forms: string[] })[]} models The catalogue.
 * @property {Named[]} stages
 * @property {(Named & { stages: string[] })[]} presets
 * @property {string} defaultPreset
 * @property {Named[]} clips The test cards.
 *
 * @typedef {object} Field
 * @property {string} name
 * @property {string} meaning
 * @property {{ min: number, max: number } | { words: string[] } | { placeholder: string }} values
 * @property {string | null} default
 * @property {string | null} value
 *
 * @typedef {{ name: string, bits: number, fractionBits: number }} Port
 * @typedef {{ inputs: Port[], outputs: Port[], latency: number }} Ports
 *
 * @typedef {object} Setup
 * @property {string[]} stages Each is the text of one `-s`.
 * @property {string | null} [order] A value of `--field-order`.
 * @property {number} [frame] The input frame to show first.
 * @property {number} [runUp] The most frames to run first, for stages that remember every frame.
 *
 * @typedef {object} State
 * @property {number} frame The input frame that is shown.
 * @property {number} phase Which of that frame's output frames is shown.
 * @property {boolean} hasEnded Whether the last request found no further frame.
 * @property {string[]} notices
 * @property {string | null} fault Why the file will end early.
 *
 * @typedef {object} Format
 * @property {string} text Such as `720x480 4:1:1 8-bit`.
 * @property {number} width
 * @property {number} height
 * @property {[number, number][]} planes The width and height of Y, U and V.
 * @property {number} depth
 * @property {boolean} isInterlaced
 * @property {number} rate Frames a second.
 * @property {number} aspect A pixel's width over its height.
 *
 * @typedef {object} Frame Its arrays lie in the module's memory, and last until the next request.
 * @property {Format} format
 * @property {Uint8Array} rgba
 * @property {(Uint8Array | Uint16Array)[]} planes Y, U and V, which are converted from an RGB frame.
 *
 * @typedef {{ width: number, height: number, data: Uint8ClampedArray }} Pixels
 * @typedef {(offset: number, length: number) => Uint8Array} ReadAt
 *
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} request
 * @property {(jsonLength: number) => number} answer
 */

/** The module has trapped. Its engine is of no more use. */
export class Crash extends Error {}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** One video with its stages, and one model. A request that is refused throws an `Error`. */
export class Engine {
  /** @type {Exports} */
  #exports = /** @type {never} */ (null);
  /** @type {ReadAt} */
  #readAt = () => new Uint8Array();
  /** A trap without a panic is an allocation that failed. */
  #lastWords = "the WebAssembly module ran out of memory";

  /** @param {WebAssembly.Module} module */
  static async start(module) {
    const engine = new Engine();
    const host = {
      read_file: engine.#readFile.bind(engine),
      panicked: engine.#panicked.bind(engine),
    };
    const { exports } = await WebAssembly.instantiate(module, { host });
    engine.#exports = /** @type {Exports} */ (exports);
    return engine;
  }

  /** @returns {Listing} */
  list() {
    return this.#ask("list").value;
  }

  /**
   * The fields of a stage or a model, even if their values would be refused.
   * @param {"stage" | "model"} kind
   * @param {string} spec
   * @returns {Field[]}
   */
  fields(kind, spec) {
    return this.#ask(kind, { spec }).value;
  }

  /**
   * Makes the block, chip or board that `run` clocks, in its power-up state.
   * @param {string} spec
   * @returns {Ports}
   */
  create(spec) {
    return this.#ask("create", { spec }).value;
  }

  /**
   * Clocks the model. Both arrays hold whole rows, with one value for each port.
   * @param {BigInt64Array} inputs
   */
  run(inputs) {
    return new BigInt64Array(this.#ask("run", {}, inputs).parts[0].slice().buffer);
  }

  /**
   * The rows that `featurebox vectors` gives the model.
   * @param {string} spec
   */
  stimulus(spec) {
    return new BigInt64Array(this.#ask("stimulus", { spec }).parts[0].slice().buffer);
  }

  /** @param {string} name */
  openClip(name) {
    this.#ask("openClip", { name });
  }

  /**
   * @param {string} name
   * @param {Pixels} pixels
   */
  openPicture(name, { width, height, data }) {
    this.#ask("openPicture", { name, width, height }, data);
  }

  /**
   * @param {string} name
   * @param {ReadAt} readAt It is called for each frame as that is needed.
   */
  openY4m(name, readAt) {
    this.#readAt = readAt;
    this.#ask("openY4m", { name });
  }

  /**
   * Gives the stages a picture that they can ask for by name.
   * @param {string} name
   * @param {Pixels} pixels
   */
  addGraphics(name, { width, height, data }) {
    this.#ask("graphics", { name, width, height }, data);
  }

  /**
   * Joins up stages for the open video, and makes their first frame.
   * @param {Setup} setup
   * @returns {State}
   */
  plan(setup) {
    return this.#ask("plan", setup).value;
  }

  /**
   * Makes the next output frame.
   * @returns {State}
   */
  advance() {
    return this.#ask("advance").value;
  }

  /**
   * The output frame that was made last, or the input frame of the same moment.
   * @param {"before" | "after"} side
   * @returns {Frame}
   */
  show(side) {
    const { value: format, parts } = this.#ask("show", { after: side === "after" });
    const [rgba, ...planes] = parts;
    /** @param {Uint8Array} bytes */
    const words = ({ buffer, byteOffset, length }) =>
      new Uint16Array(buffer, byteOffset, length / 2);
    return { format, rgba, planes: format.depth > 8 ? planes.map(words) : planes };
  }

  /**
   * @param {string} name
   * @param {object} details
   * @param {ArrayBufferView} samples
   */
  #ask(name, details = {}, samples = new Uint8Array()) {
    // JSON would escape half of a surrogate pair, which no Rust string can hold.
    const text = JSON.stringify({ [name]: details }, (_, it) => it?.toWellFormed?.() ?? it);
    const json = encoder.encode(text);
    const { request, answer, memory } = this.#exports;
    let table;
    try {
      const length = json.length + samples.byteLength;
      const room = this.#bytes(request(length), length);
      room.set(json);
      room.set(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength), json.length);
      table = answer(json.length) >>> 0;
    } catch (cause) {
      throw new Crash(this.#lastWords, { cause });
    }
    const words = new Uint32Array(memory.buffer, table);
    const [reply, ...parts] = Array.from({ length: words[0] }, (_, index) =>
      this.#bytes(words[1 + 2 * index], words[2 + 2 * index]),
    );
    const { value, error } = JSON.parse(decoder.decode(reply));
    if (error !== undefined) throw new Error(error);
    return { value, parts };
  }

  /**
   * @param {number} address It arrives as a negative number from 2 GiB up.
   * @param {number} length
   */
  #bytes(address, length) {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length);
  }

  /**
   * @param {number} offset
   * @param {number} address
   * @param {number} length
   */
  #readFile(offset, address, length) {
    try {
      const bytes = this.#readAt(offset, length);
      this.#bytes(address, length).set(bytes);
      return bytes.length;
    } catch {
      return -1;
    }
  }

  /**
   * @param {number} address
   * @param {number} length
   */
  #panicked(address, length) {
    this.#lastWords = `the WebAssembly module ${decoder.decode(this.#bytes(address, length))}`;
  }
}
