// Keeps the page in step with the server. What is being looked at lives in the address, so it can be bookmarked.

import { actionButtons, resignButton } from "./actions.js";
import { ask, byId, html, show } from "./dom.js";
import { showFederate } from "./federates.js";
import { showFlows } from "./flows.js";
import * as format from "./format.js";
import { isStuck, showLanes, showWhy } from "./lanes.js";
import { showModel } from "./model.js";
import { showObjects } from "./objects.js";
import { choice, choose, linkTo, token } from "./session.js";
import { followTraffic, showFederates } from "./traffic.js";

const TABS = { overview: "Overview", federates: "Federates", traffic: "Traffic", objects: "Objects", model: "Object model" };
const LEAST_REST = { overview: 250, federates: 500, traffic: 500, objects: 500, model: 2000 };
const STATE_TINTS = { running: "green", waiting: "amber", paused: "amber", saving: "violet", restoring: "violet" };
const MOST_POINTS = 4;

let timer;
let turn = 0;

async function refresh() {
  clearTimeout(timer);
  if (document.hidden) return followTraffic(null);
  const mine = ++turn;
  const wanted = choice();
  if (!Object.hasOwn(TABS, wanted.tab)) wanted.tab = "overview";
  let view, failure;
  try {
    view = await ask(`api/view?${new URLSearchParams(wanted)}`, token.get());
  } catch (error) {
    failure = error;
  }
  if (mine !== turn) return;
  // The table goes on while the federation is absent, so that it has the next run from its start.
  const federation = wanted.federation ?? view?.status?.name;
  if (view || failure.status) followTraffic(view && federation != null && wanted.tab === "traffic" ? { ...wanted, federation } : null);
  if (failure?.status === 401) return askForToken();
  timer = setTimeout(refresh, view ? Math.max(LEAST_REST[wanted.tab], view.rest * 1000) : 1000);
  if (view) showView(view, wanted);
  else if (failure.status) showNotice("The RTI refused", failure.message, " ", html("a", { href: "#" }, "Start again"));
  else showNotice("The RTI does not answer", "It may have stopped. This page keeps trying.");
}

function reveal(id) {
  for (const part of ["sign-in", "empty", "federation"]) byId(part).hidden = part !== id;
}

function askForToken() {
  byId("sign-in-hint").textContent = token.get() ? "The server does not know that token." : "It is kept in this tab only.";
  token.set("");
  show(byId("federations"));
  show(byId("caller"));
  reveal("sign-in");
  byId("token").focus();
}

function showNotice(title, ...text) {
  show(byId("empty"), html("h1", {}, title), html("p", { class: "soft" }, text));
  reveal("empty");
}

function showView(view, wanted) {
  const { status, why } = view;
  showBar(view);
  if (!status && "federation" in wanted) return showNotice(`${wanted.federation} is not running`, "It appears here if it starts.");
  if (!status) return showNotice("No federation is running", "One appears here as soon as a federate creates it.");
  // Stay with this federation, so that a button never acts on one that has taken its place.
  if (!("federation" in wanted)) history.replaceState(null, "", linkTo({ federation: status.name }));
  reveal("federation");
  document.title = `${status.name} · Lockstep RTI`;
  showHeading(view);
  show(byId("tabs"), Object.entries(TABS).map(([tab, title]) =>
    html("a", { href: linkTo({ tab }), "aria-current": tab === wanted.tab && "page" }, title)));
  for (const tab in TABS) byId(tab).hidden = tab !== wanted.tab;
  if (view.overview) {
    showWhy(status, why);
    showLanes(status, why, (federate) => view.operator && resignButton(status, federate));
    showFlows(view.overview);
  }
  if (view.federates) showFederate(status, view.federates, wanted.federate);
  if (wanted.tab === "traffic") showFederates(status);
  if (view.objects) showObjects(view.objects);
  if (view.model) showModel(view.model, wanted.class);
}

function showBar({ federations, status, caller, operator }) {
  show(byId("federations"), federations.map(({ name, federates }) =>
    html("a", { href: `#${new URLSearchParams({ federation: name })}`, "aria-current": name === status?.name && "page" },
      format.shorten(name, 40), html("span", { class: "soft" }, ` ${federates}`))));
  const signOut = () => (token.set(""), refresh());
  show(byId("caller"),
    caller != null && html("span", { class: "soft" }, caller),
    html("span", { class: "pill" }, operator ? "operator" : "watching only"),
    Boolean(token.get()) && html("button", { class: "small", onclick: signOut }, "Sign out"));
}

function showHeading({ status, why, operator, stores_saves: storesSaves, last_save: lastLabel }) {
  const state = status.state === "running" && isStuck(status, why) ? "waiting" : status.state;
  show(byId("name"), status.name);
  show(byId("state"),
    html("span", { class: `pill ${STATE_TINTS[state]}` }, state),
    status.synchronization_points.slice(0, MOST_POINTS).map((label) =>
      html("span", { class: "pill violet", title: "An open synchronization point" }, `⚑ ${format.shorten(label, 30)}`)));
  show(byId("actions"), operator && actionButtons(status, storesSaves, lastLabel));
  const callbacks = status.federates.reduce((sum, federate) => sum + federate.callbacks_per_second, 0);
  const figures = {
    "Logical time": format.time(status.time),
    "Time per second": format.count(status.time_rate),
    "Federates": status.federates.length,
    "Objects": status.objects.toLocaleString("en"),
    "Callbacks per second": format.rate(callbacks),
    "Most often last": status.bottleneck ?? "–",
  };
  show(byId("figures"), Object.entries(figures).map(([title, figure]) =>
    html("div", {}, html("dt", { class: "clip" }, title), html("dd", { class: "clip" }, figure))));
}

byId("sign-in").onsubmit = (event) => {
  event.preventDefault();
  token.set(byId("token").value);
  byId("token").value = "";
  refresh();
};
byId("search").value = choice().search ?? "";
byId("search").oninput = (event) => choose({ search: event.target.value, start: 0 });
byId("class-search").oninput = byId("management").onchange = refresh;
addEventListener("hashchange", refresh);
addEventListener("acted", refresh);
document.addEventListener("visibilitychange", refresh);
refresh();
