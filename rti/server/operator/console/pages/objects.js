// A page of objects, with their owners and decoded values.

import { byId, html, show } from "./dom.js";
import * as format from "./format.js";
import { choose } from "./session.js";
import { draw } from "./values.js";

function attributeRow(attribute, commonOwner) {
  const stamp = attribute.time == null ? "" : `at ${format.time(attribute.time)}`;
  return html("tr", {},
    html("th", {}, attribute.name),
    html("td", { class: "value" },
      draw(attribute.value),
      attribute.fault && html("div", { class: "fault" }, attribute.fault)),
    html("td", { class: "figure soft" }, commonOwner ? stamp : `${attribute.owner ?? "unowned"} ${stamp}`));
}

function objectCard(object) {
  const owners = new Set(object.attributes.map((attribute) => attribute.owner));
  const commonOwner = owners.size === 1 ? [...owners][0] : null;
  const unseen = Map.groupBy(object.attributes.filter((attribute) => !("value" in attribute)), ({ owner }) => owner);
  return html("article", { "data-key": object.name },
    html("header", {},
      html("strong", { class: "clip" }, object.name),
      html("span", { class: "pill blue clip", title: object.class }, object.class.split(".").at(-1)),
      html("span", { class: "grow figure soft clip" }, commonOwner && `owned by ${commonOwner}`)),
    html("table", {}, object.attributes.map((attribute) => "value" in attribute && attributeRow(attribute, commonOwner))),
    [...unseen].map(([owner, attributes]) => html("p", { class: "unseen soft" },
      `Not seen${commonOwner ? "" : ` from ${owner}`}: ${attributes.map(({ name }) => name).join(", ")}`)));
}

export function showObjects({ objects, count, start, page }) {
  const turn = (title, to) =>
    html("button", { class: "small", disabled: to < 0 || to >= count, onclick: () => choose({ start: to }) }, title);
  show(byId("pager"),
    count > 0 && html("span", { class: "soft" }, `${start + 1}–${start + objects.length} of ${count.toLocaleString("en")}`),
    count > page && [turn("Previous", start - page), turn("Next", start + page)]);
  show(byId("object-list"), objects.length ? objects.map(objectCard) : html("p", { class: "nothing" }, "No objects."));
}
