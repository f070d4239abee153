// The page in a browser: its choices, controls, instruments and links.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { choices } from "../page/choices.js";
import {
  assertCommandGivesPicture,
  assertSameBytes,
  eventually,
  native,
  pixels,
  read,
  shell,
  shows,
  startEngine,
  startSite,
} from "./support.js";

const site = await startSite();
after(site.stop);
native("featurebox", "demo", ".");

const labelled = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const linkHas = (page, text) => eventually(() => assert.ok(page.url().includes(text), page.url()));

test("it opens on the moving test card", () =>
  site.visit("", { reducedMotion: "no-preference" }, async (page) => {
    await shows(page, "#frame", /Frame ([3-9]|\d\d)/);
    await shows(page, "#speed", /full speed/);
    await button(page, "Pause").click();
    await eventually(async () => {
      const frame = Number((await page.locator("#frame").textContent()).split(" ")[1]) % 20;
      shell(`featurebox video testcard.y4m -o in.rgb --force -s copy --start ${frame} --frames 1`);
      assertSameBytes(await pixels(page, "#before"), read("in.rgb"), `frame ${frame}`);
    });
  }));

test("every choice has a control and a meaning for each field, and runs", () =>
  site.visit("", {}, async (page) => {
    const engine = await startEngine();
    for (const { id, specs, isBlock } of choices(engine.list())) {
      await page.selectOption("#pick", id);
      const fields = specs.flatMap((spec) => engine.fields(isBlock ? "model" : "stage", spec));
      const shown = await page.$$eval(".field label", (labels) =>
        labels.map(({ textContent, control }) => {
          const meaning = document.getElementById(control.getAttribute("aria-describedby"));
          return [textContent, meaning.textContent];
        }),
      );
      assert.deepEqual(
        shown,
        fields.map((it) => [it.name, it.meaning.replaceAll("`", "")]),
        id,
      );
      if (isBlock) {
        const { inputs, latency } = engine.create(specs[0]);
        const rows = engine.stimulus(specs[0]).length / inputs.length;
        await shows(page, "#clock-status", new RegExp(`of ${rows}; the latency is ${latency}$`));
      } else if (/^(board|chip)/.test(id)) {
        await assertCommandGivesPicture(page, "testcard.y4m");
      }
    }
  }));

test("each kind of control changes the picture as its text says, and a link keeps it all", () =>
  site.visit(
    "#pick=board/tv2000",
    { permissions: ["clipboard-read", "clipboard-write"] },
    async (page) => {
      await labelled(page, "pk_beta").fill("7");
      await labelled(page, "uv_inv").check();
      await labelled(page, "dcti_gain, as a number").fill("0");
      // It is out of range, so the box complains and the setting stays.
      await labelled(page, "pk_beta, as a number").fill("8");
      await labelled(page, "Stage to add").selectOption("peaking");
      await button(page, "Add stage").click();
      await labelled(page, "form").selectOption("saa7158");
      await labelled(page, "bp").fill("3");
      await page.selectOption("#order", "tff");
      const text = await page.locator("#command").textContent();
      assert.match(
        text,
        /^-s saa4977h:dcti_thr.*pk_beta=7.*uv_inv=1 -s peaking:form=saa7158,bp=3 --field-order tff$/,
      );
      await assertCommandGivesPicture(page, "testcard.y4m");
      await button(page, "Copy").click();
      await shows(page, "#copied", /Copied/);
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), text);

      await labelled(page, "Line").fill("77");
      await linkHas(page, "y=77");
      const picture = await pixels(page, "#after");
      await site.visit(new URL(page.url()).hash, {}, async (again) => {
        assert.equal(await again.locator("#command").textContent(), text);
        assert.equal(await labelled(again, "Line").inputValue(), "77");
        assertSameBytes(await pixels(again, "#after"), picture, "the link's picture");
      });

      await labelled(page, "agc_y").fill("9");
      await shows(page, ".field:has(#s0-agc_y) .note", /changes no sample here/);
      await button(page, "Remove saa4977h").click();
      await button(page, "Reset peaking").click();
      await shows(page, "#command", /^-s peaking --field-order tff$/);
    },
  ));

test("a change while paused keeps the moment", () =>
  site.visit("#s=deinterlace", {}, async (page) => {
    for (let step = 0; step < 5; step++) await button(page, "Next frame").click();
    await assertCommandGivesPicture(page, "testcard.y4m", 5);
    await labelled(page, "Stage to add").selectOption("dcti");
    await button(page, "Add stage").click();
    await assertCommandGivesPicture(page, "testcard.y4m", 5);
  }));

test("a link of version 1 opens, and one that cannot be used says why", async () => {
  const link =
    "#v=1&pick=chip/saa5252&s=lfr&s=saa5252:text=A%5C,+B%26C,row=2&clip=line21.y4m&order=bff&split=20&x=9&y=8";
  await site.visit(link, {}, async (page) => {
    await shows(page, "#command", /^-s lfr -s 'saa5252:text=A\\, B&C,row=2' --field-order bff$/);
    const ids = ["pick", "source", "caption", "divider", "column", "line"];
    const values = await Promise.all(ids.map((id) => page.inputValue(`#${id}`)));
    assert.deepEqual(values, ["chip/saa5252", "line21.y4m", "A, B&C", "20", "9", "8"]);
    await assertCommandGivesPicture(page, "line21.y4m");

    for (const [hash, cause] of [
      ["v=2&s=lfr", /version 2/],
      ["split=200", /`split=200`/],
      ["pick=chip/z80", /`pick=chip\/z80`/],
      ["stage=lfr", /unknown setting, `stage`/],
      ["s=blur", /no stage `blur`/],
      ["s=zoom:zoom=99", /zoom is `99`, but must be from 0 to 31/],
      ["s=crop:left=9000", /^crop: /],
      ["s=saa5252:captions=a.scc", /only the command line reads caption files/],
      ["pick=block/dcti&s=dcti:gain=1", /no field `gain`/],
    ]) {
      await page.evaluate((it) => (location.hash = it), hash);
      await shows(page, "#problems", cause);
    }
    await page.selectOption("#pick", "stage/lfr");
    await shows(page, "#problems", /^$/);
  });
});

test("a typed caption is drawn by the SAA5252, and stays text", () =>
  site.visit("#pick=stage/copy", {}, async (page) => {
    const plain = await pixels(page, "#after");
    await labelled(page, "Caption").pressSequentially(`<b>It's "5, $x" & ♪</b>`);
    await shows(page, "#command", /^-s copy -s 'saa5252:text=<b>It.*♪<\/b>,row=12,col=4'$/);
    await assertCommandGivesPicture(page, "testcard.y4m");
    assert.ok(!plain.equals(await pixels(page, "#after")));
    assert.equal(await page.locator("#command b").count(), 0);
    await page.selectOption("#pick", "stage/rgb");
    await shows(page, "#command", /^-s rgb -s 'saa5252:text=<b>It/);

    for (const letter of ["\\", "😀"]) {
      await labelled(page, "Caption").fill(`a${letter}`);
      await eventually(async () => {
        const problem = await page.locator("#problems").textContent();
        assert.equal(problem, `saa5252: the chip has no character \`${letter}\``);
      });
    }
    await labelled(page, "Caption").fill("");
    await shows(page, "#command", /^-s rgb$/);
    await shows(page, "#problems", /^$/);
  }));

test("the SAA5252 reads line 21 of its card", () =>
  site.visit("#pick=chip/saa5252&clip=line21.y4m", {}, async (page) => {
    await page.$eval("#step", (step) => Array.from({ length: 30 }, () => step.click()));
    await assertCommandGivesPicture(page, "line21.y4m", 30);
    assert.ok(!(await pixels(page, "#before")).equals(await pixels(page, "#after")));
  }));

test("the divider, the magnifier and the waveform follow the pointer", () =>
  site.visit("#pick=board/tv2000", {}, async (page) => {
    const box = await page.locator("#screen").boundingBox();
    const at = (x, y) => [box.x + x * box.width, box.y + y * box.height];
    await page.mouse.move(...at(0.5, 0.5));
    await page.mouse.down();
    await page.mouse.move(...at(0.8, 0.5));
    await page.mouse.up();
    await linkHas(page, "split=80");
    assert.ok(!page.url().includes("&x="));
    const clip = await page.$eval(".layer.after", (it) => getComputedStyle(it).clipPath);
    assert.match(clip, / 80%\)$/);

    const waveform = await pixels(page, "#waveform");
    await page.mouse.click(...at(0.25, 0.35));
    const [x, y] = (await Promise.all(["#column", "#line"].map((id) => page.inputValue(id)))).map(
      Number,
    );
    assert.ok(Math.abs(x - 160) <= 1 && Math.abs(y - 168) <= 1, `${x}, ${y}`);
    shell(`featurebox video testcard.y4m -o out.y4m --force --frames 1 --preset tv2000`);
    const file = read("out.y4m");
    const code = (plane) =>
      file.readUInt16LE(file.indexOf("FRAME\n") + 6 + 2 * ((480 * plane + y) * 640 + x));
    await shows(page, "#after-codes", new RegExp(`^Y ${code(0)}  U ${code(1)}  V ${code(2)}$`));
    assert.ok(!waveform.equals(await pixels(page, "#waveform")));
    for (const side of ["#before", "#after"]) {
      const whole = await pixels(page, side);
      const row = (_, down) =>
        whole.subarray(3 * ((y - 15 + down) * 640 + x - 20)).subarray(0, 3 * 40);
      const part = Buffer.concat(Array.from({ length: 30 }, row));
      assertSameBytes(await pixels(page, `${side}-lens`), part, `${side}, magnified`);
    }
  }));

test("it works by keyboard alone", () =>
  site.visit("#pick=stage/dcti", {}, async (page) => {
    /** Tabs to an element, and presses keys there. */
    async function use(id, ...keys) {
      for (let tabs = 0; (await page.evaluate(() => document.activeElement.id)) !== id; tabs++) {
        assert.ok(tabs < 40, `the Tab key does not reach #${id}`);
        await page.keyboard.press("Tab");
      }
      for (const key of keys) await page.keyboard.press(key);
    }
    const chooser = page.waitForEvent("filechooser");
    await use("open", "Enter");
    await chooser;
    await use("probe", "ArrowRight", "Shift+ArrowUp");
    await use("divider", "End");
    await use("step", "Space");
    await shows(page, "#frame", /Frame 1/);
    await use("caption", "H");
    // A new form replaces the controls, and must not take the focus with it.
    await use("s0-form", "ArrowDown", "ArrowDown");
    await use("s0-gain", "ArrowRight");
    await linkHas(
      page,
      "s=dcti:form=mild,gain=5&s=saa5252:text=H,row=12,col=15&split=8&x=161&y=326",
    );
  }));

test("at phone width nothing overflows, and the picture stays in view", async () => {
  const phone = { viewport: { width: 320, height: 640 }, hasTouch: true };
  for (const pick of ["board/tv2000", "chip/saa5252", "block/cc608-decoder"]) {
    await site.visit(`#pick=${pick}`, phone, async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320, pick);
      if (pick.startsWith("block")) return;
      await page.locator(".field").last().scrollIntoViewIfNeeded();
      const { y, width } = await page.locator("#screen").boundingBox();
      assert.ok(y >= 0 && y < 20 && width > 280, `${pick}: ${y}, ${width}`);
    });
  }
});
