// The page's building blocks. Data enters the page only as text nodes, never as markup.

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children.filter(child => child != null));
  return made;
}

export const count = value => value?.toLocaleString() ?? "–";

export const moment = text => new Date(text).toLocaleString();

export function time(ms) {
  const [value, unit] = ms >= 1000 ? [ms / 1000, "s"] : ms >= 1 || ms === 0 ? [ms, "ms"] : [ms * 1000, "µs"];
  return `${value.toLocaleString(undefined, { maximumSignificantDigits: 3 })} ${unit}`;
}

export const facts = pairs =>
  element("dl", {}, ...Object.entries(pairs).map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value))));

const sortings = new Map();

// A column is [title, member, format]. Without a format it is text; the format gets the value and the row.
export function table(name, columns, rows, empty, most = 100) {
  if (rows.length === 0) return element("p", { className: "quiet" }, empty);

  const sorting = sortings.get(name);
  const compare = (a, b) => (typeof a === "string" ? a.localeCompare(b) : a - b) * sorting.sign;
  const sorted = sorting ? rows.toSorted((a, b) => compare(a[sorting.member], b[sorting.member])) : rows;
  const isText = member => typeof rows[0][member] === "string";
  const align = member => ({ className: isText(member) ? "text" : "" });

  const heading = ([title, member]) => element("th", { ...align(member), scope: "col", ariaSort: sorting?.member !== member ? null : sorting.sign > 0 ? "ascending" : "descending" },
    element("button", { id: `${name}-by-${member}`, type: "button", onclick: () => {
      sortings.set(name, { member, sign: sorting?.member === member ? -sorting.sign : isText(member) ? 1 : -1 });
      document.dispatchEvent(new Event("sorted"));
    } }, title));
  const line = row => element("tr", {}, ...columns.map(([, member, format]) => element("td", align(member), format ? format(row[member], row) : row[member])));

  return element("div", { className: "scroll" },
    element("table", {}, element("thead", {}, element("tr", {}, ...columns.map(heading))), element("tbody", {}, ...sorted.slice(0, most).map(line))),
    rows.length > most ? element("p", { className: "quiet" }, `The first ${most} of ${count(rows.length)}.`) : null);
}

function drawing(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, value));
  made.append(...children);
  return made;
}

export function bars(values, describe, labels, tone = "") {
  const highest = Math.max(...values) || 1;
  const bar = (value, index) => {
    const height = value > 0 ? Math.max(2, 100 * value / highest) : 0;
    return drawing("rect", { x: index + 0.08, y: 100 - height, width: 0.84, height }, drawing("title", {}, describe(value, index)));
  };
  return element("div", {},
    drawing("svg", { viewBox: `0 0 ${values.length} 100`, preserveAspectRatio: "none", role: "img", "aria-label": labels.join(", "), class: tone }, ...values.map(bar)),
    element("div", { className: "axis" }, ...labels.map(label => element("span", {}, label))));
}

// Replaces a part of the page, and keeps the reader's place in it.
export function show(id, ...children) {
  const holder = document.getElementById(id);
  const [left, focused] = [holder.querySelector(".scroll")?.scrollLeft, holder.contains(document.activeElement) && document.activeElement.id];
  holder.replaceChildren(...children.filter(child => child != null));
  if (left) holder.querySelector(".scroll")?.scrollTo(left, 0);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
