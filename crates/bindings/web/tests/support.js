// What `.ci/web` has built, and a browser on the page that `cargo xtask web` serves.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

import { Engine } from "../page/engine.js";

export const root = fileURLToPath(new URL("../../../..", import.meta.url));
const target = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "featurebox-web-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true }));

/** Runs a native program in the scratch folder, and returns its output. */
export function native(program, ...words) {
  const options = { cwd: scratch, maxBuffer: 2 ** 30, stdio: "pipe" };
  return execFileSync(path.join(target, "debug", program), words, options);
}

/** Runs a line in a shell that has `featurebox`, as a user would run what they copied. */
export function shell(line) {
  const env = { ...process.env, PATH: `${target}/debug:${process.env.PATH}` };
  execFileSync("sh", ["-c", line], { cwd: scratch, env, stdio: "pipe" });
}

export const read = (name) => fs.readFileSync(path.join(scratch, name));
export const save = (name, bytes) => fs.writeFileSync(path.join(scratch, name), bytes);

export const module = new WebAssembly.Module(fs.readFileSync(`${target}/web/featurebox.wasm`));
export const startEngine = () => Engine.start(module);

/** Like `deepEqual`, without printing megabytes. */
export function assertSameBytes(found, wanted, what) {
  const [a, b] = [found, wanted].map((it) => Buffer.from(it.buffer, it.byteOffset, it.byteLength));
  assert.equal(a.length, b.length, `${what}: the lengths differ`);
  if (!a.equals(b)) assert.fail(`${what}: byte ${a.findIndex((it, at) => it !== b[at])} differs`);
}

export const withoutAlpha = (rgba) => Uint8Array.from(rgba).filter((_, at) => at % 4 < 3);

/** Starts the server and a browser. CHROMIUM names the browser, if it is not on the PATH. */
export async function startSite() {
  const server = spawn(`${target}/debug/xtask`, ["web", "--port", "0"], { stdio: "pipe" });
  process.on("exit", () => server.kill());
  let messages = "";
  server.stderr.on("data", (text) => (messages += text));
  const { value } = await readline.createInterface(server.stdout)[Symbol.asyncIterator]().next();
  const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(value)?.[0] ?? assert.fail(messages);

  const places = process.env.PATH.split(path.delimiter).map((it) => path.join(it, "chromium"));
  const executablePath = process.env.CHROMIUM ?? places.find((it) => fs.existsSync(it));
  assert.ok(executablePath, "there is no chromium on the PATH, and CHROMIUM is not set");
  // Playwright's own flags turn off the browser's background traffic.
  const browser = await chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });

  /** Opens the page. It is paused on its first frame unless `reducedMotion` says otherwise. */
  async function open(hash = "", options = {}) {
    const viewport = { width: 1280, height: 900 };
    const page = await browser.newPage({ viewport, reducedMotion: "reduce", ...options });
    page.faults = [];
    page.on("pageerror", (error) => page.faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && page.faults.push(line.text()));
    page.on("request", (it) => it.url().startsWith(url) || page.faults.push(it.url()));
    await page.goto(url + hash);
    await page
      .locator("#frame:not(:empty), #clock-status:not(:empty), #problems li")
      .first()
      .waitFor();
    return page;
  }

  /** Runs `use` on the page, which must log no error and ask no other host for anything. */
  async function visit(hash, options, use) {
    const page = await open(hash, options);
    try {
      await use(page);
      assert.deepEqual(page.faults, []);
    } finally {
      await page.close();
    }
  }

  async function stop() {
    await browser.close();
    server.kill();
  }
  return { url, browser, open, visit, stop };
}

/** Tries `check` until it passes, since the worker answers when it can. */
export async function eventually(check) {
  for (const end = Date.now() + 30_000; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

export const shows = (page, selector, pattern) =>
  eventually(async () => assert.match(await page.locator(selector).textContent(), pattern));

/** The RGB bytes of a canvas. */
export async function pixels(page, id) {
  const text = await page.locator(id).evaluate((canvas) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    let bytes = "";
    for (let at = 0; at < data.length; at += 4) {
      bytes += String.fromCharCode(data[at], data[at + 1], data[at + 2]);
    }
    return btoa(bytes);
  });
  return Buffer.from(text, "base64");
}

/** Holds the page's result to what the text that it offers makes of `file` on the command line. */
export async function assertCommandGivesPicture(page, file, frame = 0) {
  const text = await page.locator("#command").textContent();
  shell(`featurebox video ${file} -o out.rgb --force --frames ${frame + 1} ${text}`);
  await eventually(async () => {
    const found = await pixels(page, "#after");
    const wanted = read("out.rgb").subarray(frame * found.length, (frame + 1) * found.length);
    assertSameBytes(found, wanted, text);
  });
}

/** Drops a file on the page. */
export async function drop(page, name, bytes, type = "") {
  const dataTransfer = await page.evaluateHandle(
    ([name, text, type]) => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(text), (it) => it.charCodeAt(0));
      transfer.items.add(new File([bytes], name, { type }));
      return transfer;
    },
    [name, Buffer.from(bytes).toString("base64"), type],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
