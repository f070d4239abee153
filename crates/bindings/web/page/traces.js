// A block's ports, clock by clock, as a logic analyser would show them.

import { clear, find, write } from "./dom.js";

/**
 * @import { Port } from "./engine.js"
 * @import { Trace } from "./playback.js"
 *
 * @typedef {{ port: Port, values: number[], low: number, high: number, isOutput: boolean }} Lane
 */

/** In CSS pixels. */
const CLOCK_WIDTH = 6;
const LABEL_HEIGHT = 18;
const GAP = 8;
const [WIRE_HEIGHT, BUS_HEIGHT, LEAST_HEIGHT] = [14, 44, 360];

export class Traces {
  #canvas = find("traces", HTMLCanvasElement);
  #start = find("clock", HTMLInputElement);
  #status = find("clock-status", HTMLElement);
  /** @type {Lane[]} */
  #lanes = [];
  #latency = 0;

  constructor() {
    this.#start.oninput = () => this.redraw();
  }

  /** @param {Trace | null} trace */
  show(trace) {
    this.#lanes = [];
    if (trace) {
      const { ports, inputs, outputs } = trace;
      this.#lanes = [...lanes(ports.inputs, inputs, false), ...lanes(ports.outputs, outputs, true)];
      this.#latency = ports.latency;
      this.#start.max = String(this.#lanes[0].values.length - 1);
    }
    this.redraw();
  }

  redraw() {
    const buses = this.#lanes.filter(({ port }) => port.bits > 1).length;
    const busHeight = Math.max(BUS_HEIGHT, LEAST_HEIGHT / Math.max(2, buses));
    const heights = this.#lanes.map(({ port }) => (port.bits > 1 ? busHeight : WIRE_HEIGHT));
    this.#canvas.style.height = `${heights.reduce((sum, it) => sum + it + LABEL_HEIGHT + GAP, 0)}px`;
    const { pen, width, colour } = clear(this.#canvas);
    const [from, clocks] = [this.#start.valueAsNumber, Math.floor(width / CLOCK_WIDTH)];
    let top = 0;
    this.#lanes.forEach(({ port, values, low, high, isOutput }, index) => {
      const shown = (/** @type {number} */ it) => Number((it / 2 ** port.fractionBits).toFixed(3));
      const unit = port.fractionBits ? " V" : "";
      [pen.fillStyle, pen.textAlign] = [colour("text"), "left"];
      const name = `${isOutput ? "out" : "in"}  ${port.name} = ${shown(values[from])}${unit}`;
      pen.fillText(name, 0, top + LABEL_HEIGHT / 2);
      [pen.fillStyle, pen.textAlign] = [colour("muted"), "right"];
      pen.fillText(`${shown(low)} to ${shown(high)}${unit}`, width, top + LABEL_HEIGHT / 2);

      const bottom = top + LABEL_HEIGHT + heights[index];
      pen.fillStyle = colour("rule");
      pen.fillRect(0, bottom, width, 1);
      pen.beginPath();
      values.slice(from, from + clocks).forEach((value, clock) => {
        const y = bottom - ((value - low) / (high - low || 1)) * heights[index];
        pen.lineTo(clock * CLOCK_WIDTH, y);
        pen.lineTo((clock + 1) * CLOCK_WIDTH, y);
      });
      [pen.strokeStyle, pen.lineWidth] = [colour(isOutput ? "after" : "before"), 1.5];
      pen.stroke();
      top = bottom + GAP;
    });
    const rows = this.#lanes[0]?.values.length;
    write(this.#status, rows ? `Clock ${from} of ${rows}; the latency is ${this.#latency}` : "");
  }
}

/**
 * @param {Port[]} ports
 * @param {BigInt64Array} rows
 * @param {boolean} isOutput
 * @returns {Lane[]}
 */
function lanes(ports, rows, isOutput) {
  const length = rows.length / ports.length;
  return ports.map((port, at) => {
    const values = Array.from({ length }, (_, row) => Number(rows[row * ports.length + at]));
    const [low, high] = [Math.min, Math.max].map((best) => values.reduce((a, b) => best(a, b)));
    return { port, values, low, high, isOutput };
  });
}
