// The user's own files, good and bad, in a browser.

import assert from "node:assert/strict";
import path from "node:path";
import { after, test } from "node:test";

import {
  assertCommandGivesPicture,
  assertSameBytes,
  drop,
  eventually,
  native,
  pixels,
  read,
  save,
  scratch,
  shell,
  shows,
  startSite,
} from "./support.js";

const site = await startSite();
after(site.stop);
native("featurebox", "demo", ".");
shell(
  "featurebox video testcard.y4m -o small.y4m --frames 3 --chroma 420 -s crop:right=320,top=240",
);
const small = read("small.y4m");

test("a dropped Y4M file plays through the stages, and starts again at its end", () =>
  site.visit("#pick=board/tv2000", {}, async (page) => {
    const name = "<img src=x>.y4m";
    await drop(page, name, small);
    await shows(page, "#before-format", /^320x240 4:2:0 8-bit at 29.97$/);
    assert.equal(await page.locator("#source option:checked").textContent(), name);
    for (const [steps, frame] of [
      [5, 5],
      [1, 0],
    ]) {
      for (let step = 0; step < steps; step++) await page.click("#step");
      await assertCommandGivesPicture(page, "small.y4m", frame);
    }
    await page.selectOption("#source", "testcard.y4m");
    await shows(page, "#before-format", /^640x480/);
    await page.selectOption("#source", { label: name });
    await shows(page, "#before-format", /^320x240/);
  }));

test("a picture keeps its pixels, unless it is too large for the chips", () =>
  site.visit("#pick=chip/saa7158", {}, async (page) => {
    shell("featurebox video small.y4m -o still.png --frames 1 -s copy");
    shell("featurebox video small.y4m -o still.rgb --frames 1 -s copy");
    await page.setInputFiles("#file", path.join(scratch, "still.png"));
    await shows(page, "#before-format", /^320x240 RGB/);
    assertSameBytes(await pixels(page, "#before"), read("still.rgb"), "the picture");
    await shows(page, "#after-format", /^320x240 4:4:4 10-bit at 50$/);

    shell("featurebox video testcard.y4m -o wide.png --frames 1 -s copy --compare");
    await drop(page, "no extension", read("wide.png"));
    await shows(page, "#notices", /no extension is 1280x480, and is scaled to 768x288/);
    await shows(page, "#problems", /^$/);
  }));

test("a picture serves as the SAF7167AHW's graphics", () =>
  site.visit("#s=saf7167ahw:graphics=captions.png,kinv=1", {}, async (page) => {
    await shows(page, "#problems", /captions.png: it has not been chosen/);
    const chooser = page.waitForEvent("filechooser");
    await page.getByLabel("graphics", { exact: true }).click();
    await (await chooser).setFiles(path.join(scratch, "captions.png"));
    await shows(page, "#after-format", /^640x486 RGB/);
    await shows(page, "#problems", /^$/);
  }));

test("a bad file is refused with its cause, and the video goes on", () =>
  site.visit("", {}, async (page) => {
    await drop(page, "small.y4m", small);
    await shows(page, "#before-format", /^320x240/);
    for (const [name, bytes, cause, type] of [
      ["a.y4m", "", /^a.y4m: it is empty/],
      ["b.y4m", "RIFF....AVI ", /^b.y4m: it is not Y4M/],
      ["c.y4m", "YUV4MPEG2 W2\n", /^c.y4m: the header gives no height/],
      ["d.y4m", "YUV4MPEG2 W99999 H2\n", /limit of 16384/],
      ["e.y4m", "YUV4MPEG2 W2 H2 C<i>\n", /chroma format "<i>" is not one of/],
      ["f.y4m", "YUV4MPEG2 W2 H2\n", /^f.y4m: it has no frame/],
      [
        "g.y4m",
        "YUV4MPEG2 W2 H2\nFRAME\nabc",
        /^g.y4m: frame 0: truncated: it has 3 of its 6 bytes/,
      ],
      ["h.png", "", /^h.png: it is empty/, "image/png"],
      [
        "i.png",
        read("captions.png").subarray(0, 2000),
        /^i.png: the picture is damaged/,
        "image/png",
      ],
      ["<b>j</b>.mkv", "\x1aE", /^<b>j<\/b>.mkv: it is neither Y4M nor a picture/],
    ]) {
      await drop(page, name, bytes, type);
      await shows(page, "#problems", cause);
      assert.equal(await page.locator("#problems li *").count(), 0);
    }
    await page.click("#step");
    await assertCommandGivesPicture(page, "small.y4m", 1);
  }));

test("a file that goes bad plays its whole frames, and names the first bad one", () =>
  site.visit("#s=copy", { reducedMotion: "no-preference" }, async (page) => {
    await drop(page, "cut.y4m", small.subarray(0, -100));
    await shows(page, "#problems", /^cut.y4m: frame 2: truncated/);
    for (const frame of [/Frame 1/, /Frame 0/]) await shows(page, "#frame", frame);

    save("changing.y4m", small);
    await page.setInputFiles("#file", path.join(scratch, "changing.y4m"));
    await shows(page, "#problems", /^$/);
    save("changing.y4m", "gone");
    await shows(page, "#problems", /^changing.y4m: frame \d: the browser cannot read it/);
    await page.selectOption("#source", "testcard.y4m");
    await shows(page, "#before-format", /^640x480/);
    await shows(page, "#problems", /^$/);
  }));

test("the smallest picture, with frame tags and no rate, is read and its guess is stated", () =>
  site.visit("#pick=board/tv2000&x=300&y=300", {}, async (page) => {
    await drop(page, "dot.y4m", "YUV4MPEG2 W1 H1 Cmono\nFRAME Xa\naFRAME\nb");
    await shows(page, "#notices", /dot.y4m gives no frame rate/);
    await page.selectOption("#pick", "stage/copy");
    await shows(page, "#after-codes", /^Y 97$/);
    await page.click("#step");
    await shows(page, "#after-codes", /^Y 98$/);
  }));

test("a module that is missing or cannot run says so", async () => {
  for (const [reply, cause] of [
    [{ status: 404 }, /featurebox.wasm is missing/],
    [{ body: "not a module" }, /needs WebAssembly with SIMD/],
  ]) {
    const page = await site.browser.newPage();
    await page.route("**/*.wasm", (route) => route.fulfill(reply));
    await page.goto(site.url);
    await eventually(async () => assert.match(await page.locator("body").innerText(), cause));
    await page.close();
  }
});
