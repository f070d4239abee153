// The page's half of playback: it paces the worker, and gives it only the newest settings.

/**
 * @import { Deck, View } from "./deck.js"
 * @import { Settings } from "./address.js"
 *
 * @typedef {Awaited<ReturnType<Deck["trace"]>>} Trace
 *
 * @typedef {object} Listener
 * @property {(view: View, made: number) => void} shown
 * @property {(trace: Trace | Error) => void} traced
 * @property {(isBusy: boolean) => void} busy The worker is slow to answer, or has answered.
 * @property {(error: Error) => void} failed The video cannot go on.
 */

/** If the frames are later than this, the clock waits for them. */
const MOST_LATE_MS = 250;
const BUSY_MS = 700;

export class Playback {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #listener;
  /** @type {(() => Promise<void>)[]} */
  #jobs = [];
  /** @type {Settings | undefined} */
  #settings;
  /** The settings that the worker has, as text. */
  #planned = "";
  #isStale = false;
  #steps = 0;
  #isPlaying = false;
  #rate = 1;
  /** When the next frame is due. */
  #due = 0;
  /**
   * The memory of the last two views. The listener may still use the newer one.
   * @type {ArrayBuffer[][]}
   */
  #pixels = [];
  #wake = () => {};

  /**
   * @param {WebAssembly.Module} module
   * @param {Listener} listener
   */
  constructor(module, listener) {
    this.#listener = listener;
    this.#worker.onerror = () => listener.failed(new Error("the page's worker did not start"));
    this.#worker.postMessage(module);
    this.#run();
  }

  get isPlaying() {
    return this.#isPlaying;
  }

  set isPlaying(value) {
    [this.#isPlaying, this.#due] = [value, performance.now()];
    this.#wake();
  }

  /** @param {Settings} settings */
  apply(settings) {
    [this.#settings, this.#isStale] = [settings, true];
    this.#wake();
  }

  /** @param {string | File} source */
  open(source) {
    return this.#replanAfter(() => this.#call("open", source));
  }

  /** @param {File} file */
  attach(file) {
    return this.#replanAfter(() => this.#call("attach", file));
  }

  step() {
    this.#steps++;
    this.#wake();
  }

  /**
   * @param {() => Promise<void>} job
   * @returns {Promise<void>}
   */
  #replanAfter(job) {
    return new Promise((resolve, reject) => {
      this.#jobs.push(async () => {
        [this.#planned, this.#isStale] = ["", true];
        await job().then(resolve, reject);
      });
      this.#wake();
    });
  }

  async #run() {
    for (;;) {
      await this.#turn().catch((error) => {
        [this.#planned, this.#isPlaying] = ["", false];
        this.#listener.failed(error);
      });
    }
  }

  async #turn() {
    const [job, settings, now] = [this.#jobs.shift(), this.#settings, performance.now()];
    const isRunning = settings && this.#isPlaying && !settings.isBlock;
    if (job) {
      await job();
    } else if (settings && this.#isStale) {
      this.#isStale = false;
      await this.#refresh(settings);
    } else if (settings && this.#steps > 0) {
      this.#steps--;
      await this.#advance(settings, 1);
    } else if (isRunning && now >= this.#due && !document.hidden) {
      this.#due = Math.max(this.#due, now - MOST_LATE_MS);
      const count = 1 + Math.floor(((now - this.#due) * this.#rate) / 1000);
      const made = await this.#advance(settings, count);
      this.#due += (1000 * made) / this.#rate;
    } else {
      await new Promise((resolve) => {
        this.#wake = () => resolve(null);
        if (isRunning) requestAnimationFrame(this.#wake);
      });
    }
  }

  /** @param {Settings} settings */
  async #refresh(settings) {
    const { specs, order, isBlock } = settings;
    const wanted = JSON.stringify([specs, order, isBlock]);
    const isNew = wanted !== this.#planned;
    this.#planned = wanted;
    if (isBlock) {
      if (isNew) this.#listener.traced(await this.#call("trace", specs[0]).catch((error) => error));
      return;
    }
    if (isNew) {
      await this.#call("plan", { stages: specs, order });
      this.#due = performance.now();
    }
    await this.#show(settings, 0);
  }

  /**
   * @param {Settings} settings
   * @param {number} count
   */
  async #advance(settings, count) {
    const made = await this.#call("advance", count);
    await this.#show(settings, made);
    return made;
  }

  /**
   * @param {Settings} settings
   * @param {number} made
   */
  async #show({ x, y }, made) {
    const spare = this.#pixels.length > 1 ? this.#pixels.shift() : [];
    const view = await this.#call("show", { x, y, spare }, spare);
    this.#pixels.push([view.before.rgba.buffer, view.after.rgba.buffer]);
    this.#rate = view.after.format.rate;
    this.#listener.shown(view, made);
  }

  /**
   * Only `#run` leads here, so there is one call at a time.
   * @template {keyof Deck} Method
   * @param {Method} method
   * @param {Parameters<Deck[Method]>[0]} argument
   * @param {Transferable[]} transfer
   * @returns {Promise<Awaited<ReturnType<Deck[Method]>>>}
   */
  #call(method, argument, transfer = []) {
    const timer = setTimeout(this.#listener.busy, BUSY_MS, true);
    return new Promise((resolve, reject) => {
      this.#worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        this.#listener.busy(false);
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.value);
      };
      this.#worker.postMessage({ method, argument }, transfer);
    });
  }
}
