// A typed caption, as the settings of the SAA5252 stage.

import { changed, parse } from "./specs.js";

const STAGE = "saa5252";
const COLUMNS = 32;
/** Low on the screen, with room for three rows. */
const ROW = "12";

/** @param {string[]} specs */
const find = (specs) => specs.findLastIndex((spec) => parse(spec).name === STAGE);

/** @param {string} text */
const centred = (text) => String(Math.max(0, Math.floor((COLUMNS - [...text.trim()].length) / 2)));

/** @param {string[]} specs */
export function caption(specs) {
  return parse(specs[find(specs)] ?? "").values.get("text") ?? "";
}

/**
 * `specs` with another caption. It stays centred until the user moves it.
 * @param {string[]} specs
 * @param {string} text
 * @param {string[]} picked The specs of the choice. A chip that is not among them goes with its text.
 */
export function withCaption(specs, text, picked) {
  const all = find(specs) < 0 ? [...specs, STAGE] : specs;
  const at = find(all);
  const { values } = parse(all[at]);
  const old = values.get("text");
  if (!text.trim()) {
    const spec = changed(all[at], { text: null, row: null, col: null });
    const isSpare = spec === STAGE && find(picked) < 0 && all.length > 1;
    return isSpare ? all.toSpliced(at, 1) : all.with(at, spec);
  }
  const isNew = old === undefined;
  const row = values.get("row") ?? (isNew ? ROW : null);
  const col = values.get("col") ?? null;
  const isCentred = isNew ? col === null : (col ?? "0") === centred(old);
  return all.with(
    at,
    changed(all[at], { text: text.trim(), row, col: isCentred ? centred(text) : col }),
  );
}
