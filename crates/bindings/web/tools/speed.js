// Plays a standard definition file in Chromium, and prints the speed and the processor time.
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

/** Counts the input frames that pass, and the pictures that are drawn. It runs in the page. */
async function watch(milliseconds) {
  const counts = { frames: 0, drawn: 0 };
  const counter = document.getElementById("frame");
  const number = () => Number(counter.textContent.split(" ")[1]);
  let last = number();
  new MutationObserver(() => {
    // Frames that pass unseen at the end of the file are not counted.
    counts.frames += number() - (number() < last ? -1 : last);
    last = number();
  }).observe(counter, { childList: true });
  const pen = document.getElementById("after").getContext("2d");
  const draw = pen.putImageData.bind(pen);
  pen.putImageData = (...details) => (counts.drawn++, draw(...details));
  const start = performance.now();
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  return { ...counts, seconds: (performance.now() - start) / 1000 };
}

for (const pick of picks.length ? picks : ["board/tv2000"]) {
  await site.visit(`#pick=${pick}`, {}, async (page) => {
    await page.setInputFiles("#file", file);
    await page.click("#play");
    await page.waitForTimeout(WARM_UP_MS);
    const before = await processorSeconds();
    const { frames, drawn, seconds } = await page.evaluate(watch, MEASURED_MS);
    const used = (await processorSeconds()) - before;
    const format = await page.locator("#before-format").textContent();
    const played = frames / Number(format.split(" at ")[1]);
    console.log(
      `${pick}, ${format}: ${((100 * played) / seconds).toFixed(0)} % of full speed,`,
      `${(drawn / seconds).toFixed(0)} pictures drawn a second,`,
      `${(used / played).toFixed(2)} s of processor time for a second of video`,
    );
  });
}
await site.stop();
