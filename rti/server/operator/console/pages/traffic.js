// The live table of calls and callbacks. The server filters and decodes them; the page keeps the newest.

import { ask, byId, html } from "./dom.js";
import * as format from "./format.js";
import { choice, choose, token } from "./session.js";
import { draw } from "./values.js";

const MOST_ROWS = 300;
const ROUTINE = ["transportationType", "sentOrderType", "receivedOrderType", "optionalRetraction"];
const FILTERS = ["from", "service", "about", "only", "text"];
const TYPING_MILLISECONDS = 300;
const clock = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 });

let wanted = null;
let cursor = "";
let turn = 0;
let held = [];

function rowOf(row) {
  const pairs = (entries, kind) => entries.map(([name, value]) =>
    [html("span", { class: `pair ${kind}` }, html("span", { class: "soft" }, `${name} `), draw(value)), " "]);
  return html("tr", { class: row.refusal ? "refused" : "" },
    html("td", { class: "soft" }, clock.format(row.wall_time * 1000)),
    html("td", {}, row.federate),
    html("td", { title: row.kind }, html("span", { class: `arrow ${row.kind}` }, row.kind === "call" ? "→ " : "← "), row.service),
    html("td", { class: "figure" }, row.time == null ? "" : format.time(row.time)),
    html("td", {}, html("span", { class: "soft", title: row.class_name }, row.class_name?.split(".").at(-1)), " ", row.object),
    html("td", { class: "value" },
      pairs(Object.entries(row.values), ""),
      pairs(Object.entries(row.arguments).filter(([name]) => !ROUTINE.includes(name)), "argument"),
      row.refusal && html("div", { class: "fault" }, row.refusal)));
}

function add({ rows, notices }) {
  held = [...held, ...notices.map((notice) => ({ notice })), ...rows].slice(-MOST_ROWS);
  if (byId("freeze").checked) return;
  const body = byId("rows");
  const line = (row) => (row.notice ? html("tr", { class: "remark" }, html("td", { colspan: 6 }, row.notice)) : rowOf(row));
  body.prepend(...held.splice(0).map(line).reverse());
  while (body.children.length > MOST_ROWS) body.lastChild.remove();
  byId("no-rows").hidden = body.children.length > 0;
}

async function poll(mine) {
  if (mine !== turn) return;
  let rest = 1;
  try {
    const reply = await ask("api/tail", token.get(), { ...JSON.parse(wanted), cursor }, AbortSignal.timeout(10000));
    if (mine !== turn) return;
    ({ cursor, rest } = reply);
    add(reply);
    byId("traffic").dataset.following = wanted;
  } catch (error) {
    // Without an answer the same cursor is tried again, so a cut connection loses no row.
    if (mine === turn && error.status && byId("rows").firstChild?.textContent !== error.message) add({ rows: [], notices: [error.message] });
  }
  setTimeout(poll, Math.max(1000 * rest, 200), mine);
}

/** Follows what the address asks for. With nothing to follow it stops asking, and the server stops copying. */
export function followTraffic(chosen) {
  const list = (text) => text?.split(",").map((word) => word.trim()).filter(Boolean) ?? [];
  const next = chosen && JSON.stringify({
    federation: chosen.federation,
    federates: chosen.from ? [chosen.from] : [],
    services: list(chosen.service),
    classes: list(chosen.about),
    only: chosen.only ?? "",
    search: chosen.text ?? "",
  });
  if (next === wanted) return;
  [wanted, held] = [next, []];
  turn += 1;
  if (!wanted) return void (cursor = "");
  for (const name of FILTERS) if (document.activeElement !== byId(name)) byId(name).value = chosen[name] ?? "";
  byId("rows").replaceChildren();
  byId("no-rows").hidden = false;
  poll(turn);
}

export function showFederates({ federates }) {
  const [select, chosen] = [byId("from"), choice().from ?? ""];
  const names = [...new Set(["", ...federates.map(({ name }) => name).toSorted(format.byName), chosen])];
  if (JSON.stringify([...select.options].map(({ value }) => value)) !== JSON.stringify(names)) {
    select.replaceChildren(...names.map((name) => html("option", { value: name }, name || "All federates")));
    select.value = chosen;
  }
}

for (const name of FILTERS) {
  let timer;
  byId(name).oninput = ({ target }) => {
    const { value } = target;
    clearTimeout(timer);
    timer = setTimeout(() => choose({ [name]: value }), target.tagName === "SELECT" ? 0 : TYPING_MILLISECONDS);
  };
}
byId("freeze").onchange = () => add({ rows: [], notices: [] });
