// Coordinates: reading them, projecting them and tracing them on a canvas.

export const RADIAN = Math.PI / 180;
/** Mercator cannot show a pole. */
const LAST_LATITUDE = 89.99;

/** Pairs of longitude and latitude from the text that src/report/page/geometry.rs writes. */
export function decode(text = "") {
  const numbers = [];
  const last = [0, 0];
  for (let at = 0, value = 0, weight = 1; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 63;
    value += (digit & 31) * weight;
    weight *= 32;
    if (digit < 32) {
      numbers.push((last[numbers.length & 1] += value % 2 ? -(value + 1) / 2 : value / 2) / 1e7);
      [value, weight] = [0, 1];
    }
  }
  return numbers;
}

/** @param {number[]} lonLat @param {number} west longitudes below it are taken to lie east of 180° @returns {Line} */
export function project(lonLat, west) {
  const box = union([]);
  const xy = lonLat.slice();
  for (let at = 0; at < xy.length; at += 2) {
    const x = (xy[at] += xy[at] < west ? 360 : 0);
    const y = (xy[at + 1] =
      -Math.asinh(Math.tan(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, xy[at + 1])) * RADIAN)) / RADIAN);
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }
  return { xy, box };
}

/** @param {number[]} xy */
export const unproject = ([x, y]) => [
  x - 360 * Math.round(x / 360 - 1e-12),
  Math.atan(Math.sinh(-y * RADIAN)) / RADIAN,
];

/** @param {Box[]} boxes @returns {Box} */
export const union = (boxes) =>
  boxes.reduce(
    (a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])],
    [Infinity, Infinity, -Infinity, -Infinity],
  );

/** @param {Box} box @param {View} view @param {number} margin in pixels */
export const inView = ([west, north, east, south], { x, y, zoom, width, height }, margin = 30) =>
  (east - x) * zoom > -margin &&
  (west - x) * zoom < width + margin &&
  (south - y) * zoom > -margin &&
  (north - y) * zoom < height + margin;

/** @param {View} view @param {number[]} xy @param {number} at */
export const toScreen = (view, xy, at = 0) => [(xy[at] - view.x) * view.zoom, (xy[at + 1] - view.y) * view.zoom];

/** @param {View} view @param {number} x @param {number} y */
export const fromScreen = (view, x, y) => [view.x + x / view.zoom, view.y + y / view.zoom];

/** The metres in a pixel, at the middle of the view. @param {View} view */
export const pixelSize = (view) =>
  (111_320 * Math.cos(unproject(fromScreen(view, 0, view.height / 2))[1] * RADIAN)) / view.zoom;

/** The denominator of the scale on a screen of 96 pixels to the inch. @param {View} view */
export const displayScale = (view) => (pixelSize(view) * 96) / 0.0254;

/**
 * Adds an object's edges to the pen's path, leaving out what would not be seen.
 * @param {Pen} pen @param {View} view @param {Line[]} edges @param {number[]} uses
 * @param {boolean} whole whether to trace masked edges too, as a fill needs
 */
export function trace(pen, view, edges, uses, whole) {
  const { x: left, y: top, zoom } = view;
  let [endX, endY, startX, startY] = [NaN, NaN, NaN, NaN];
  for (const use of uses) {
    const { xy, box } = edges[use >> 2];
    const visible = inView(box, view, 5);
    if (!whole && (use & 2 || !visible)) continue;
    const [first, last] = use & 1 ? [xy.length - 2, 0] : [0, xy.length - 2];
    let [lastX, lastY] = toScreen(view, xy, first);
    const closed = whole && endX === startX && endY === startY;
    if (closed || xy[first] !== endX || xy[first + 1] !== endY) {
      pen.moveTo(lastX, lastY);
      [startX, startY] = [xy[first], xy[first + 1]];
    }
    // An edge outside the view can be cut short without changing what is inside.
    const step = visible ? Math.sign(last - first) * 2 : last - first;
    for (let at = first; at !== last;) {
      at += step;
      const x = (xy[at] - left) * zoom;
      const y = (xy[at + 1] - top) * zoom;
      if (at === last || Math.abs(x - lastX) + Math.abs(y - lastY) > 1.2) pen.lineTo((lastX = x), (lastY = y));
    }
    [endX, endY] = [xy[last], xy[last + 1]];
  }
}
