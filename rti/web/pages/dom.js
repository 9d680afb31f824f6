// Pages are built from nodes, never from markup, so that a name can only ever be text.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") Object.assign(node.style, value);
    else if (name.startsWith("on")) node[name] = value;
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return node;
}

export const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = (id) => document.getElementById(id);

function patch(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.dataset?.key !== fresh.dataset?.key) return old.replaceWith(fresh);
  if (old.nodeType === Node.TEXT_NODE) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) === value) continue;
    if (name === "style") old.style.cssText = value;
    else old.setAttribute(name, value);
  }
  old.onclick = fresh.onclick;
  show(old, ...fresh.childNodes);
}

/** Gives `parent` these children, keeping the nodes that it has, and with them focus, selection and animations.
 * A node whose `data-key` changes is replaced, so a click that has begun cannot land on another's button. */
export function show(parent, ...children) {
  const fresh = [...html("div", {}, children).childNodes];
  const old = [...parent.childNodes];
  fresh.forEach((node, place) => (old[place] ? patch(old[place], node) : parent.append(node)));
  old.slice(fresh.length).forEach((node) => node.remove());
}

let toastTimer;
export function toast(text, isFailure = false) {
  const box = byId("toast");
  box.textContent = text;
  box.className = isFailure ? "failure" : "";
  box.hidden = false;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (box.hidden = true), isFailure ? 9000 : 3000);
}

/** Gives the JSON answer. A refusal throws an error that has the HTTP `status`. */
export async function ask(path, token, body, signal) {
  const headers = token ? { Authorization: `Bearer ${encodeURIComponent(token)}` } : {};
  const post = { method: "POST", signal, body: JSON.stringify(body), headers: { ...headers, "Content-Type": "application/json" } };
  const response = await fetch(path, body ? post : { headers, signal: AbortSignal.timeout(10000) });
  if (response.ok) return response.json();
  throw Object.assign(new Error(await response.text()), { status: response.status });
}
