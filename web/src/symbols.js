// Point symbols in the manner of a paper chart, each drawn around the origin.

import { RADIAN } from "./geometry.js";

export const INK = "#22272b";
export const MAGENTA = "#b5379b";
/** By COLOUR. */
const PAINTS = [
  "#9aa3a8",
  "#fff",
  INK,
  "#e0362c",
  "#1f9d4b",
  "#2f6fd6",
  "#f7d21e",
  "#8d9499",
  "#8a5a2b",
  "#f5a91c",
  "#8c4bc2",
  "#f28020",
  MAGENTA,
  "#f2a0c0",
];

/** @param {string} path */
const outline = (path) => new Path2D(path);
const ring = (radius = 0) => `M${radius} 0a${radius} ${radius} 0 1 0 0 .01z`;
const PILLAR = outline("M-5 0L-2-4L0-13H3L3-4L5 0z");
/** By BOYSHP. */
const BUOYS = [
  PILLAR,
  outline("M-5 0Q-3-7 2-11Q5-6 5 0z"),
  outline("M-5 0L-3-9H6L5 0z"),
  outline("M-4 0A5.5 5.5 0 1 1 4 0z"),
  PILLAR,
  outline("M-2 0L1-14H4L2 0z"),
  outline("M-6 0Q-8-7-3-7H3Q8-7 6 0z"),
  outline("M-8 0L-6-6H6L8 0z"),
];
const BEACON = outline("M-2.5 0V-13H2.5V0z");
const WATERLINE = outline(`M-7 0H-1.5M1.5 0H7${ring(1.5)}`);
const FLARE = outline("M0 0L13-3A3.2 3.2 0 1 1 13 3z");
const DANGER = outline(ring(8));
const WRECK = outline("M-6 0H6M-3-2.5V2.5M0-4V4M3-2.5V2.5");
const HULL = outline("M-7 2L-8-4L7 2zM-1-1L2-8");
const CROSS = outline("M-4 0H4M0-4V4");
const STAR = outline("M-4.5 0H4.5M-2.3-4L2.3 4M2.3-4L-2.3 4");
const ANCHOR = outline("M0-7V6M-3-4H3M-6 2Q0 10 6 2");
const DOT = outline(ring(1.8));
const LANDMARK = outline(ring(4) + ring(0.6));
const PLATFORM = outline(`M-4-4H4V4H-4z${ring(0.6)}`);
const BUILDING = outline("M-2-2H2V2H-2z");
const STATION = outline(ring(9));
const PILOT = outline(`${ring(6)}M0-5L2.5 0L0 5L-2.5 0z`);
const ARROW = outline("M-3 14V-4H-7L0-15L7-4H3V14z");
const CAUTION = outline(`${ring(6)}M0-3.5V1M0 2.5V3.8`);

/** @param {Pen} pen @param {Path2D} path @param {string} stroke @param {string} [paint] */
function draw(pen, path, stroke, paint) {
  if (paint) {
    pen.fillStyle = paint;
    pen.fill(path);
  }
  pen.strokeStyle = stroke;
  pen.stroke(path);
}

/** A buoy or a beacon, banded in its colours. @param {Pen} pen @param {Path2D} body @param {string} colours */
function mark(pen, body, colours = "") {
  const bands = colours.split(",");
  const paint = pen.createLinearGradient(0, -12, 0, 0);
  bands.forEach((colour, at) =>
    [at, at + 1].forEach((edge) => paint.addColorStop(edge / bands.length, PAINTS[Number(colour)] ?? PAINTS[0])),
  );
  pen.fillStyle = paint;
  pen.fill(body);
  draw(pen, body, INK);
  draw(pen, WATERLINE, INK, "#fff");
}

/** @param {Pen} pen @param {Record<string, string>} attributes */
function light(pen, { COLOUR = "", SECTR1, SECTR2 }) {
  const paint = ["3", "4"].includes(COLOUR) ? PAINTS[Number(COLOUR)] : PAINTS[6];
  if (!SECTR1 || !SECTR2) {
    pen.rotate(45 * RADIAN);
    return draw(pen, FLARE, "#0006", paint);
  }
  // Sector limits are bearings from seaward.
  const [from, to] = [SECTR1, SECTR2].map((bearing) => (Number(bearing) + 90) * RADIAN);
  const [arc, legs] = [outline(""), outline("")];
  arc.arc(0, 0, 24, from, to);
  for (const limit of [from, to]) legs.addPath(outline(`M0 0L${30 * Math.cos(limit)} ${30 * Math.sin(limit)}`));
  pen.lineWidth = 3;
  draw(pen, arc, paint);
  pen.lineWidth = 0.5;
  draw(pen, legs, "#0008");
}

/** @param {Pen} pen @param {ChartObject} object */
function danger(pen, { class: acronym, attributes: { VALSOU, WATLEV = "", CATWRK } }) {
  const shows = ["1", "2", "4"].includes(WATLEV);
  if (acronym === "WRECKS" && (shows || CATWRK === "5")) return draw(pen, HULL, INK, INK);
  if (acronym === "UWTROC" && !VALSOU) return draw(pen, shows ? STAR : CROSS, INK);
  if (CATWRK !== "1" || VALSOU) {
    pen.setLineDash([1.2, 1.8]);
    draw(pen, DANGER, INK, shows ? "#b3cfa4" : Number(VALSOU) > 20 ? undefined : "#9fcdee");
    pen.setLineDash([]);
  }
  if (VALSOU) sounding(pen, 0, 0, Math.floor(Number(VALSOU) * 10 + 1e-6), INK);
  else if (acronym === "WRECKS") draw(pen, WRECK, INK);
}

/** Metres with the decimetres below them; a drying height is underlined.
 * @param {Pen} pen @param {number} x @param {number} y @param {number} decimetres @param {string} paint */
export function sounding(pen, x, y, decimetres, paint) {
  const metres = String(Math.floor(Math.abs(decimetres) / 10));
  const fraction = decimetres < 310 ? Math.abs(decimetres) % 10 : 0;
  const width = metres.length * 5.6;
  const left = x - (width + (fraction ? 4.5 : 0)) / 2;
  Object.assign(pen, { fillStyle: paint, textAlign: "left", font: "italic 10px Arial, sans-serif" });
  pen.fillText(metres, left, y + 3.5);
  if (decimetres < 0) pen.fillRect(left, y + 5, width, 0.8);
  if (!fraction) return;
  pen.font = "italic 8px Arial, sans-serif";
  pen.fillText(String(fraction), left + width, y + 6);
}

/** @typedef {(pen: Pen, object: ChartObject) => void} Painter */

/** @param {Path2D} path @param {string} stroke @param {string} [paint] @returns {Painter} */
const plain = (path, stroke, paint) => (pen) => draw(pen, path, stroke, paint);

/** @type {Painter} */
function arrow(pen, { attributes: { ORIENT } }) {
  pen.rotate(Number(ORIENT) * RADIAN);
  if (ORIENT) draw(pen, ARROW, "#b5379b88");
}

/** The classes that have a symbol, those that matter most first. @type {[RegExp, Painter][]} */
export const SYMBOLS = [
  [/^BOY/, (pen, { attributes }) => mark(pen, BUOYS[Number(attributes.BOYSHP)] ?? PILLAR, attributes.COLOUR)],
  [/^BCN/, (pen, { attributes }) => mark(pen, BEACON, attributes.COLOUR)],
  [/LITFLT|LITVES/, (pen, { attributes }) => mark(pen, BUOYS[7], attributes.COLOUR)],
  [/LIGHTS/, (pen, { attributes }) => light(pen, attributes)],
  [/WRECKS|UWTROC|OBSTRN/, danger],
  [/OFSPLF/, plain(PLATFORM, INK)],
  [/LNDMRK|SILTNK|FORSTC/, plain(LANDMARK, INK)],
  [/ACHARE|ACHBRT/, plain(ANCHOR, MAGENTA)],
  [/PILBOP/, plain(PILOT, MAGENTA)],
  [/TSSLPT|RCTLPT|DWRTPT|TWRTPT/, arrow],
  [/RTPBCN|RDOSTA|RADSTA|RDOCAL/, plain(STATION, "#b5379b99")],
  [/CTNARE|PRCARE/, plain(CAUTION, MAGENTA)],
  [/PILPNT|MORFAC|PYLONS/, plain(DOT, INK, INK)],
  [/LNDARE/, plain(DOT, INK, "#f3e3b0")],
  [/BUISGL|CRANES/, plain(BUILDING, "#7a6a45", "#b39b62")],
  [/^(?!SOUNDG|TOPMAR|SEAARE|LNDRGN|BUAARE|FOGSIG|RETRFL|M_)/, plain(DOT, "#7d878d")],
];
