// Builds the page. Text is only ever added as text nodes, so a name cannot become markup.

export const $ = (id) => document.getElementById(id);

/** An element from a selector such as "td.cost", its attributes and its children. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElement(tag), classes, children);
}

export function svg(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, children);
}

function fill(element, classes, children) {
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "class") classes.push(...[value].flat());
    else if (isShown(value)) element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.some(Boolean)) element.setAttribute("class", classes.filter(Boolean).join(" "));
  element.append(...children.flat(Infinity).filter(isShown));
  return element;
}

const isShown = (value) => value !== null && value !== undefined && value !== false;

/** Gives a parent these children by changing only what differs, so focus and clicks survive. */
export function render(parent, ...children) {
  patchChildren(parent, h("div", children));
}

function patchChildren(parent, model) {
  const wanted = [...model.childNodes];
  const present = [...parent.childNodes];
  present.slice(wanted.length).forEach((node) => node.remove());
  wanted.forEach((node, index) => {
    if (present[index]) patch(present[index], node);
    else parent.append(node);
  });
}

function patch(old, node) {
  if (old.isEqualNode(node)) return;
  // A control for another player is another control: a click begun on the old one must not land.
  if (
    old.nodeName !== node.nodeName ||
    !node.attributes ||
    old.dataset.agent !== node.dataset.agent
  ) {
    old.replaceWith(node);
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (!node.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  patchChildren(old, node);
}

/** Handles a click on any descendant that has this data attribute, and passes its value. */
export function onClick(parent, key, handle) {
  parent.addEventListener("click", (event) => {
    const target = event.target.closest(`[data-${key}]`);
    if (target) handle(target.getAttribute(`data-${key}`), event);
  });
}

export function showScreen(name) {
  for (const screen of document.querySelectorAll("main")) screen.hidden = screen.id !== name;
  document.body.dataset.screen = name;
}

/** Shows a message in an element, or hides the element if there is none. */
export function showMessage(element, text) {
  element.hidden = !text;
  render(element, text && sentence(text));
}

let toastTimer;

export function toast(text) {
  showMessage($("toast"), text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => showMessage($("toast"), null), 7000);
}

/** A message as a sentence. One that opens with a file's name keeps its case. */
export function sentence(text) {
  const opened = /^[a-z]+ /.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?]$/.test(opened) ? opened : `${opened}.`;
}
