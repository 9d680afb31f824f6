// Why the federation waits, and its federates on one axis of logical time.

import { byId, html, show } from "./dom.js";
import * as format from "./format.js";
import { linkTo } from "./session.js";

const STUCK_SECONDS = 2;
const MOST_CAUSES = 8;
const MOST_UNPUBLISHED = 40;
// A time that is this much further off than most is drawn at the edge of the axis.
const FAR = 20;

const isManaged = (federate) => federate.regulating || federate.constrained || federate.request != null;

/** The server's wording, with its `commands` set as code. */
const sentence = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase()).split(/`(rti [a-z]+)`/)
  .map((part, place) => (place % 2 ? html("code", {}, part) : part));

export function isStuck(status, why) {
  const silences = new Map(status.federates.map((federate) => [federate.name, federate.silent_seconds]));
  const involved = [...why.blockers, ...why.waiting.map((wait) => wait.federate)];
  return why.root_causes.length > 0 && (status.state !== "running" || involved.some((name) => silences.get(name) >= STUCK_SECONDS) ||
    status.federates.every((federate) => federate.steps_per_second === 0));
}

export function showWhy(status, why) {
  const causes = why.root_causes;
  show(byId("why"), isStuck(status, why) && html("div", { class: "cause amber" },
    html("h2", {}, "Why it waits"),
    causes.slice(0, MOST_CAUSES).map((cause) => html("p", {}, sentence(cause))),
    causes.length > MOST_CAUSES && html("p", { class: "soft" }, `and ${causes.length - MOST_CAUSES} more`)));
  show(byId("unpublished"), why.unpublished.length > 0 && html("p", { class: "names footnote" },
    html("span", { class: "soft" }, "Subscribed, but published by nobody:"),
    why.unpublished.slice(0, MOST_UNPUBLISHED).map(({ federate, name }) =>
      html("span", { class: "pill amber clip" }, `${federate} wants ${name.replace(/^HLA\w+Root\./, "")}`)),
    why.unpublished.length > MOST_UNPUBLISHED && `and ${why.unpublished.length - MOST_UNPUBLISHED} more`));
}

function chooseAxis(federates, isWhole) {
  const low = Math.min(...federates.map((federate) => federate.time));
  const gaps = federates.flatMap(({ time, requested, bound }) => [time, requested, bound])
    .map((time) => (time ?? low) - low).filter((gap) => gap > 0).sort((one, other) => one - other);
  const usual = gaps[Math.floor((gaps.length - 1) / 2)] ?? 1;
  const widest = gaps.findLast((gap) => gap <= FAR * usual) ?? usual;
  const span = Math.min(Math.max(widest, low * 1e-11), Number.MAX_VALUE / 4);
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = Math.max([1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= span / 5), isWhole ? 1 : 0);
  const first = Math.floor(low / step + 1e-9) - 1;
  const ticks = Array.from({ length: 8 }, (_, place) => (first + place) * step);
  const share = (time) => Math.min(Math.max((time - ticks[0]) / (7 * step), 0), 1);
  return { ticks: ticks.slice(1, -1), at: (time) => `${100 * share(time)}%`, between: (from, to) => `${100 * (share(to) - share(from))}%` };
}

function track(federate, axis, bound) {
  if (!isManaged(federate)) return html("div", { class: "track soft" }, "not time-managed");
  const { time, requested, lookahead } = federate;
  const mark = (kind, from, to) => html("i", { class: kind, style: { left: axis.at(from), width: to == null ? "" : axis.between(from, to) } });
  return html("div", { class: "track" },
    axis.ticks.map((tick) => mark("grid", tick)),
    Number.isFinite(bound) && mark("bound", bound),
    mark("past", -Infinity, time),
    lookahead != null && mark("band", Math.max(time, federate.bound - lookahead), federate.bound),
    requested != null && [mark("reach", time, requested), mark("wish", requested)],
    mark("now", time));
}

function doing(federate, wait, isBlocker) {
  const silence = federate.silent_seconds >= STUCK_SECONDS ? `, silent ${Math.round(federate.silent_seconds)} s` : "";
  if (!federate.connected) return ["red", "connection cut"];
  if (isBlocker) return ["amber", `holds others back${silence}`];
  if (wait) return ["", wait.blocked_by.length ? `waits for ${format.some(wait.blocked_by, 1)}` : wait.reason.replace(/ \(.*|: .*/s, "")];
  return ["green", silence ? silence.slice(2) : "computing"];
}

export function showLanes(status, why, actionFor) {
  const managed = status.federates.filter(isManaged);
  const axis = managed.length ? chooseAxis(managed, status.time_kind.includes("integer")) : { ticks: [] };
  const bound = Math.min(...managed.map((federate) => federate.bound ?? Infinity));
  const waits = new Map(why.waiting.map((wait) => [wait.federate, wait]));
  const held = status.federates.reduce((sum, federate) => sum + federate.times_last, 0);
  const figure = (text, title) => html("div", { class: "figure clip", title }, text);

  const isCrowded = axis.ticks.some((tick) => format.time(tick).length > 7);
  const labelled = axis.ticks.filter((_, place) => !isCrowded || place % 2 === 0);
  const heading = html("div", { class: "lane titles" },
    html("div", {}, "Federate"),
    html("div", { class: "track" }, labelled.map((tick) => html("span", { style: { left: axis.at(tick) } }, format.time(tick)))),
    figure("Time"), figure("Steps/s"), figure("Queued", "Messages that wait for it to advance"),
    figure("Last", "How often the others were waiting for it"), html("div"));
  const lanes = status.federates.toSorted((one, other) => format.byName(one.name, other.name)).map((federate) => {
    const [wait, isBlocker] = [waits.get(federate.name), why.blockers.includes(federate.name)];
    const [tint, text] = doing(federate, wait, isBlocker);
    return html("div", { class: `lane ${isBlocker ? "blocker" : ""}`, "data-key": federate.name },
      html("div", { class: "who", title: wait?.reason },
        html("strong", { class: "clip", title: `${federate.name} (${federate.type}, by ${federate.transport})` },
          html("a", { href: linkTo({ tab: "federates", federate: federate.name }) }, federate.name)),
        html("span", { class: `doing clip ${tint}` }, text)),
      track(federate, axis, bound),
      figure(isManaged(federate) ? format.time(federate.time) : "–"),
      figure(format.rate(federate.steps_per_second)),
      figure(format.count(federate.queued_messages), `${federate.unsent_bytes} bytes wait for it to read`),
      figure(held ? `${Math.round((100 * federate.times_last) / held)}%` : "–"),
      html("div", { class: "figure" }, actionFor(federate)));
  });
  show(byId("lanes"), lanes.length ? [heading, lanes] : html("p", { class: "nothing" }, "Nobody has joined."));
}
