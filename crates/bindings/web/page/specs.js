// The `NAME:field=value,...` text of a stage or a model.

/** @import { Settings } from "./address.js" */

/**
 * @param {string} spec
 * @returns {{ name: string, values: Map<string, string> }}
 */
export function parse(spec) {
  const [name, list] = cut(spec, ":");
  const items = list.split(/(?<!\\),/).filter((item) => item.trim());
  const pairs = items.map((item) => cut(item.replaceAll("\\,", ","), "="));
  const values = new Map(pairs.map(([field, value]) => [field.trim().toLowerCase(), value]));
  return { name: name.trim().toLowerCase(), values };
}

/**
 * `spec` with other values for some fields. A null leaves a field at its default.
 * @param {string} spec
 * @param {Record<string, string | null>} changes
 */
export function changed(spec, changes) {
  const { name, values } = parse(spec);
  for (const [field, value] of Object.entries(changes)) {
    if (value === null) values.delete(field);
    else values.set(field, value);
  }
  // Values are trimmed, so a space keeps a last backslash from escaping the next comma.
  const escaped = (/** @type {string} */ value) =>
    value.replaceAll(",", "\\,").replace(/\\$/, "\\ ");
  const list = [...values].map(([field, value]) => `${field}=${escaped(value)}`).join(",");
  return list ? `${name}:${list}` : name;
}

/**
 * What to type for the same result, quoted for a POSIX shell.
 * @param {Settings} settings
 */
export function command({ specs, order, isBlock }) {
  const words = isBlock
    ? ["featurebox", "vectors", specs[0], "-o", "vectors"]
    : [...specs.flatMap((spec) => ["-s", spec]), ...(order ? ["--field-order", order] : [])];
  return words
    .map((it) => (/^[\w:=,./-]+$/.test(it) ? it : `'${it.replaceAll("'", "'\\''")}'`))
    .join(" ");
}

/**
 * @param {string} text
 * @param {string} mark
 */
function cut(text, mark) {
  const at = text.indexOf(mark);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}
