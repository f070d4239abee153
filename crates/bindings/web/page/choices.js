// What there is to pick, from the catalogue and the pipeline's lists.

/**
 * @import { Listing, Named } from "./engine.js"
 *
 * @typedef {Named & { id: string, group: string, specs: string[], isBlock: boolean }} Choice
 */

/**
 * Every choice, group by group.
 * @param {Listing} listing
 * @returns {Choice[]}
 */
export function choices({ models, stages, presets }) {
  const bare = (/** @type {Named} */ { name, summary }) => ({ name, summary, stages: [name] });
  const ofKind = (/** @type {string} */ kind) => models.filter((model) => model.kind === kind);
  // A chip or a board plays video through the preset of its name, or else the stage.
  const players = [...presets, ...stages.map(bare)];
  const [boards, chips] = ["board", "chip"].map((kind) =>
    ofKind(kind).flatMap((model) => {
      const player = players.find(({ name }) => name === model.name);
      return player ? [{ ...player, summary: model.summary }] : [];
    }),
  );
  const isListed = (/** @type {Named} */ it) =>
    [...boards, ...chips].some(({ name }) => name === it.name);
  const groups = /** @type {const} */ ([
    ["board", "Boards", boards],
    ["chip", "Chips", chips],
    ["preset", "Presets", presets.filter((it) => !isListed(it))],
    ["stage", "Stages", stages.filter((it) => !isListed(it)).map(bare)],
    ["block", "Blocks, clock by clock", ofKind("block").map(bare)],
  ]);
  return groups.flatMap(([kind, group, members]) =>
    members.map(({ name, summary, stages: specs }) => {
      return { id: `${kind}/${name}`, group, name, summary, specs, isBlock: kind === "block" };
    }),
  );
}
