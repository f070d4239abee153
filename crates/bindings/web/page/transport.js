// The buttons under the picture, and the rate at which frames are being made.

import { find, write } from "./dom.js";

/** @import { Playback } from "./playback.js" */

const AVERAGED_MS = 1000;
const ON_TIME = 0.95;

export class Transport {
  #play = find("play", HTMLButtonElement);
  #frame = find("frame", HTMLElement);
  #speed = find("speed", HTMLElement);
  #playback;
  #since = 0;
  #made = 0;

  /** @param {Playback} playback */
  constructor(playback) {
    this.#playback = playback;
    this.#play.onclick = () => this.setPlaying(!playback.isPlaying);
    find("step", HTMLButtonElement).onclick = () => {
      this.setPlaying(false);
      playback.step();
    };
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    this.#playback.isPlaying = isPlaying;
    [this.#since, this.#made] = [performance.now(), 0];
    write(this.#play, isPlaying ? "Pause" : "Play");
    write(this.#speed, "");
  }

  /**
   * @param {import("./deck.js").View} view
   * @param {number} made The frames since the last view. With none, the settings have changed.
   */
  show({ frame, after }, made) {
    write(this.#frame, `Frame ${frame}`);
    const now = performance.now();
    this.#made += made;
    if (made > 0 && now - this.#since < AVERAGED_MS) return;
    if (made > 0 && this.#playback.isPlaying) {
      const share = (1000 * this.#made) / (now - this.#since) / after.format.rate;
      write(
        this.#speed,
        share < ON_TIME ? `at ${Math.round(100 * share)} % of full speed` : "at full speed",
      );
    }
    [this.#since, this.#made] = [now, 0];
  }
}
