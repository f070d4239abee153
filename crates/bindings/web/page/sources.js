// Which video plays: a test card, or a file that was chosen or dropped.

import { find } from "./dom.js";

/** @import { Named } from "./engine.js" */

export class Sources {
  #list = find("source", HTMLSelectElement);
  #open;
  #refused;
  /** @type {File | undefined} */
  #file;
  #fileOption = new Option("", "");
  /** @type {string | File | undefined} */
  #current;
  /** @type {string | File | undefined} */
  #wanted;

  /**
   * @param {Named[]} clips
   * @param {object} listener
   * @param {(source: string | File) => Promise<void>} listener.open
   * @param {(clip: string) => void} listener.picked
   * @param {(fault: string | null) => void} listener.refused It gets null when a source opens.
   */
  constructor(clips, { open, picked, refused }) {
    this.#open = open;
    this.#refused = refused;
    this.#list.append(...clips.map(({ name, summary }) => new Option(summary, name)));
    this.#list.onchange = () => {
      const { value } = this.#list;
      this.play(value || (this.#file ?? clips[0].name));
      if (value) picked(value);
    };

    const chooser = find("file", HTMLInputElement);
    find("open", HTMLButtonElement).onclick = () => chooser.click();
    chooser.onchange = () => {
      this.#take(chooser.files);
      // So that the same file can be chosen again.
      chooser.value = "";
    };
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") this.#take(event.dataTransfer.files);
      });
    }
  }

  /** Whether one of the user's files is playing. */
  get hasFile() {
    return this.#current instanceof File;
  }

  /** @param {string | File} source */
  async play(source) {
    if (source === this.#wanted) return;
    this.#wanted = source;
    try {
      await this.#open(source);
      this.#current = source;
      this.#refused(null);
    } catch (error) {
      if (source === this.#wanted) this.#wanted = this.#current;
      this.#refused(/** @type {Error} */ (error).message);
    }
    if (this.#current instanceof File) {
      [this.#file, this.#fileOption.text] = [this.#current, this.#current.name];
      this.#list.append(this.#fileOption);
    }
    this.#list.value = typeof this.#current === "string" ? this.#current : "";
  }

  /** @param {FileList | null} files */
  #take(files) {
    if (files?.length === 1) this.play(files[0]);
    else if (files?.length)
      this.#refused(`${files.length} files were dropped, and the page plays one`);
  }
}
