// One control for one field, with its meaning beside it.

import { make } from "./dom.js";

/**
 * @import { Field } from "./engine.js"
 *
 * @typedef {object} Control
 * @property {HTMLElement[]} elements The first one takes the label.
 * @property {(value: string) => void} show
 *
 * @typedef {(value: string | File) => void} Change
 */

/** The placeholder of a field that names a file. */
const FILE = "FILE";

/**
 * @param {string} id
 * @param {Field} field
 * @param {Change} change
 */
export function row(id, field, change) {
  const { elements, show } = control(field, change);
  // A meaning marks the names in it as Markdown does.
  const words = field.meaning
    .split("`")
    .map((it, index) => (index % 2 ? make("code", {}, it) : it));
  const meaning = make("p", { id: `${id}-meaning` }, ...words);
  elements.forEach((element, index) => {
    element.id = index ? `${id}-${index}` : id;
    element.setAttribute("aria-describedby", meaning.id);
  });
  const note = make("p", { className: "note" });
  const label = make("label", { htmlFor: id }, field.name);
  const element = make("div", { className: "field" }, label, ...elements, meaning, note);
  /** @param {Field} now */
  const update = (now) => {
    element.classList.toggle("changed", now.value !== now.default);
    show(now.value ?? "");
  };
  return { name: field.name, element, note, update };
}

/**
 * @param {Field} field
 * @param {Change} change
 * @returns {Control}
 */
function control({ name, values }, change) {
  if ("words" in values) {
    const select = make("select", {}, ...values.words.map((word) => new Option(word)));
    select.onchange = () => change(select.value);
    return { elements: [select], show: (value) => (select.value = value.toLowerCase()) };
  }
  if ("placeholder" in values) {
    return values.placeholder === FILE ? file(name, change) : text(values.placeholder, change);
  }
  if (values.min === 0 && values.max === 1) {
    const box = make("input", {
      type: "checkbox",
      onchange: () => change(box.checked ? "1" : "0"),
    });
    return { elements: [box], show: (value) => (box.checked = Number(value) === 1) };
  }
  return number(name, values, change);
}

/**
 * @param {string} name
 * @param {{ min: number, max: number }} range
 * @param {Change} change
 * @returns {Control}
 */
function number(name, range, change) {
  const limits = { min: String(range.min), max: String(range.max) };
  const slider = make("input", { type: "range", ...limits });
  // The slider is enough for the Tab key, unless it has too many steps for the arrow keys.
  const tabIndex = range.max - range.min > 31 ? 0 : -1;
  const box = make("input", {
    type: "number",
    ariaLabel: `${name}, as a number`,
    tabIndex,
    ...limits,
  });
  slider.oninput = () => change(slider.value);
  box.oninput = () => box.value && box.reportValidity() && change(String(box.valueAsNumber));
  box.onblur = () => (box.value = slider.value);
  /** @param {string} value */
  const show = (value) => {
    slider.value = String(Number(value));
    if (box.valueAsNumber !== Number(value)) box.value = String(Number(value));
  };
  return { elements: [slider, box], show };
}

/**
 * @param {string} placeholder
 * @param {Change} change
 * @returns {Control}
 */
function text(placeholder, change) {
  const box = make("input", { type: "text", placeholder, spellcheck: false });
  box.oninput = () => change(box.value);
  /** @param {string} value It comes back trimmed, which must not undo a space as it is typed. */
  const show = (value) => {
    if (box.value.trim() !== value) box.value = value;
  };
  return { elements: [box], show };
}

/**
 * @param {string} name
 * @param {Change} change
 * @returns {Control}
 */
function file(name, change) {
  const chooser = make("input", { type: "file", hidden: true });
  const choose = make("button", {
    type: "button",
    className: "file",
    onclick: () => chooser.click(),
  });
  const forget = make("button", { type: "button", ariaLabel: `Clear ${name}` }, "Clear");
  chooser.onchange = () => {
    if (chooser.files?.length) change(chooser.files[0]);
    chooser.value = "";
  };
  forget.onclick = () => {
    choose.focus();
    change("");
  };
  /** @param {string} value */
  const show = (value) => {
    [choose.textContent, forget.hidden] = [value || "Choose a file", !value];
  };
  return { elements: [choose, forget, chooser], show };
}
