// A decoded value, with its numbers and words set apart.

import { html } from "./dom.js";

export function draw(value) {
  const commas = (items) => items.map((item, place) => [place > 0 && ", ", item]);
  if (Array.isArray(value)) return ["[", commas(value.map(draw)), "]"];
  if (value && typeof value === "object") {
    return ["{", commas(Object.entries(value).map(([key, item]) => [html("span", { class: "soft" }, `${key} `), draw(item)])), "}"];
  }
  if (typeof value !== "number") return html("span", { class: "word" }, String(value));
  return html("span", { class: "number", title: value }, Number.isInteger(value) ? value : +value.toPrecision(7));
}
