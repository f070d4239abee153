// The user's files, as the engine takes them. This runs in the worker.

/** @import { Engine, Pixels } from "./engine.js" */

const Y4M = "YUV4MPEG2";

/** Standard definition in square pixels, which every chip takes. */
const LARGEST = { width: 768, height: 576 };

/** The browser reads all of a file before it finds that it is no picture. */
const LARGEST_PICTURE_BYTES = 256 << 20;

/**
 * Opens a test card by its name, or a file by what it holds. Returns what the user should be told.
 * @param {Engine} engine
 * @param {string | File} source
 * @returns {Promise<string[]>}
 */
export async function open(engine, source) {
  if (typeof source === "string") {
    engine.openClip(source);
    return [];
  }
  const { name } = source;
  const start = await source
    .slice(0, Y4M.length)
    .text()
    .catch(() => {
      throw new Error(`${name}: the browser cannot read it; it may be a folder, or have moved`);
    });
  if (start === Y4M || /\.y4m$/i.test(name)) {
    const reader = new FileReaderSync();
    engine.openY4m(name, (offset, length) => {
      return new Uint8Array(reader.readAsArrayBuffer(source.slice(offset, offset + length)));
    });
    return [];
  }
  const picture = await decode(source);
  const scale = Math.min(1, LARGEST.width / picture.width, LARGEST.height / picture.height);
  const pixels = draw(picture, scale);
  engine.openPicture(name, pixels);
  const sizes = [picture, pixels].map(({ width, height }) => `${width}x${height}`);
  return scale < 1 ? [`${name} is ${sizes[0]}, and is scaled to ${sizes[1]} for the chips`] : [];
}

/**
 * The pixels of a picture file, at its own size.
 * @param {File} file
 */
export async function read(file) {
  return draw(await decode(file), 1);
}

/** @param {File} file */
async function decode(file) {
  if (file.size === 0) throw new Error(`${file.name}: it is empty`);
  if (file.size <= LARGEST_PICTURE_BYTES) {
    const picture = await createImageBitmap(file, { colorSpaceConversion: "none" }).catch(
      () => null,
    );
    if (picture) return picture;
  }
  const cause = file.type.startsWith("image/")
    ? "the picture is damaged, too large, or of a kind that this browser cannot decode"
    : "it is neither Y4M nor a picture; `featurebox video IN -o OUT.y4m -s copy` converts a video";
  throw new Error(`${file.name}: ${cause}`);
}

/**
 * @param {ImageBitmap} picture
 * @param {number} scale
 * @returns {Pixels}
 */
function draw(picture, scale) {
  const [width, height] = [picture.width, picture.height].map((it) => Math.ceil(it * scale - 1e-6));
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error(`the browser has no room for a picture of ${width}x${height}`);
  // What is transparent shows black.
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}
