"use strict";

const RULES_SHOWN = 20;
const PAGE = 50;

const byId = (id) => document.getElementById(id);
const { groups, records, findings } = JSON.parse(byId("data").textContent);
const filters = byId("filters").elements;
const number = (count) => count.toLocaleString("en");
const rank = new Map(groups.map((group, place) => [group.rule, place]));
findings.sort((one, other) => rank.get(one.rule) - rank.get(other.rule));

let rulesShown = RULES_SHOWN;
let findingsShown = PAGE;

// Children are appended as nodes or text, never parsed, so nothing in a record can become markup.
function element(name, className, ...children) {
  const made = document.createElement(name);
  made.className = className;
  made.append(...children);
  return made;
}

function recordView(finding) {
  const lines = records[finding.record].lines.map(([tag, name, parts], line) => {
    const faulty = line === finding.line;
    const shown = parts.map((text, part) => {
      const pieces = part > 1 ? [element("span", "code", text.slice(0, 2)), text.slice(2)] : [text];
      return element(faulty && finding.parts.includes(part) ? "mark" : "span", "", ...pieces);
    });
    const whole = element(faulty && !finding.parts.length ? "mark" : "span", "", `${tag} `, ...shown);
    return Object.assign(element("div", faulty ? "faulty" : "", whole), { title: name });
  });
  if (finding.line === null && /^\d[\dX]{2}$/.test(finding.tag) && !records[finding.record].lines.some(([tag]) => tag === finding.tag)) {
    const next = records[finding.record].lines.findIndex(([tag], line) => line && tag > finding.tag);
    lines.splice(next < 0 ? lines.length : next, 0, element("div", "faulty", element("mark", "", `${finding.tag} is missing`)));
  }
  return element("div", "record", ...lines);
}

function findingView(finding) {
  const record = records[finding.record];
  const summary = element(
    "summary", "",
    element("b", "", record.name), element("span", "", finding.place),
    element("span", "severity", `${finding.severity} ${finding.rule}`), element("span", "file", record.file),
    element("span", "message", finding.message),
  );
  const details = element("details", "", summary);
  const open = () => details.append(record.lines.length ? recordView(finding) : "There is no record to show.");
  details.addEventListener("toggle", open, { once: true });
  return element("li", finding.severity, details);
}

function barView(group, most) {
  const bar = element("span", "bar");
  bar.style.width = `${(100 * group.findings) / most}%`;
  const button = element(
    "button", "",
    element("span", "", group.rule), element("span", "severity", group.severity),
    element("span", "number", number(group.findings)), bar,
  );
  button.title = findings.find((finding) => finding.rule === group.rule).message;
  button.dataset.rule = group.rule;
  button.addEventListener("click", () => {
    filters.rule.value = filters.rule.value === group.rule ? "" : group.rule;
    findingsShown = PAGE;
    drawFindings();
  });
  return element("li", group.severity, button);
}

const passes = (item, ...names) => names.every((name) => ["", item[name]].includes(filters[name].value));

function drawChart() {
  const chosen = groups.filter((group) => passes(group, "severity"));
  byId("chart").replaceChildren(...chosen.slice(0, rulesShown).map((group) => barView(group, chosen[0].findings)));
  byId("more-rules").hidden = chosen.length <= rulesShown;
}

function drawFindings() {
  const words = filters.words.value.trim().toLowerCase();
  const text = ({ record, message }) => `${records[record].name} ${records[record].file} ${message}`.toLowerCase();
  const chosen = findings.filter((each) => passes(each, "severity", "rule", "tag") && text(each).includes(words));
  byId("findings").replaceChildren(...chosen.slice(0, findingsShown).map(findingView));
  byId("more-findings").hidden = chosen.length <= findingsShown;
  for (const button of byId("chart").querySelectorAll("button")) {
    button.setAttribute("aria-pressed", button.dataset.rule === filters.rule.value);
  }
  const all = groups.filter((group) => passes(group, "severity", "rule")).reduce((sum, group) => sum + group.findings, 0);
  const held = findings.filter((each) => passes(each, "severity", "rule")).length;
  const rest = held < all ? ` This page holds ${number(held)} of ${number(all)}; the CSV report has them all.` : "";
  byId("count").textContent = `${number(chosen.length)} listed.${chosen.length ? " Open one to see its record." : ""}${rest}`;
}

function draw() {
  findingsShown = PAGE;
  drawChart();
  drawFindings();
}

for (const name of ["rule", "tag"]) {
  const values = [...new Set(findings.map((finding) => finding[name]))].filter(Boolean).sort();
  filters[name].append(...values.map((value) => new Option(value)));
}
byId("filters").addEventListener("input", draw);
byId("filters").addEventListener("reset", () => setTimeout(draw));
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("more-rules").addEventListener("click", () => {
  rulesShown = groups.length;
  draw();
});
byId("more-findings").addEventListener("click", () => {
  findingsShown += PAGE;
  drawFindings();
});
draw();
