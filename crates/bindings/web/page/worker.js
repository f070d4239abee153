// Runs a Deck off the page's thread. The first message is the module, and each later one is a call.

import { Deck } from "./deck.js";
import { Engine } from "./engine.js";

/** @type {Promise<Deck> | undefined} */
let started;

self.onmessage = async ({ data }) => {
  if (!started) {
    started = Engine.start(data).then((engine) => new Deck(data, engine));
    return;
  }
  try {
    const [deck, method] = [await started, /** @type {keyof Deck} */ (data.method)];
    const value = await deck[method](/** @type {never} */ (data.argument));
    const sides = typeof value === "object" && "before" in value ? [value.before, value.after] : [];
    self.postMessage({ value }, { transfer: sides.map((side) => side.rgba.buffer) });
  } catch (error) {
    self.postMessage({ error: /** @type {Error} */ (error).message });
  }
};
