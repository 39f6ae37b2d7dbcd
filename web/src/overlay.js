// What lies over the cell: the graticule, the scale bar, the findings and the selection.

import { fromScreen, inView, pixelSize, toScreen, trace, unproject } from "./geometry.js";
import { AREA, edges, onPlane } from "./model.js";
import { INK } from "./symbols.js";
import { angle } from "./wording.js";

const TONES = { action: "#d1342b", check: "#e08a00", note: "#5d7285", accepted: "#1f8a4c" };
const SELECTED = "#1463d6";
/** Spacings of the graticule, in minutes. */
const SPACINGS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1200, 1800, 3600];

/** @param {Pen} pen @param {View} view */
export function drawFrame(pen, view) {
  const [west, north] = unproject([view.x, view.y]);
  const south = unproject(fromScreen(view, 0, view.height))[1];
  /** The round angles in a span that covers some pixels. @param {number} from @param {number} span @param {number} pixels */
  const ticks = (from, span, pixels) => {
    const minutes = SPACINGS.find((spacing) => (spacing / 60 / span) * pixels > 150) ?? 3600;
    const first = Math.ceil((from * 60) / minutes);
    const decimals = Math.max(0, Math.ceil(-Math.log10(minutes)));
    return Array.from({ length: (span * 60) / minutes + 1 }, (_, at) => ({
      degrees: ((first + at) * minutes) / 60,
      decimals,
    }));
  };
  Object.assign(pen, {
    font: "10px Arial, sans-serif",
    textAlign: "left",
    strokeStyle: "#ffffffc0",
    lineWidth: 2.5,
    lineJoin: "round",
  });
  /** @param {string} text @param {number} x @param {number} y */
  const write = (text, x, y) => {
    pen.fillStyle = "#46535c";
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
    pen.fillStyle = "#22303a1c";
  };
  for (const { degrees, decimals } of ticks(west, view.width / view.zoom, view.width)) {
    const x = Math.round((degrees - west) * view.zoom);
    write(angle(unproject([degrees, 0])[0], "EW", decimals), x + 4, 12);
    pen.fillRect(x, 0, 1, view.height);
  }
  for (const { degrees, decimals } of ticks(south, north - south || 1, view.height)) {
    const y = Math.round(toScreen(view, onPlane([0, degrees]).xy)[1]);
    if (y > 26 && y < view.height - 30) write(angle(degrees, "NS", decimals), 4, y - 4);
    pen.fillRect(0, y, view.width, 1);
  }

  const most = 130 * pixelSize(view);
  const [unit, name] = most > 1852 ? [1852, "NM"] : [1, "m"];
  const power = 10 ** Math.floor(Math.log10(most / unit));
  const length = ([5, 2].find((factor) => factor * power * unit <= most) ?? 1) * power;
  const quarter = (length * unit) / pixelSize(view) / 4;
  write(`${length} ${name}`, 18 + 4 * quarter, view.height - 11);
  for (let at = 0; at < 4; at++) {
    pen.fillStyle = at % 2 ? "#fff" : INK;
    pen.fillRect(12 + at * quarter, view.height - 16.5, quarter, 4);
  }
  Object.assign(pen, { strokeStyle: INK, lineWidth: 1 });
  pen.strokeRect(12, view.height - 16.5, 4 * quarter, 4);
}

/** A pin stands above its position, so that it hides no symbol. */
export const PIN_HEIGHT = 15;
const PIN = new Path2D(`M0-2L-5.3-11A6.6 6.6 0 1 1 5.3-11z`);

/** @param {Pen} pen @param {View} view @param {Marking} marking */
export function drawMarking(pen, view, { pins, item, group, xy }) {
  /** @param {number[]} points @param {number} radius */
  const circle = (points, radius) => {
    for (let at = 0; at < points.length; at += 2) {
      const [x, y] = toScreen(view, points, at);
      pen.moveTo(x + radius, y);
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    }
  };
  /** @param {number} lineWidth */
  const highlight = (lineWidth) => {
    Object.assign(pen, { strokeStyle: "#ffffffd0", lineWidth: lineWidth + 2.5, lineJoin: "round" });
    pen.stroke();
    Object.assign(pen, { strokeStyle: SELECTED, lineWidth });
    pen.stroke();
  };
  pen.beginPath();
  for (const member of group.filter((member) => member !== item && inView(member.box, view)).slice(0, 500))
    circle(member.xy, 6);
  highlight(1.2);

  for (const object of item ? [...item.objects, ...item.parts] : []) {
    pen.beginPath();
    trace(pen, view, edges, object.edges ?? [], true);
    pen.fillStyle = "#1463d618";
    if (object.primitive === AREA) pen.fill("evenodd");
    if (!object.edges) circle(object.xy.slice(0, 2000), object.depths ? 10 : 17);
    highlight(object.depths ? 1.2 : 2.2);
  }
  pen.beginPath();
  circle(xy, 17);
  highlight(2.2);

  // Least urgent first, and one to a spot.
  const spots = new Map(
    pins.toReversed().map((pin) => [String(toScreen(view, pin.xy).map((value) => value >> 3)), pin]),
  );
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 1.3, textAlign: "center", font: "bold 9px Arial, sans-serif" });
  for (const pin of spots.values()) {
    const [x, y] = toScreen(view, pin.xy);
    if (x < -10 || y < 0 || x > view.width + 10 || y > view.height + 25) continue;
    pen.translate(x, y);
    pen.fillStyle = TONES[pin.tone];
    pen.fill(PIN);
    pen.stroke(PIN);
    pen.fillStyle = "#fff";
    pen.fillText({ action: "!", check: "?", note: "i", accepted: "✓" }[pin.tone], 0, 3.3 - PIN_HEIGHT);
    pen.translate(-x, -y);
  }
}
