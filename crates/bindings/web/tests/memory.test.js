// The page outlives a module that runs out of memory. The limit holds for this file's process.

import assert from "node:assert/strict";
import { test } from "node:test";
import v8 from "node:v8";

import { Deck } from "../page/deck.js";

// 32 MiB holds the test card, but not the passes of the motion stages.
v8.setFlagsFromString("--wasm-max-mem-pages=512");
const { module, startEngine } = await import("./support.js");

test("stages that take too much memory are refused, and others then run", async () => {
  const deck = new Deck(module, await startEngine());
  const show = () => deck.show({ x: null, y: null });
  await deck.open("testcard.y4m");
  await deck.plan({ stages: ["deinterlace:method=compensated,denoise=1"] });
  assert.match(show().refusal, /ran out of memory/);
  assert.equal(show().after.format.text, "640x480 4:1:1 8-bit");
  await deck.plan({ stages: ["dcti"] });
  assert.deepEqual([show().refusal, show().after.format.text], [null, "640x480 4:4:4 8-bit"]);
});
