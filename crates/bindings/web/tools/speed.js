// Plays a Y4M file in Chromium, and prints the speed and the processor time.
// Usage, after `.ci/web`: node tools/speed.js FILE.y4m [CHOICE...]

import { startSite } from "../tests/support.js";

const [WARM_UP_MS, MEASURED_MS] = [3000, 10_000];

const [file, ...picks] = process.argv.slice(2);
const site = await startSite();
const browser = await site.browser.newBrowserCDPSession();

/** The user and system time of all the browser's processes. */
async function processorSeconds() {
  const { processInfo } = await browser.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/**
 * Runs in the page, and counts the input frames that pass and the pictures that are drawn. With
 * `isStepped` it asks for one frame at a time, and lets each reach the screen.
 */
async function watch([milliseconds, isStepped]) {
  const counts = { frames: 0, drawn: 0 };
  const counter = document.getElementById("frame");
  const number = () => Number(counter.textContent.split(" ")[1]);
  let last = number();
  const observer = new MutationObserver(() => {
    // Frames that pass unseen at the end of the file are not counted.
    counts.frames += number() - (number() < last ? -1 : last);
    last = number();
  });
  observer.observe(counter, { childList: true });
  const step = () => isStepped && document.getElementById("step").click();
  const pen = document.getElementById("after").getContext("2d");
  pen.putImageData = (...details) => {
    CanvasRenderingContext2D.prototype.putImageData.apply(pen, details);
    counts.drawn++;
    requestAnimationFrame(step);
  };
  const start = performance.now();
  step();
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  delete pen.putImageData;
  observer.disconnect();
  return { ...counts, seconds: (performance.now() - start) / 1000 };
}

for (const pick of picks.length ? picks : ["board/tv2000"]) {
  await site.visit(`#pick=${pick}`, {}, async (page) => {
    await page.setInputFiles("#file", file);
    await page.click("#play");
    await page.waitForTimeout(WARM_UP_MS);
    const playing = await page.evaluate(watch, [MEASURED_MS, false]);
    const before = await processorSeconds();
    const stepping = await page.evaluate(watch, [MEASURED_MS, true]);
    const used = (await processorSeconds()) - before;
    const format = await page.locator("#before-format").textContent();
    const rate = Number(format.split(" at ")[1]);
    console.log(
      `${pick}, ${format}: ${((100 * playing.frames) / rate / playing.seconds).toFixed(0)} % of full speed,`,
      `${(playing.drawn / playing.seconds).toFixed(0)} pictures drawn a second;`,
      `${((used * rate) / stepping.frames).toFixed(2)} s of processor time to draw all of a second`,
    );
  });
}
await site.stop();
