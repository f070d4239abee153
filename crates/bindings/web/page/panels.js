// A panel of controls for each stage, or for the block.

import { row } from "./controls.js";
import { find, make, write } from "./dom.js";
import { changed, parse } from "./specs.js";

/**
 * @import { Settings } from "./address.js"
 * @import { Engine, Field } from "./engine.js"
 *
 * @typedef {object} Listener
 * @property {(specs: string[]) => void} changed
 * @property {(file: File) => void} attached A field is about to name this file.
 */

/** The field that decides which other fields there are. */
const FORM = "form";

export class Panels {
  #root = find("panels", HTMLElement);
  #filter = find("filter", HTMLInputElement);
  #engine;
  #listener;
  /** @type {string[]} */
  #specs = [];
  /** @type {Field[][]} */
  #fields = [];
  /** @type {ReturnType<typeof row>[][]} */
  #rows = [];
  /** What the panels were built for. While it stays, so do the elements and the focus. */
  #shape = "";

  /**
   * @param {Engine} engine
   * @param {Listener} listener
   */
  constructor(engine, listener) {
    this.#engine = engine;
    this.#listener = listener;
    this.#filter.oninput = () => this.#applyFilter();
  }

  /** @param {Settings} settings */
  show({ specs, isBlock }) {
    this.#specs = specs;
    this.#fields = specs.map((spec) => {
      try {
        return this.#engine.fields(isBlock ? "model" : "stage", spec);
      } catch {
        // The name is unknown, which the worker reports when it comes to run it.
        return [];
      }
    });
    const described = this.#fields.map((fields) =>
      fields.map((it) => [it.name, it.meaning, it.values]),
    );
    const shape = JSON.stringify([specs.map((spec) => parse(spec).name), described]);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#build();
    }
    this.#rows.forEach((rows, at) =>
      rows.forEach((it, index) => it.update(this.#fields[at][index])),
    );
  }

  /**
   * Repeats each notice that starts with a field's name beside that field.
   * @param {string[]} notices
   */
  annotate(notices) {
    this.#rows.forEach((rows, at) => {
      const stage = `${parse(this.#specs[at]).name}: `;
      for (const { name, note } of rows) {
        write(
          note,
          notices.find((it) => it.startsWith(`${stage}${name} `))?.slice(stage.length) ?? "",
        );
      }
    });
  }

  #build() {
    const focused = this.#root.contains(document.activeElement) ? document.activeElement?.id : null;
    this.#rows = this.#fields.map((fields, at) =>
      fields.map((field) =>
        row(`s${at}-${field.name}`, field, (it) => this.#set(at, field.name, it)),
      ),
    );
    this.#root.replaceChildren(...this.#specs.map((_, at) => this.#panel(at)));
    this.#applyFilter();
    if (typeof focused === "string") (document.getElementById(focused) ?? this.#filter).focus();
  }

  /** @param {number} at */
  #panel(at) {
    const { name } = parse(this.#specs[at]);
    /**
     * @param {string} verb
     * @param {() => string[]} specs
     */
    const button = (verb, specs) => {
      const [id, ariaLabel] = [`s${at}:${verb}`, `${verb} ${name}`];
      const onclick = () => this.#listener.changed(specs());
      return make("button", { type: "button", id, ariaLabel, onclick }, verb);
    };
    const heading = make("header", {}, make("h3", {}, name));
    const rows = this.#rows[at].map((it) => it.element);
    heading.append(button("Reset", () => this.#specs.with(at, name)));
    if (this.#specs.length > 1)
      heading.append(button("Remove", () => this.#specs.toSpliced(at, 1)));
    const body = rows.length ? rows : [make("p", { className: "hint" }, "It has no settings.")];
    return make("section", { className: "panel", ariaLabel: name }, heading, ...body);
  }

  /**
   * @param {number} at
   * @param {string} name
   * @param {string | File} given
   */
  #set(at, name, given) {
    if (given instanceof File) this.#listener.attached(given);
    const value = given instanceof File ? given.name : given;
    const field = this.#fields[at].find((it) => it.name === name);
    const spec = name === FORM ? parse(this.#specs[at]).name : this.#specs[at];
    const isDefault = value.trim() === (field?.default ?? "");
    this.#listener.changed(
      this.#specs.with(at, changed(spec, { [name]: isDefault ? null : value })),
    );
  }

  #applyFilter() {
    const wanted = this.#filter.value.trim().toLowerCase();
    for (const { element } of this.#rows.flat()) {
      element.hidden = !element.textContent.toLowerCase().includes(wanted);
    }
  }
}
