// Codes, positions and lights as a cartographer reads them.

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** `valueOfSounding` as "Value of sounding". @param {string} code */
export function spelledOut(code) {
  // `iMOAdopted` starts with an acronym.
  const words = capitalised(code)
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .replace(/([A-Z])([A-Z][a-z])/g, "$1 $2");
  return capitalised(words.replace(/\b[A-Z][a-z]+/g, (word) => word.toLowerCase()));
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} degrees @param {"NS" | "EW"} sides @param {number} decimals of a minute */
export function angle(degrees, sides, decimals = 3) {
  const steps = 10 ** decimals;
  const minutes = Math.round(Math.abs(degrees) * 60 * steps) / steps;
  const whole = String(Math.floor(minutes / 60)).padStart(sides === "NS" ? 2 : 3, "0");
  return `${whole}°${(minutes % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0")}′${sides[degrees < 0 ? 1 : 0]}`;
}

/** @param {number[]} lonLat */
export const position = ([longitude, latitude]) => `${angle(latitude, "NS")} ${angle(longitude, "EW")}`;

/** By LITCHR. */
const RHYTHMS = " F Fl LFl Q VQ UQ Iso Oc IQ IVQ IUQ Mo FFl Fl+LFl OcFl FLFl Al.Oc Al.LFl Al.Fl".split(" ");
Object.assign(RHYTHMS, { 25: "Q+LFl", 26: "VQ+LFl", 27: "UQ+LFl", 28: "Al", 29: "Al.FFl" });
/** @type {Record<string, string>} */
const LIGHT_LETTERS = { 3: "R", 4: "G", 5: "Bu", 6: "Y", 9: "Am", 10: "Vi", 11: "Or" };

/** Such as "Fl(2) G 5s 8M". @param {Record<string, string>} light */
export function lightDescription({ LITCHR, SIGGRP = "", COLOUR = "", SIGPER, VALNMR }) {
  const rhythm = (RHYTHMS[Number(LITCHR)] ?? "") + SIGGRP.replace(/\(1?\)/g, "");
  const colours = COLOUR.split(",")
    .map((colour) => LIGHT_LETTERS[colour] ?? "")
    .join("");
  return [rhythm, colours, SIGPER && `${SIGPER}s`, VALNMR && `${VALNMR}M`].filter(Boolean).join(" ");
}
