// The settings, to and from the part of the URL after `#`, which is never sent to a server.

/**
 * @import { Choice } from "./choices.js"
 *
 * @typedef {object} Settings
 * @property {string} pick The id of a choice.
 * @property {boolean} isBlock Whether that is a block, whose one spec is clocked and not played.
 * @property {string[]} specs
 * @property {string} clip The test card that plays unless a file is open.
 * @property {string | null} order A value of `--field-order`.
 * @property {number} split Where the divider is, in percent from the left.
 * @property {number | null} x The column of the magnifier.
 * @property {number | null} y Its row, which is also that of the waveform.
 */

const VERSION = "1";
const KEYS = ["v", "pick", "s", "clip", "order", "split", "x", "y"];
const ORDERS = ["tff", "bff", "progressive"];

/**
 * Reads a URL's fragment. What it cannot use stays as in `defaults`, and is named in `faults`.
 * @param {string} hash
 * @param {Settings} defaults
 * @param {{ choices: Choice[], clips: string[] }} known
 * @returns {{ settings: Settings, faults: string[] }}
 */
export function read(hash, defaults, { choices, clips }) {
  const given = new URLSearchParams(hash.slice(1));
  const version = given.get("v") ?? VERSION;
  if (version !== VERSION) {
    const fault = `the link has version ${version}, and this page reads version ${VERSION}`;
    return { settings: defaults, faults: [fault] };
  }
  const unknown = [...given.keys()].filter((key) => !KEYS.includes(key));
  const faults = unknown.map((key) => `the link has an unknown setting, \`${key}\``);
  /**
   * @param {string} key
   * @param {(text: string) => boolean} isValid
   */
  const take = (key, isValid) => {
    const text = given.get(key);
    if (text === null || isValid(text)) return text;
    faults.push(`the link has \`${key}=${text}\`, which this page cannot use`);
    return null;
  };
  /**
   * @param {string} key
   * @param {number} most
   */
  const number = (key, most = Infinity) => {
    const text = take(key, (it) => /^\d+$/.test(it) && Number(it) <= most);
    return text === null ? null : Number(text);
  };
  const id = take("pick", (it) => choices.some((choice) => choice.id === it));
  const choice = choices.find((it) => it.id === id);
  const isBlock = choice?.isBlock ?? false;
  const specs = given.has("s") ? given.getAll("s") : (choice ?? defaults).specs;
  if (isBlock && specs.length > 1)
    faults.push("the link has more than one `s`, and a block takes one");
  const settings = {
    pick: id ?? (given.has("s") ? "" : defaults.pick),
    isBlock,
    specs: isBlock ? specs.slice(0, 1) : specs,
    clip: take("clip", (it) => clips.includes(it)) ?? defaults.clip,
    order: take("order", (it) => ORDERS.includes(it)),
    split: number("split", 100) ?? defaults.split,
    x: number("x"),
    y: number("y"),
  };
  return { settings, faults };
}

/**
 * The fragment for `settings`. It always has the stages, so a later preset cannot change a link.
 * @param {Settings} settings
 * @param {Settings} defaults
 */
export function write(settings, defaults) {
  const given = new URLSearchParams({ v: VERSION });
  if (settings.pick) given.append("pick", settings.pick);
  for (const spec of settings.specs) given.append("s", spec);
  for (const key of /** @type {const} */ (["clip", "order", "split", "x", "y"])) {
    if (settings[key] !== defaults[key]) given.append(key, String(settings[key]));
  }
  // These need no escape in a value, and a link is easier to read without.
  return `#${String(given).replace(/%(3A|3D|2C|2F)/g, decodeURIComponent)}`;
}
