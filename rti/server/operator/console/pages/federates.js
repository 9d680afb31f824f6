// One federate in full: where it runs, how it keeps time, and what it has declared.

import { byId, html, show } from "./dom.js";
import * as format from "./format.js";
import { linkTo } from "./session.js";

function declarations(title, entries) {
  const row = ({ kind, name, members, passive, regions, rates }) => html("tr", {},
    html("td", {}, html("span", { class: `pill ${kind === "object" ? "blue" : "violet"}`, title: kind }, name)),
    html("td", {},
      kind === "directed interaction" && html("span", { class: "soft" }, "directed: "),
      members.join(", "),
      html("span", { class: "soft" }, [passive && "passive", regions > 0 && `regions: ${regions}`, ...rates].map((note) => note && ` · ${note}`))));
  return [html("h2", {}, title), entries.length ? html("table", {}, entries.map(row)) : html("p", { class: "soft" }, "Nothing.")];
}

function describe(details) {
  const { status } = details;
  const facts = {
    "Type": status.type,
    "Host": details.host || "–",
    "Transport": status.connected ? status.transport : `${status.transport}, connection cut`,
    "Handle": details.handle,
    "Regulating": status.regulating ? `yes, lookahead ${format.time(status.lookahead)}` : "no",
    "Constrained": status.constrained ? `yes${details.asynchronous_delivery ? ", asynchronous delivery" : ""}` : "no",
    "Logical time": format.time(status.time),
    "Waits in": status.request ? `${status.request} ${format.time(status.requested)}` : "–",
    "Objects": `${details.known_objects} known, ${details.owned_objects} owned`,
    "Regions": details.regions,
    "Calls": status.calls.toLocaleString("en"),
    "Callbacks": status.callbacks.toLocaleString("en"),
  };
  return [
    html("div", { class: "heading" },
      html("h3", { class: "grow" }, status.name),
      html("a", { href: linkTo({ tab: "traffic", from: status.name }) }, "Follow its calls")),
    html("dl", { class: "facts" }, Object.entries(facts).map(([title, fact]) => html("div", {}, html("dt", {}, title), html("dd", {}, fact)))),
    declarations("Publishes", details.publications),
    declarations("Subscribes to", details.subscriptions),
  ];
}

export function showFederate(status, { details }, chosen) {
  show(byId("federate-list"), status.federates.map(({ name }) => name).toSorted(format.byName).map((name) =>
    html("a", { class: "clip", href: linkTo({ federate: name }), "aria-current": name === details?.status.name && "page" }, name)));
  show(byId("federate"), details ? describe(details) : html("p", { class: "nothing" }, chosen ? `${chosen} has not joined.` : "Nobody has joined."));
}
