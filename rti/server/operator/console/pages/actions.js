// The operator's buttons.

import { ask, byId, html, toast } from "./dom.js";
import { token } from "./session.js";

async function act(action, status, fields = {}, done = "") {
  try {
    await ask(`api/${action}`, token.get(), { federation: status.name, ...fields });
    if (done) toast(done);
  } catch (error) {
    toast(error.message, true);
  }
  dispatchEvent(new Event("acted"));
}

/** Calls `then` with the answer, unless the user cancels. Without a `suggestion` there is nothing to type. */
function confirmFirst({ question, consequence, verb, suggestion }, then) {
  const [dialog, answer] = [byId("dialog"), byId("answer")];
  byId("question").textContent = question;
  byId("consequence").textContent = consequence;
  byId("confirm").textContent = verb;
  answer.required = suggestion != null;
  answer.hidden = !answer.required;
  answer.value = suggestion ?? "";
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue === "yes" && then(answer.value);
  dialog.showModal();
  answer.select();
}

export function actionButtons(status, storesSaves, lastLabel) {
  const button = (title, onclick, more = {}) => html("button", { onclick, "data-key": title, ...more }, title);
  const lifetime = storesSaves ? "" : " This RTI has no --state-dir, so its saves end when it stops.";
  const save = () => confirmFirst(
    { question: "Save under which label?", consequence: `It replaces a save of the same label.${lifetime}`, verb: "Save", suggestion: `time-${status.time ?? 0}` },
    (label) => act("save", status, { label }, `Saved as ${label}`));
  const restore = () => confirmFirst(
    { question: "Restore which save?", consequence: "Every federate goes back to it. What has happened since is lost.", verb: "Restore", suggestion: lastLabel },
    (label) => act("restore", status, { label }, `Restored ${label}`));
  const joined = status.federates.length;
  const destroy = () => confirmFirst(
    { question: `Destroy ${status.name}?`, consequence: `${joined ? "Its federates are resigned first. " : ""}Its saves are kept. This cannot be undone.`, verb: "Destroy" },
    () => act("destroy", status, { force: joined > 0 }, `Destroyed ${status.name}`));
  const setSpeed = () => confirmFirst(
    { question: "Run at which speed?", consequence: "1 is real time, and 2 twice as fast.", verb: "Set speed", suggestion: status.speed },
    (speed) => act("set_speed", status, { speed }));
  return [
    status.speed != null && button(`Speed ${status.speed}×`, setSpeed),
    status.state === "paused"
      ? button("Resume", () => act("resume", status), { class: "primary" })
      : button("Pause", () => act("pause", status)),
    button("Step", () => act("step", status)),
    button("Save…", save),
    button("Restore…", restore),
    button("Destroy…", destroy, { class: "resign" }),
  ];
}

export function resignButton(status, { name }) {
  const onclick = () => confirmFirst(
    { question: `Resign ${name}?`, consequence: "The others go on without it. This cannot be undone.", verb: "Resign" },
    () => act("resign", status, { federate: name }, `Resigned ${name}`));
  return html("button", { class: "small resign", onclick, "aria-label": `Resign ${name}` }, "Resign");
}
