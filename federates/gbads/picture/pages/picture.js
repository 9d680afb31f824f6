// The lists beside the map, and the fire control officer's orders.

import { ask, byId, html, show, toast } from "./dom.js";
import { Scope } from "./scope.js";

const PHASE_TINTS = { Idle: "", Acquiring: "violet", Tracking: "blue", Engaging: "amber" };
const NEWS_TINTS = { Killed: "green", Arrived: "red", Engage: "amber" };
const URGENT_SECONDS = 15;
const OUTER_LAYER = -2;

const key = () => location.hash.slice(1);
const scope = new Scope(byId("map"), pick);
let scene;

function pick(target) {
  scope.chosen = scope.chosen === target ? null : target;
  if (scene) showLists();
}

function orderButton(title, kind, unit, target, looks = "") {
  const order = { kind, unit, target };
  const onclick = (event) => {
    event.stopPropagation();
    ask("api/order", key(), order).then(() => toast(`Sent: ${wording(order)}`), (error) => toast(error.message, true));
  };
  return scene.takes_orders && !scene.ended &&
    html("button", { class: `small ${looks}`, onclick, "data-key": `${kind} ${unit} ${target}` }, title);
}

function wording({ kind, unit, target, rounds, hits }) {
  const [who, whom] = [unit === OUTER_LAYER ? "the outer layer" : `FU${unit}`, `T${target}`];
  return {
    Designate: `${whom} designated to ${who}`,
    Engage: `${who} cleared to engage ${whom}`,
    Cease: `${who} to cease on ${whom}`,
    Tracking: `${who} tracks ${whom}`,
    Lost: `${who} lost ${whom}`,
    OutOfReach: `${whom} is out of ${who}'s reach`,
    HandedOver: `${who} handed ${whom} over`,
    Burst: `${who} fired at ${whom}: ${hits} of ${rounds} rounds hit`,
    Killed: `${whom} killed by ${who}`,
    Arrived: `${whom} reached the asset`,
    Launched: `The outer layer launched at ${whom}`,
    Intercepted: `The outer layer hit ${whom}`,
    Missed: `The outer layer missed ${whom}`,
  }[kind];
}

const secondsToAsset = ({ place, velocity }) => Math.hypot(...place) / Math.max(Math.hypot(...velocity), 1);

function threatRow(target) {
  const { number, proposed } = target;
  const holder = scene.units.findIndex((unit) => unit.target === number);
  const isUrgent = holder < 0 && secondsToAsset(target) < URGENT_SECONDS;
  const facts = `${(Math.hypot(...target.place) / 1000).toFixed(1)} km · ${Math.round(secondsToAsset(target))} s to asset`;
  return html("div", { class: `row threat ${scope.chosen === number ? "chosen" : ""}`, "data-key": number, onclick: () => pick(number) },
    html("button", { class: "pick", "aria-pressed": String(scope.chosen === number) }, html("strong", {}, `T${number}`)),
    html("span", { class: `${isUrgent ? "urgent" : "soft"} grow clip` }, facts),
    holder >= 0 && html("span", { class: `pill ${PHASE_TINTS[scene.units[holder].phase]}` }, `FU${holder}`),
    proposed != null && proposed !== holder && orderButton(`Designate FU${proposed}`, "Designate", proposed, number, "primary"));
}

function unitRow({ phase, target, radio }, unit) {
  const chosen = scene.targets.find(({ number }) => number === scope.chosen)?.number;
  return html("div", { class: "row", "data-key": unit },
    html("strong", {}, `FU${unit}`),
    html("span", { class: "grow" }, html("span", { class: `pill ${PHASE_TINTS[phase]}` }, phase.toLowerCase(), target >= 0 && ` T${target}`)),
    !radio && html("span", { class: "pill red" }, "no radio"),
    chosen != null && chosen !== target && orderButton(`Take T${chosen}`, "Designate", unit, chosen),
    phase === "Tracking" && orderButton("Engage", "Engage", unit, target, "primary"),
    target >= 0 && orderButton("Cease", "Cease", unit, target));
}

function showLists() {
  // By number, not by urgency: a row must not move from under the pointer.
  const threats = scene.targets.filter((target) => target.basis !== "unseen");
  const tally = (kind) => scene.outcomes.filter((outcome) => outcome.kind === kind).length;
  show(byId("threats"), threats.length ? threats.map(threatRow) : html("p", { class: "row soft" }, "None tracked."));
  show(byId("units"), scene.units.map(unitRow));
  show(byId("news"), scene.news.toReversed().map((entry) =>
    html("div", { class: `row ${NEWS_TINTS[entry.kind] ?? ""}` }, html("time", {}, entry.time.toFixed(1)), wording(entry))));
  show(byId("score"),
    html("span", { class: "pill" }, `${scene.targets.length} flying`),
    html("span", { class: "pill green" }, `${tally("Killed")} killed`),
    html("span", { class: `pill ${tally("Arrived") ? "red" : ""}` }, `${tally("Arrived")} reached the asset`));
  show(byId("role"), role());
}

function role() {
  const says = (title, text) => html("p", { class: "soft grow" }, html("strong", {}, title), text);
  if (scene.ended) return says("The engagement is over", scene.takes_orders && "The terminal says where your orders were written.");
  const route = scene.takes_orders ? "api/hand-back" : "api/take-over";
  const onclick = () => ask(route, key(), {}).catch((error) => toast(error.message, true));
  if (scene.takes_orders) {
    return [
      says("You are the fire control officer",
        "Designate a threat to a unit, and clear it to engage once it tracks. Choose a threat to give it to any unit."),
      html("button", { onclick, "data-key": "hand-back" }, "Hand back"),
    ];
  }
  return [
    says("Orders are automatic", "You can give them yourself."),
    html("button", { class: "primary", onclick }, "Take command"),
  ];
}

// The last scene is drawn a tenth of a second before the end.
const shownTime = () => (scene.ended && scene.ground.seconds - scene.time < 0.15 ? scene.ground.seconds : scene.time);

function showState(tint, text) {
  show(byId("state"),
    scene && [html("strong", {}, `${shownTime().toFixed(1)} s`), html("span", { class: "soft" }, `of ${scene.ground.seconds}`)],
    html("span", { class: `pill ${tint}` }, text));
}

async function follow(movedAt = performance.now()) {
  try {
    const before = scene?.time;
    scene = scope.scene = await ask("api/scene", key());
    if (scene.time !== before) movedAt = performance.now();
    showLists();
    if (scene.ended) return showState("", "ended");
    showState(...(performance.now() - movedAt < 2000 ? ["green", "live"] : ["amber", "waiting"]));
  } catch (error) {
    showState("red", error.status ? error.message : "the demo has stopped");
  }
  setTimeout(follow, 125, movedAt);
}

byId("zoom-in").onclick = () => scope.zoomBy(1.4);
byId("zoom-out").onclick = () => scope.zoomBy(1 / 1.4);
follow();
