// Elements are made and filled only through these, so that no text is ever read as markup.

/**
 * The element of this id, which must be of this class.
 * @template {Element} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Sets an element's text if it differs, since a change is read aloud and ends a selection.
 * @param {Element} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Makes a list hold one item for each text.
 * @param {Element} list
 * @param {string[]} texts
 */
export function writeList(list, texts) {
  const old = [...list.children].map((item) => item.textContent);
  if (JSON.stringify(old) === JSON.stringify(texts)) return;
  list.replaceChildren(...texts.map((text) => make("li", {}, text)));
}

/**
 * Clears a canvas for drawing in CSS pixels, at the screen's resolution, in its own font and colours.
 * @param {HTMLCanvasElement} canvas
 */
export function clear(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down)
    [canvas.width, canvas.height] = [across, down];
  const [pen, style] = [context(canvas), getComputedStyle(canvas)];
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  [pen.font, pen.textBaseline, pen.lineJoin] = [`11px ${style.fontFamily}`, "middle", "bevel"];
  return {
    pen,
    width,
    height,
    colour: (/** @type {string} */ name) => style.getPropertyValue(`--${name}`),
  };
}

/** @param {HTMLCanvasElement} canvas */
export function context(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}
