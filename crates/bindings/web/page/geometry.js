// Where the result lies over the input, when a stage has changed the picture's size.

/**
 * @typedef {{ width: number, height: number }} Size
 * @typedef {{ left: number, top: number, scale: number }} Place In the input's pixels.
 */

/**
 * A picture is centred on the input, and shrunk if it is larger.
 * @param {Size} picture
 * @param {Size} input
 * @returns {Place}
 */
export function place(picture, input) {
  const scale = Math.min(1, input.width / picture.width, input.height / picture.height);
  const left = Math.floor((input.width - scale * picture.width) / 2);
  const top = Math.floor((input.height - scale * picture.height) / 2);
  return { left, top, scale };
}

/**
 * The pixel of a placed picture that lies over one of the input's. It may be outside the picture.
 * @param {Place} place
 * @param {{ x: number, y: number }} point
 */
export function within({ left, top, scale }, { x, y }) {
  return { x: Math.floor((x - left) / scale), y: Math.floor((y - top) / scale) };
}

/**
 * The input's pixel that is magnified. Until the user picks one, it lies on the test card's wheel.
 * @param {{ x: number | null, y: number | null }} probe
 * @param {Size} input
 */
export function probed({ x, y }, { width, height }) {
  return {
    x: Math.min(x ?? Math.floor(0.25 * width), width - 1),
    y: Math.min(y ?? Math.floor(0.7 * height), height - 1),
  };
}
