// Units and elements. Names come from users' tests, so they only ever enter the page as text nodes.

const byId = (id) => document.getElementById(id);
const known = (value) => Number.isFinite(value);
const themed = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

/** el("p.quiet", { title: "..." }, child, ...). Children that are false, null or empty are left out. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) {
      if (typeof value === "function") element.addEventListener(name, value);
      else element.setAttribute(name, value);
    }
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

const threeDigits = (value) => Number(value.toPrecision(3));
const number = (value) => value.toLocaleString("en-US").replace("-", "−");
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
const percent = (value) => `${Math.round(value)}%`;
const signed = (format) => (value) => (value > 0 ? "+" : "") + format(value);

function bytes(value) {
  if (value < 0) return `−${bytes(-value)}`;
  const units = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];
  let rest = threeDigits(Math.round(value));
  let unit = 0;
  for (; rest >= 1000 && unit < units.length - 1; unit++) rest /= 1000;
  return `${threeDigits(rest)} ${units[unit]}`;
}

function seconds(value) {
  if (value < 0) return `−${seconds(-value)}`;
  const rounded = threeDigits(value);
  if (rounded >= 60) return `${Math.floor(Math.round(value) / 60)} min ${Math.round(value) % 60} s`;
  return rounded < 1 ? `${threeDigits(Math.round(value * 1e6) / 1000)} ms` : `${rounded} s`;
}

function dateTime(millis, options = { dateStyle: "medium", timeStyle: "medium" }) {
  return millis ? new Date(millis).toLocaleString("en-GB", options) : "Undated";
}

/** Where room is short the package goes first, then the class, and the method last. */
function nameOf(test, { short = false, member = test.member } = {}) {
  const owner = short ? test.shortOwner : test.owner;
  return el(
    "span.name",
    { title: test.owner + member },
    el(member ? "span.owner.clip.quiet" : "span.clip", owner),
    member && el("span.clip", member),
  );
}

function badgesOf(test) {
  return [
    test.outcome && test.outcome !== "passed" && el(test.failed ? "span.badge.bad" : "span.badge", test.outcome),
    test.attempt > 1 && el("span.badge.warn", `attempt ${test.attempt}`),
  ].filter(Boolean);
}

/** A list of [label, value, format]. Those with no value are left out. */
function pairs(entries) {
  const rows = entries
    .filter(([, value, format]) => (format ? known(value) : value))
    .map(([label, value, format = String]) => el("div", el("dt", label), el("dd", format(value))));
  return el("dl.pairs", rows);
}

/** A uPlot axis in the page's colours. */
function axis(options) {
  return {
    stroke: themed("--quiet"),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: themed("--grid"), width: 1 },
    ticks: { show: false },
    ...options,
  };
}
