// The chart's canvas: panning, zooming and picking.

import { byId } from "./dom.js";
import { displayScale, fromScreen, inView, pixelSize, toScreen, trace, unproject } from "./geometry.js";
import { AREA, cellBox, data, edges, objects } from "./model.js";
import { PIN_HEIGHT, drawFrame, drawMarking } from "./overlay.js";
import { NO_DATA, drawGround, drawPoints } from "./portrayal.js";
import { position } from "./wording.js";

export const canvas = /** @type {HTMLCanvasElement} */ (byId("chart"));
const screenPen = /** @type {Pen} */ (canvas.getContext("2d"));
/** @type {View} */
const view = { x: 0, y: 0, zoom: 1, width: 0, height: 0 };
/** @type {Marking} */
let marking = { pins: [], group: [], xy: [] };

/** @typedef {{image: HTMLCanvasElement, view: View}} Picture */
/** While the view moves, the last picture is moved with it, over one of the whole cell. @type {Picture | undefined} */
let picture;
/** @type {Picture | undefined} */
let backdrop;
let [frame, settling] = [0, 0];

/** @param {View} of @param {boolean} withPoints @returns {Picture} */
function render(of, withPoints) {
  const image = Object.assign(document.createElement("canvas"), { width: canvas.width, height: canvas.height });
  const pen = /** @type {Pen} */ (image.getContext("2d", { alpha: false }));
  pen.scale(devicePixelRatio, devicePixelRatio);
  drawGround(pen, of);
  if (withPoints) drawPoints(pen, of);
  return { image, view: { ...of } };
}

function paint() {
  screenPen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  screenPen.fillStyle = NO_DATA;
  screenPen.fillRect(0, 0, view.width, view.height);
  screenPen.imageSmoothingEnabled = false;
  for (const { image, view: from } of [backdrop, picture].filter((layer) => !!layer)) {
    const [x, y] = toScreen(view, [from.x, from.y]);
    screenPen.drawImage(image, x, y, (from.width * view.zoom) / from.zoom, (from.height * view.zoom) / from.zoom);
  }
  drawFrame(screenPen, view);
  drawMarking(screenPen, view, marking);
}

function repaint() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(paint);
}

/** @param {number[]} xy */
function readOut(xy) {
  const scale = Number(displayScale(view).toPrecision(2)).toLocaleString("en");
  byId("readout").textContent = `${position(unproject(xy))} · 1:${scale}`;
}

/** @param {number} wait milliseconds of rest before the chart is drawn afresh */
function moved(wait) {
  readOut(fromScreen(view, view.width / 2, view.height / 2));
  repaint();
  clearTimeout(settling);
  settling = setTimeout(() => {
    if (!view.width || !view.height) return;
    picture = render(view, true);
    paint();
  }, wait);
}

/** @param {Box} box @param {number} share of the view that the box may fill @param {number} most zoom @returns {View} */
function framing(box, share, most) {
  const [west, north, east, south] = box[0] <= box[2] ? box : [-1, -1, 1, 1];
  const zoom = Math.min(most, (share * view.width) / (east - west), (share * view.height) / (south - north)) || 1;
  return { ...view, zoom, x: (west + east - view.width / zoom) / 2, y: (north + south - view.height / zoom) / 2 };
}

const wholeCell = () => framing(cellBox, 0.94, 1e7);

export function showAll() {
  Object.assign(view, wholeCell());
  moved(0);
}

/** Brings a box to the middle, with enough around it to tell where it is. @param {Box} box */
export function show(box) {
  if (box[0] > box[2]) return;
  const closest = Math.max(wholeCell().zoom, (view.zoom * displayScale(view)) / (data.scale || 1));
  Object.assign(view, framing(box, 0.85, closest));
  moved(0);
}

/** @param {number} x @param {number} y in pixels */
export function pan(x, y) {
  [view.x, view.y] = fromScreen(view, x, y);
  moved(120);
}

/** @param {number} factor */
export function zoomBy(factor, x = view.width / 2, y = view.height / 2) {
  if (factor > 1 ? pixelSize(view) < 0.05 : view.zoom < wholeCell().zoom / 3) return;
  [view.x, view.y] = fromScreen(view, x - x / factor, y - y / factor);
  view.zoom *= factor;
  moved(120);
}

/** @param {Marking} next */
export function markChart(next) {
  marking = next;
  repaint();
}

/** The findings whose pins are at a pixel. @param {number} x @param {number} y */
export function findingsAt(x, y) {
  const isNear = (/** @type {number[]} */ [pinX, pinY]) => Math.hypot(pinX - x, pinY - PIN_HEIGHT - y) < 9;
  return [...new Set(marking.pins.filter((pin) => isNear(toScreen(view, pin.xy))).map((pin) => pin.finding))];
}

/** The features at a pixel: points first, then lines, then areas from the smallest. @param {number} x @param {number} y */
export function itemsAt(x, y) {
  const [left, top] = fromScreen(view, x, y);
  const spot = { x: left, y: top, zoom: view.zoom, width: 0, height: 0 };
  const pen = /** @type {Pen} */ (document.createElement("canvas").getContext("2d"));
  pen.lineWidth = 8;
  const hits = objects.filter((object) => {
    if (!inView(object.box, spot, 10)) return false;
    if (!object.edges)
      return object.xy.some((_, at) => at % 2 === 0 && Math.hypot(...toScreen(spot, object.xy, at)) < 10);
    pen.beginPath();
    trace(pen, spot, edges, object.edges, true);
    return object.primitive === AREA ? pen.isPointInPath(0, 0, "evenodd") : pen.isPointInStroke(0, 0);
  });
  const size = (/** @type {ChartObject} */ { box }) => (box[2] - box[0]) * (box[3] - box[1]);
  return [...new Set(hits.sort((a, b) => a.primitive - b.primitive || size(a) - size(b)).map((object) => object.item))];
}

/** @param {(x: number, y: number) => void} onPick */
export function startChart(onPick) {
  new ResizeObserver(() => {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !height) return;
    [view.x, view.y] = fromScreen(view, (view.width - width) / 2, (view.height - height) / 2);
    Object.assign(view, { width, height });
    Object.assign(canvas, { width: Math.ceil(width * devicePixelRatio), height: Math.ceil(height * devicePixelRatio) });
    if (!backdrop) Object.assign(view, wholeCell());
    backdrop ??= render(view, false);
    paint();
    moved(0);
  }).observe(canvas);

  let dragged = 0;
  let last = [0, 0];
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    [dragged, last] = [0, [event.clientX, event.clientY]];
  };
  canvas.onpointermove = (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return readOut(fromScreen(view, event.offsetX, event.offsetY));
    const [x, y] = [last[0] - event.clientX, last[1] - event.clientY];
    dragged += Math.hypot(x, y);
    last = [event.clientX, event.clientY];
    pan(x, y);
  };
  canvas.onclick = (event) => dragged < 5 && onPick(event.offsetX, event.offsetY);
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    zoomBy(2 ** Math.max(-1, Math.min(1, -pixels / 250)), event.offsetX, event.offsetY);
  };
  byId("zoom-in").onclick = () => zoomBy(2);
  byId("zoom-out").onclick = () => zoomBy(0.5);
  byId("zoom-all").onclick = showAll;
}
