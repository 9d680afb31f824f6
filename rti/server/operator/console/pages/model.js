// The merged object model: its classes as a tree, and the chosen one with its data types.

import { byId, html, show } from "./dom.js";
import { choose, linkTo } from "./session.js";

function treeRow(entry, chosen, isFlat) {
  const parts = entry.name.split(".");
  return html("a", { href: linkTo({ class: entry.name }), "aria-current": entry.name === chosen && "page", title: entry.name },
    html("span", { class: `grow clip ${parts.length > 1 ? "" : "soft"}`, style: { paddingLeft: `${isFlat ? 0 : 16 * (parts.length - 1)}px` } }, parts.at(-1)),
    entry.publishers.length > 0 && html("span", { class: "pill green" }, `${entry.publishers.length} pub`),
    entry.subscribers.length > 0 && html("span", { class: "pill blue" }, `${entry.subscribers.length} sub`));
}

function outlineLine(line) {
  const [, name, rest] = line.match(/^( +[^ :]+:)(.*)$/s) ?? [];
  if (name) return [name, html("span", { class: "word" }, rest), "\n"];
  return html("span", { class: "soft" }, `${line}\n`);
}

function details(entry, outline) {
  const names = (title, tint, federates) => html("p", { class: "names" },
    html("span", { class: "soft" }, title),
    federates.length ? federates.map((name) => html("span", { class: `pill clip ${tint}` }, name)) : "nobody");
  return [
    html("h3", {}, entry.name),
    names("Published by", "green", entry.publishers),
    names("Subscribed by", "blue", entry.subscribers),
    html("pre", {}, outline.slice(1).map(outlineLine)),
  ];
}

let revealed;

/** Scrolls the tree, and not the page, to a newly chosen class that is out of sight. */
function reveal(chosen) {
  const tree = byId("classes");
  const row = tree.querySelector("[aria-current]");
  const top = row ? row.getBoundingClientRect().top - tree.getBoundingClientRect().top : 0;
  if (top < 0 || top > tree.clientHeight) tree.scrollTop += top - tree.clientHeight / 4;
  revealed = chosen;
}

export function showModel({ modules, classes, outline }, chosen) {
  const search = byId("class-search").value.toLowerCase();
  const listed = classes.filter((entry) =>
    (byId("management").checked || !entry.management) && entry.name.toLowerCase().includes(search));
  const entry = classes.find(({ name }) => name === chosen);
  show(byId("modules"), `From ${modules.join(", ") || "the standard MIM alone"}`);
  show(byId("classes"), listed.map((each) => treeRow(each, chosen, search !== "")));
  show(byId("class"), entry && details(entry, outline));
  if (chosen !== revealed) reveal(chosen);
  if (!entry) choose({ class: (classes.find((each) => each.publishers.length) ?? classes[0]).name });
}
