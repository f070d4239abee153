// Rewrites docs/web.png. Usage, after `.ci/web`: node tools/screenshot.js

import { execFileSync } from "node:child_process";

import { root, shows, startSite } from "../tests/support.js";

const site = await startSite();
const link = "#pick=board/tv2000&split=44&x=104&y=326";
await site.visit(link, { colorScheme: "dark" }, async (page) => {
  await page.fill("#filter", "peaking");
  await page.locator("#filter").blur();
  await shows(page, "#after-format", /10-bit/);
  // A palette makes the file a third of the size.
  const palette = "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none";
  const words = ["-v", "error", "-y", "-i", "-", "-vf", palette, `${root}/docs/web.png`];
  execFileSync("ffmpeg", words, { input: await page.screenshot() });
});
await site.stop();
