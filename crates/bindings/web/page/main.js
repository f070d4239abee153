// Loads the WebAssembly module, and starts the page or says why it cannot.

import { start } from "./app.js";
import { find, write } from "./dom.js";
import { Engine } from "./engine.js";

const status = find("loading", HTMLElement);
try {
  write(status, "Loading…");
  const response = await fetch(new URL("featurebox.wasm", import.meta.url));
  if (!response.ok) throw new Error("featurebox.wasm is missing; `cargo xtask web` builds it");
  const module = await WebAssembly.compile(await response.arrayBuffer());
  start(module, await Engine.start(module));
  status.remove();
} catch (error) {
  const need =
    error instanceof WebAssembly.CompileError ? ", since it needs WebAssembly with SIMD" : "";
  write(status, `The page cannot start${need}: ${/** @type {Error} */ (error).message}`);
}
