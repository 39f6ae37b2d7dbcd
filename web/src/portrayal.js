// Drawing the converted cell: areas, lines, symbols, names and soundings, in that order.

import { displayScale, inView, toScreen, trace } from "./geometry.js";
import { AREA, POINT, data, edges, objects } from "./model.js";
import { INK, MAGENTA, SYMBOLS, sounding } from "./symbols.js";
import { lightDescription } from "./wording.js";

export const NO_DATA = "#dfe3e6";
/** The shade of water that is shallower than each depth. @type {[number, string][]} */
const SHADES = [
  [0, "#b3cfa4"],
  [2, "#9fcdee"],
  [5, "#b9dcf4"],
  [10, "#d2e9f8"],
  [20, "#e8f4fc"],
  [Infinity, "#fdfeff"],
];

/** @typedef {{fill?: string, stroke?: string, width?: number, dash?: number[]}} Style */

/** From the bottom up. A fill is only for areas. @type {[RegExp, Style][]} */
const LAYERS = [
  [/DEPARE|DRGARE/, { fill: "depth" }],
  [/UNSARE/, { fill: "#eceeef" }],
  [/LNDARE/, { fill: "#f3e3b0" }],
  [/BUAARE/, { fill: "#e6cf92" }],
  [/VEGATN/, { fill: "#9db86a30" }],
  [/LAKARE|RIVERS|CANALS|DOCARE|LOKBSN/, { fill: "#b9dcf4", stroke: "#6f9fc0", width: 0.6 }],
  [/LNDELV|SLOTOP/, { stroke: "#c9b47c", width: 0.5 }],
  [/ROADWY|RAILWY|RUNWAY|AIRARE|FNCLNE|DYKCON|TUNNEL/, { stroke: "#b39b62", width: 0.8 }],
  [/DEPCNT/, { stroke: "#6f9bb8", width: 0.6 }],
  [/DRGARE|FAIRWY|SWPARE|MARCUL|FSHFAC|OILBAR|LOGPON|ICEARE/, { stroke: "#68767f", width: 0.7, dash: [5, 3] }],
  [/OBSTRN|WRECKS/, { fill: "#9fcdee70", stroke: INK, width: 1, dash: [1.2, 2] }],
  [/BUISGL|SILTNK|LNDMRK|FORSTC|CRANES/, { fill: "#c4ab70", stroke: "#8c7847", width: 0.4 }],
  [/TSEZNE/, { fill: "#b5379b26" }],
  [/TSELNE/, { stroke: "#b5379b40", width: 4 }],
  [/CBLSUB|PIPSOL|FERYRT/, { stroke: "#b5379b90", width: 0.7, dash: [7, 2, 1.5, 2] }],
  [
    /RESARE|ACHARE|ACHBRT|CTNARE|PRCARE|MIPARE|DMPGRD|CBLARE|PIPARE|OSPARE|SPLARE|TSSBND|ISTZNE|DWRTPT|PILBOP|CTSARE/,
    { stroke: "#b5379b90", width: 0.9, dash: [6, 4] },
  ],
  [/COALNE/, { stroke: "#3c4246", width: 0.9 }],
  [
    /SLCONS|PONTON|HULKES|FLODOC|DRYDOC|CAUSWY|DAMCON|GATCON|MORFAC|OFSPLF|PYLONS/,
    { fill: "#d9c48c", stroke: "#3c4246", width: 1.1 },
  ],
  [/BRIDGE|CBLOHD|PIPOHD|CONVYR/, { fill: "#8d949960", stroke: "#555d62", width: 1.1 }],
  [/NAVLNE|RECTRC|DWRTCL|RCRTCL/, { stroke: "#4b5358", width: 0.7, dash: [9, 4] }],
];

const byClass = Map.groupBy(objects, (object) => object.class);
/** @param {RegExp} pattern */
const ofClasses = (pattern) => [...byClass].flatMap(([acronym, members]) => (pattern.test(acronym) ? members : []));

const layers = LAYERS.map(([pattern, style]) => ({
  style,
  members: ofClasses(pattern).filter((object) => object.edges),
}));
const symbolRanks = new Map(
  [...byClass.keys()].map((acronym) => [acronym, SYMBOLS.findIndex(([pattern]) => pattern.test(acronym))]),
);
const symbolised = objects
  .filter(
    (object) =>
      object.primitive === POINT || (object.primitive === AREA && /ACHARE|TSSLPT|RCTLPT|TWRTPT/.test(object.class)),
  )
  .map((object) => ({ object, rank: symbolRanks.get(object.class) ?? -1 }))
  .filter(({ rank }) => rank >= 0)
  .sort((a, b) => a.rank - b.rank);
/** Shoalest first, so that those are the ones that get room. */
const soundings = ofClasses(/SOUNDG/)
  .flatMap(({ xy, depths = [] }) => depths.map((depth, at) => ({ xy, at: 2 * at, depth })))
  .sort((a, b) => a.depth - b.depth);
const places = ofClasses(/BUAARE|SEAARE|LNDRGN|LNDARE/)
  .filter((object) => object.attributes.OBJNAM)
  .sort((a, b) => b.box[2] - b.box[0] - (a.box[2] - a.box[0]));

/** @param {ChartObject} object */
const shade = ({ attributes }) => SHADES.find(([limit]) => !(Number(attributes.DRVAL1) >= limit))?.[1] ?? NO_DATA;

/** @param {View} view @param {ChartObject} object */
const centre = (view, { box }) => toScreen(view, [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);

/** @param {View} view @param {ChartObject} object */
const extent = (view, { box }) => Math.max(box[2] - box[0], box[3] - box[1]) * view.zoom;

/** @param {Pen} pen @param {View} view */
export function drawGround(pen, view) {
  pen.fillStyle = NO_DATA;
  pen.fillRect(0, 0, view.width, view.height);
  pen.lineJoin = "bevel";
  for (const { style, members } of layers) {
    const visible = members.filter((object) => inView(object.box, view) && extent(view, object) > 0.7);
    for (const object of style.fill ? visible : []) {
      if (object.primitive !== AREA) continue;
      pen.beginPath();
      trace(pen, view, edges, object.edges ?? [], true);
      pen.fillStyle = style.fill === "depth" ? shade(object) : (style.fill ?? "");
      pen.fill("evenodd");
    }
    if (!style.stroke) continue;
    Object.assign(pen, { strokeStyle: style.stroke, lineWidth: style.width });
    pen.setLineDash(style.dash ?? []);
    for (const object of visible) {
      pen.beginPath();
      trace(pen, view, edges, object.edges ?? [], false);
      pen.stroke();
    }
  }
  pen.setLineDash([]);
}

/** Keeps symbols and text from covering each other. The function that it returns takes a rectangle if it is free. */
function freeSpace(/** @type {View} */ view) {
  const [cell, columns] = [4, Math.ceil(view.width / 4) + 1];
  const taken = new Uint8Array(columns * (Math.ceil(view.height / cell) + 1));
  return (/** @type {number[]} */ [x, y], /** @type {number} */ width, /** @type {number} */ height) => {
    if (x < 0 || y < 0 || x >= view.width || y >= view.height) return false;
    const [left, right] = [x - width / 2, x + width / 2].map((edge) =>
      Math.max(0, Math.min(columns - 1, Math.floor(edge / cell))),
    );
    const [top, bottom] = [Math.max(0, Math.floor((y - height / 2) / cell)), Math.floor((y + height / 2) / cell)];
    for (let row = top; row <= bottom; row++)
      for (let at = left; at <= right; at++) if (taken[row * columns + at]) return false;
    for (let row = top; row <= bottom; row++) taken.fill(1, row * columns + left, row * columns + right + 1);
    return true;
  };
}

/** @param {Pen} pen @param {View} view */
export function drawPoints(pen, view) {
  const claim = freeSpace(view);
  const scale = displayScale(view);
  /** @param {string} text @param {number[]} at @param {string} font @param {string} fillStyle @param {number} side */
  const label = (text, [x, y], font, fillStyle, side = 0) => {
    Object.assign(pen, {
      font,
      fillStyle,
      textAlign: "center",
      strokeStyle: "#ffffffb0",
      lineWidth: 2.5,
      lineJoin: "round",
    });
    const { width } = pen.measureText(text);
    x += side * (width / 2 + (side > 0 ? 20 : 12));
    if (!claim([x, y], width + 2, 9)) return;
    pen.strokeText(text, x, y + 3.5);
    pen.fillText(text, x, y + 3.5);
  };

  // What shares a position, such as a buoy and its light, is shown or hidden together.
  const shownAt = new Set();
  // Symbols shrink when the view is much wider than the cell was compiled for.
  const size = Math.max(0.65, Math.min(1, ((2 * data.scale) / scale) ** 0.3));
  const shown = symbolised.filter(({ object }) => {
    if (!inView(object.box, view) || scale > 3 * (Number(object.attributes.SCAMIN) || Infinity)) return false;
    if (object.primitive === AREA && extent(view, object) < 50) return false;
    const at = centre(view, object);
    return shownAt.has(String(at)) || (claim(at, 10 * size, 10 * size) && shownAt.add(String(at)));
  });
  for (const { object, rank } of shown.toReversed()) {
    pen.save();
    pen.translate(.../** @type {[number, number]} */ (centre(view, object)));
    pen.scale(size, size);
    pen.lineWidth = 0.9;
    SYMBOLS[rank][1](pen, object);
    pen.restore();
  }

  for (const place of places) {
    if (!inView(place.box, view) || (place.edges ? extent(view, place) < 70 : scale > Number(place.attributes.SCAMIN)))
      continue;
    const isWater = place.class === "SEAARE";
    label(
      place.attributes.OBJNAM.slice(0, 40),
      centre(view, place),
      `${isWater ? "italic " : ""}12px Georgia, serif`,
      isWater ? "#2f5f85" : "#4d4228",
    );
  }
  const aids = shown.filter(({ object }) => /^B[OC][YN]|^LI[GT]|LNDMRK|ACHARE/.test(object.class));
  for (const { object } of aids.length < 90 ? aids : []) {
    const [x, y] = centre(view, object);
    const { OBJNAM = "", SECTR1 } = object.attributes;
    if (object.class === "LIGHTS" && !SECTR1)
      label(lightDescription(object.attributes), [x, y - 3], "10px Arial, sans-serif", INK, 1);
    else if (OBJNAM)
      label(
        OBJNAM.length > 26 ? `${OBJNAM.slice(0, 25)}…` : OBJNAM,
        [x, y - 5],
        "italic 10px Arial, sans-serif",
        object.edges ? MAGENTA : INK,
        -1,
      );
  }
  for (const { xy, at, depth } of soundings) {
    const point = toScreen(view, xy, at);
    if (claim(point, 26, 17)) sounding(pen, point[0], point[1], depth, depth < 100 ? "#39444b" : "#6b7880");
  }
}
