// Joins the parts of the page to the one set of settings.

import * as address from "./address.js";
import { caption, withCaption } from "./caption.js";
import { choices as allChoices } from "./choices.js";
import { find, make, write, writeList } from "./dom.js";
import { Panels } from "./panels.js";
import { Playback } from "./playback.js";
import { Sources } from "./sources.js";
import { command } from "./specs.js";
import { Traces } from "./traces.js";
import { Transport } from "./transport.js";
import { Viewer } from "./viewer.js";

/**
 * @import { Settings } from "./address.js"
 * @import { Choice } from "./choices.js"
 * @import { Engine } from "./engine.js"
 */

/** Browsers refuse to change the URL many times a second. */
const ADDRESS_DELAY_MS = 150;
const COPIED_MS = 1500;
/** In percent of the picture, the chip draws nothing left of this. */
const CAPTION_LEFT = 8;

/**
 * @param {WebAssembly.Module} module
 * @param {Engine} engine This thread's own, which lists fields at once while the worker is busy.
 */
export function start(module, engine) {
  const listing = engine.list();
  const choices = allChoices(listing);
  const known = { choices, clips: listing.clips.map(({ name }) => name) };
  const first = choices.find(({ name }) => name === listing.defaultPreset) ?? choices[0];
  /** @type {Settings} */
  const defaults = {
    ...picked(first),
    clip: known.clips[0],
    order: null,
    split: 50,
    x: null,
    y: null,
  };
  let settings = defaults;

  /** @type {Record<"link" | "source" | "run", (string | null)[]>} */
  const problems = { link: [], source: [], run: [] };
  /** @param {Partial<typeof problems>} changes */
  const report = (changes) => {
    const all = Object.values(Object.assign(problems, changes)).flat();
    writeList(
      find("problems", HTMLElement),
      all.filter((it) => it !== null),
    );
  };

  const notices = find("notices", HTMLElement);
  const playback = new Playback(module, {
    shown(view, made) {
      viewer.show(view);
      transport.show(view, made);
      writeList(notices, view.notices);
      panels.annotate(view.notices);
      report({ run: [view.refusal, view.fault] });
    },
    traced(trace) {
      traces.show(trace instanceof Error ? null : trace);
      report({ run: trace instanceof Error ? [trace.message] : [] });
    },
    busy: (isBusy) => (find("busy", HTMLElement).hidden = !isBusy),
    failed(error) {
      transport.setPlaying(false);
      report({ run: [error.message] });
    },
  });
  const [viewer, traces, transport] = [new Viewer(change), new Traces(), new Transport(playback)];
  const panels = new Panels(engine, {
    changed: (specs) => change({ specs }),
    attached: (file) => playback.attach(file).catch((error) => report({ source: [error.message] })),
  });
  const sources = new Sources(listing.clips, {
    open: (source) => playback.open(source),
    picked: (clip) => change({ clip }),
    refused: (fault) => report({ source: [fault] }),
  });

  const [pick, order, stage] = ["pick", "order", "stage"].map((id) => find(id, HTMLSelectElement));
  const [typed, text] = [find("caption", HTMLInputElement), find("command", HTMLElement)];
  const choice = () => choices.find(({ id }) => id === settings.pick);
  for (const [label, group] of Map.groupBy(choices, (it) => it.group)) {
    pick.append(make("optgroup", { label }, ...group.map(({ name, id }) => new Option(name, id))));
  }
  stage.append(...listing.stages.map(({ name }) => new Option(name)));
  pick.onchange = () => {
    const next = picked(choices.find(({ id }) => id === pick.value) ?? first);
    const hasCaption = typed.value.trim() && !next.isBlock;
    change({ ...next, specs: hasCaption ? withCaption(next.specs, typed.value, []) : next.specs });
  };
  order.onchange = () => change({ order: order.value || null });
  typed.oninput = () => {
    // A new caption would be half hidden under the input.
    const split = caption(settings.specs) ? settings.split : Math.min(settings.split, CAPTION_LEFT);
    change({ specs: withCaption(settings.specs, typed.value, choice()?.specs ?? []), split });
  };
  find("add", HTMLButtonElement).onclick = () =>
    change({ specs: [...settings.specs, stage.value] });
  find("copy", HTMLButtonElement).onclick = () => copy(text);

  /** @param {Settings} next */
  function apply(next) {
    settings = next;
    document.body.dataset.view = settings.isBlock ? "block" : "video";
    [pick.value, order.value] = [settings.pick, settings.order ?? ""];
    write(find("summary", HTMLElement), choice()?.summary ?? "");
    writeCommand(text, command(settings));
    if (typed.value.trim() !== caption(settings.specs).trim())
      typed.value = caption(settings.specs);
    panels.show(settings);
    viewer.apply(settings);
    playback.apply(settings);
  }

  let addressTimer = 0;
  /** @param {Partial<Settings>} changes */
  function change(changes) {
    apply({ ...settings, ...changes });
    report({ link: [], source: [] });
    clearTimeout(addressTimer);
    const save = () => history.replaceState(null, "", address.write(settings, defaults));
    addressTimer = setTimeout(save, ADDRESS_DELAY_MS);
  }

  function followAddress() {
    clearTimeout(addressTimer);
    const { settings: read, faults } = address.read(location.hash, defaults, known);
    if (!sources.hasFile || read.clip !== settings.clip) sources.play(read.clip);
    apply(read);
    report({ link: faults });
  }

  const redraw = () => (settings.isBlock ? traces : viewer).redraw();
  addEventListener("hashchange", followAddress);
  addEventListener("resize", redraw);
  matchMedia("(prefers-color-scheme: dark)").onchange = redraw;
  followAddress();
  transport.setPlaying(!matchMedia("(prefers-reduced-motion: reduce)").matches);
}

/** @param {Choice} choice */
function picked({ id, specs, isBlock }) {
  return { pick: id, specs, isBlock };
}

/**
 * @param {HTMLElement} element
 * @param {string} line It may be wrapped after each comma.
 */
function writeCommand(element, line) {
  if (element.textContent === line) return;
  element.replaceChildren(...line.split(/(?<=,)/).flatMap((part) => [part, make("wbr")]));
}

/** @param {HTMLElement} element */
async function copy(element) {
  const status = find("copied", HTMLElement);
  try {
    await navigator.clipboard.writeText(element.textContent);
    write(status, "Copied");
  } catch {
    // The clipboard is closed to a page that came over plain HTTP from another machine.
    getSelection()?.selectAllChildren(element);
    write(status, "Selected; copy it with the keyboard");
  }
  setTimeout(() => write(status, ""), COPIED_MS);
}
