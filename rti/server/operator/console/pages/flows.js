// Senders on the left, classes in the middle, receivers on the right. Choosing one shows only what passes it.

import { byId, html, show, svg } from "./dom.js";
import * as format from "./format.js";

const WIDTH = 1200;
const ROW = 30;
const COLUMNS = [
  { field: "sender", left: 1, width: 190 },
  { field: "name", left: 460, width: 280 },
  { field: "receiver", left: WIDTH - 191, width: 190 },
];
const MOST_RECEIVERS = 4;

let chosen = null;

const tintOf = (flow) => (flow.kind === "object" ? "blue" : "violet");
const keyOf = (flow, field) => (field === "name" ? `${flow.kind} ${flow.name}` : flow[field]);

/** Sums the flows that agree in these fields. */
function gather(flows, ...fields) {
  const groups = new Map();
  for (const flow of flows) {
    const key = JSON.stringify(fields.map((field) => keyOf(flow, field)));
    const group = groups.get(key) ?? { ...flow, rate: 0, total: 0, receivers: [] };
    group.receivers.push(flow.receiver);
    groups.set(key, { ...group, rate: group.rate + flow.rate, total: group.total + flow.total });
  }
  return [...groups].sort(([one], [other]) => format.byName(one, other)).map(([, group]) => group);
}

function diagram(flows, passing, redraw) {
  const nodes = COLUMNS.map(({ field }) => gather(flows, field));
  const height = ROW * Math.max(...nodes.map((column) => column.length));
  const heights = nodes.map((column, place) =>
    new Map(column.map((node, row) => [keyOf(node, COLUMNS[place].field), ((row + 0.5) * height) / column.length])));
  const y = (flow, place) => heights[place].get(keyOf(flow, COLUMNS[place].field));

  // In a federation that stands still, what has flowed says more than rates of zero.
  const isStill = flows.every((flow) => flow.rate === 0);
  const amount = (flow) => (isStill ? flow.total / 20 : flow.rate);
  const caption = (flow) => (isStill ? format.count(flow.total) : `${format.rate(flow.rate)}/s`);

  const links = [0, 1].map((place) => {
    const [from, to] = [COLUMNS[place], COLUMNS[place + 1]];
    const [start, middle] = [from.left + from.width, (from.left + from.width + to.left) / 2];
    return gather(passing, from.field, to.field).map((link) => svg("path", {
      class: `link ${tintOf(link)} ${amount(link) > 0 ? "busy" : link.total ? "" : "unused"}`,
      "stroke-width": (1 + Math.log10(1 + amount(link)) * 1.3).toFixed(1),
      d: `M${start} ${y(link, place)}C${middle} ${y(link, place)} ${middle} ${y(link, place + 1)} ${to.left} ${y(link, place + 1)}`,
    }));
  });
  const boxes = COLUMNS.map(({ field, left, width }, place) => {
    const captions = new Map(gather(passing, field).map((node) => [keyOf(node, field), caption(node)]));
    return nodes[place].map((node) => {
      const key = keyOf(node, field);
      const isChosen = chosen?.field === field && chosen.key === key;
      const onclick = () => ((chosen = isChosen ? null : { field, key }), redraw());
      const label = field === "name" ? node.name.split(".").at(-1) : node[field];
      const looks = [field === "name" ? tintOf(node) : "", isChosen ? "chosen" : "", captions.has(key) ? "" : "dim"];
      return svg("g", { class: `node ${looks.join(" ")}`, transform: `translate(${left} ${y(node, place)})`, tabindex: 0, role: "button", onclick },
        svg("title", {}, node[field]),
        svg("rect", { y: -12, width, height: 24, rx: 6 }),
        svg("text", { x: 10 }, format.shorten(label, Math.floor((width - 64) / 7.4))),
        svg("text", { x: width - 10, class: "rate" }, captions.get(key)));
    });
  });
  const onkeydown = (event) => void (event.key === "Enter" && event.target.onclick?.());
  return svg("svg", { viewBox: `0 0 ${WIDTH} ${height}`, role: "group", "aria-label": "The flows in the table below", onkeydown }, links, boxes);
}

function table(flows) {
  const row = (tag, ...cells) => html("tr", {}, cells.map((cell, place) => html(tag, { class: place > 2 && "figure" }, cell)));
  return html("table", {},
    row("th", "Sender", "Class", "Receivers", "Per second", "In all"),
    gather(flows, "sender", "name").map((flow) =>
      row("td", flow.sender, html("span", { class: `pill ${tintOf(flow)}` }, flow.name),
        format.some(flow.receivers.toSorted(format.byName), MOST_RECEIVERS),
        format.rate(flow.rate), format.count(flow.total))));
}

export function showFlows(overview) {
  const { flows, count } = overview;
  if (!flows.length) return show(byId("flows"), html("p", { class: "nothing" }, "No federate subscribes to what another publishes."));
  let passing = flows.filter((flow) => !chosen || keyOf(flow, chosen.field) === chosen.key);
  if (!passing.length) [passing, chosen] = [flows, null];
  show(byId("flows"),
    diagram(flows, passing, () => showFlows(overview)),
    html("p", { class: "soft footnote" },
      flows.length < count ? `The busiest ${flows.length.toLocaleString("en")} of ${count.toLocaleString("en")} flows. ` : "",
      "Choose a federate or a class to see only its flows. A dotted one is declared, but not yet used."),
    table(passing));
}
