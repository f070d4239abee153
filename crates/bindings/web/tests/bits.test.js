// The WebAssembly module gives the bits of native Rust.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choices } from "../page/choices.js";
import {
  assertSameBytes,
  native,
  read,
  save,
  shell,
  startEngine,
  withoutAlpha,
} from "./support.js";

const engine = await startEngine();
const listing = engine.list();

/** Clocks a model through the inputs of native Rust, in several calls, and returns those inputs. */
function assertSameRows(...words) {
  const printed = native("examples/native", ...words);
  const start = printed.indexOf("\n") + 1;
  const spec = printed.toString("utf8", 0, start - 1);
  const values = new BigInt64Array(new Uint8Array(printed.subarray(start)).buffer);
  const ports = engine.create(spec);
  const [ins, outs] = [ports.inputs.length, ports.outputs.length];
  const rows = values.length / (ins + outs);
  const [inputs, outputs] = [values.subarray(0, rows * ins), values.subarray(rows * ins)];
  assert.ok(
    outputs.some((value, at) => value !== outputs[at % outs]),
    `${spec}: no output moves`,
  );
  for (let row = 0, step = 4999; row < rows; row += step) {
    const made = engine.run(inputs.subarray(row * ins, (row + step) * ins));
    assertSameBytes(
      made,
      outputs.subarray(row * outs, (row + step) * outs),
      `${spec}, row ${row} on`,
    );
  }
  return inputs;
}

test("the module uses SIMD, and lists what the command line lists", () => {
  assert.equal(listing.backend, "simd128");
  const help = (command) => native("featurebox", command, "--help").toString();
  const names = (text) => [...text.matchAll(/^ {2}([a-z][\w-]*) +[A-Z\d]/gm)].map((it) => it[1]);
  const named = (...lists) => lists.flat().map(({ name }) => name);
  assert.deepEqual(named(listing.stages, listing.presets), names(help("video")));
  const simulated = [...help("sim").matchAll(/^ {2}(\S+), a row for each/gm)].map((it) => it[1]);
  assert.deepEqual(named(listing.models), [...names(help("vectors")), ...simulated]);
  const offered = new Set(named(choices(listing)));
  assert.deepEqual(offered, new Set(named(listing.models, listing.stages, listing.presets)));
});

for (const { name, kind, forms } of listing.models) {
  test(`the ${kind} ${name}, in every form`, () => {
    for (const spec of forms) {
      const inputs = assertSameRows(spec);
      assertSameBytes(engine.stimulus(spec), inputs, `the stimulus of ${spec}`);
    }
    if (kind !== "block") assertSameRows(name, "card");
  });
}

test("a model refuses a wrong row, and says why", () => {
  assert.throws(
    () => engine.create("peaking:pk_beta=8"),
    /pk_beta is `8`, but must be from 0 to 7/,
  );
  assert.throws(() => engine.run(new BigInt64Array(1)), /no model has been made/);
  engine.create("peaking");
  assert.throws(() => engine.run(BigInt64Array.of(1n, 256n)), /din is 256 in row 1/);
  engine.create("matrix601");
  assert.throws(() => engine.run(new BigInt64Array(4)), /whole number of rows/);
});

/** A moving part of the test card, as Y4M with these tags. */
function clip(tags, options, from = `testcard.y4m -s crop:${CORNER}`) {
  shell(`featurebox video ${from} -o clip.y4m --force --frames 7 ${options}`);
  const file = read("clip.y4m");
  const end = file.indexOf("\n");
  return Buffer.concat([
    Buffer.from(`${file.toString("utf8", 0, end)} ${tags}`),
    file.subarray(end),
  ]);
}
const CORNER = "left=60,right=444,top=264,bottom=128";

/** The same samples with more bits, and something in each of them. */
function deepened(file, depth) {
  const start = file.indexOf("\n") + 1;
  const frames = file.toString("latin1", start).split("FRAME\n").slice(1);
  const deep = (text) =>
    Uint16Array.from(text, (it, at) => (it.charCodeAt(0) << (depth - 8)) + (at % 3));
  const parts = frames.flatMap((text) => [Buffer.from("FRAME\n"), Buffer.from(deep(text).buffer)]);
  return Buffer.concat([file.subarray(0, start), ...parts]);
}

native("featurebox", "demo", ".");
const CLIPS = {
  "interlaced-411.y4m": clip("", ""),
  "line-21.y4m": clip("", "", "line21.y4m -s crop:bottom=454"),
  "unflagged-420.y4m": clip("I?", "--chroma 420"),
  "progressive-12-bit.y4m": deepened(clip("C422p12 XCOLORRANGE=FULL", "-s lfr --chroma 422"), 12),
};
for (const [name, bytes] of Object.entries(CLIPS)) save(name, bytes);

/** Every frame that the module makes of a clip, as the command line would write it. */
function play(name, stages) {
  engine.openY4m(name, (offset, length) => CLIPS[name].subarray(offset, offset + length));
  const frames = [];
  let isRgb;
  for (let state = engine.plan({ stages }); !state.hasEnded; state = engine.advance()) {
    const { format, rgba, planes } = engine.show("after");
    isRgb = format.text.includes("RGB");
    const copy = (it) => new Uint8Array(it.slice().buffer);
    frames.push(...(isRgb ? [withoutAlpha(rgba)] : [Buffer.from("FRAME\n"), ...planes.map(copy)]));
  }
  return { isRgb, bytes: Buffer.concat(frames) };
}

/** The bare stages, each of their choices of a word, and the presets. */
const CHAINS = [
  ...listing.stages.flatMap(({ name }) => {
    const others = (field) =>
      (field.values.words ?? []).slice(1).map((it) => [`${name}:${field.name}=${it}`]);
    return [[name], ...engine.fields("stage", name).flatMap(others)];
  }),
  ...listing.presets.map(({ stages }) => stages),
  ["saa5252:text=Caption,row=3"],
];

for (const stages of CHAINS) {
  test(`-s ${stages.join(" -s ")}, beside the command line`, () => {
    let played = 0;
    for (const name of Object.keys(CLIPS)) {
      const run = (out) => {
        native(
          "featurebox",
          "video",
          name,
          "-o",
          out,
          "--force",
          ...stages.flatMap((it) => ["-s", it]),
        );
        return read(out);
      };
      let made;
      try {
        made = play(name, stages);
      } catch (refusal) {
        assert.throws(
          () => run("out.y4m"),
          ({ stderr }) => stderr.includes(refusal.message),
          refusal,
        );
        continue;
      }
      const file = run(made.isRgb ? "out.rgb" : "out.y4m");
      assertSameBytes(made.bytes, made.isRgb ? file : file.subarray(file.indexOf("\n") + 1), name);
      played++;
    }
    assert.ok(played > 0, "it refused every clip");
  });
}

test("a plan from a later frame gives that frame of an unbroken run, beside its input", () => {
  const name = "interlaced-411.y4m";
  const shown = () => ["before", "after"].map((side) => Buffer.from(engine.show(side).rgba));
  for (const stages of [["deinterlace"], ["tv2000-nr"], ["film:pulldown=3:2"]]) {
    engine.openY4m(name, (offset, length) => CLIPS[name].subarray(offset, offset + length));
    engine.plan({ stages: [], frame: 5 });
    const [input] = shown();
    let state = engine.plan({ stages });
    while (state.frame < 5 && !state.hasEnded) state = engine.advance();
    const [before, after] = shown();
    assertSameBytes(before, input, `the input beside ${stages}`);
    assert.equal(engine.plan({ stages, frame: 5 }).frame, 5);
    assertSameBytes(shown()[1], after, `${stages}`);
  }
});

test("each test card is the file of its name that the demo writes", () => {
  for (const { name } of listing.clips) {
    const file = read(name);
    engine.openClip(name);
    engine.plan({ stages: [] });
    for (let at = file.indexOf("\n") + 1; at < file.length; engine.advance()) {
      const frame = Buffer.concat([Buffer.from("FRAME\n"), ...engine.show("after").planes]);
      assertSameBytes(frame, file.subarray(at, (at += frame.length)), name);
    }
  }
});
