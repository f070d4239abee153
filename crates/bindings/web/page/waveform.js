// One line of Y, U and V, before and after.

import { clear } from "./dom.js";
import { place } from "./geometry.js";

/** @import { Side } from "./deck.js" */

/** Each has a share of the height, and rules at some 8-bit codes. */
const LANES = [
  { name: "Y", top: 0, height: 0.48, rules: [16, 235] },
  { name: "U", top: 0.5, height: 0.24, rules: [128] },
  { name: "V", top: 0.76, height: 0.24, rules: [128] },
];

/** The room for the labels, in CSS pixels. */
const MARGIN = 40;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Side[]} sides Before and after.
 * @param {number[]} span The input's columns at the left and the right.
 * @param {number} column The one to mark.
 */
export function drawWaveform(canvas, sides, [from, to], column) {
  const { pen, width, height, colour } = clear(canvas);
  const across = (/** @type {number} */ x) =>
    MARGIN + ((x + 0.5 - from) / (to - from)) * (width - MARGIN);
  pen.fillStyle = colour("rule");
  pen.fillRect(across(column) - 0.5, 0, 1, height);
  LANES.forEach((lane, plane) => {
    const down = (/** @type {number} */ code) =>
      (lane.top + lane.height * (1 - code / 256)) * height;
    for (const code of lane.rules) {
      pen.fillStyle = colour("rule");
      pen.fillRect(MARGIN, Math.round(down(code)), width, 1);
      [pen.fillStyle, pen.textAlign] = [colour("muted"), "right"];
      pen.fillText(String(code), MARGIN - 5, down(code));
    }
    [pen.fillStyle, pen.textAlign] = [colour("text"), "left"];
    pen.fillText(lane.name, 0, down(128));

    pen.save();
    pen.beginPath();
    pen.rect(MARGIN, 0, width, height);
    pen.clip();
    sides.forEach(({ format, line }, index) => {
      const [{ left, scale }, row] = [place(format, sides[0].format), line[plane]];
      const [step, unit] = [scale * Math.round(format.width / row.length), 2 ** (format.depth - 8)];
      pen.beginPath();
      row.forEach((code, at) => pen.lineTo(across(left + at * step), down(code / unit)));
      [pen.strokeStyle, pen.lineWidth] = index ? [colour("after"), 1.5] : [colour("before"), 1];
      pen.stroke();
    });
    pen.restore();
  });
}
