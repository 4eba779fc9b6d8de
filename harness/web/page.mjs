// The page: keeps what the user chose, starts a job when that changes, and shows its results.

import * as checker from "./checker.mjs";
import { describe, dropped, picked, split } from "./choosing.mjs";

const byId = (id) => document.getElementById(id);
const slots = [byId("first"), byId("second")];
const TITLE = document.title;
const TITLES = slots.map((slot) => slot.querySelector("h2").textContent);
const CONTROLS = ["progress", "cancel", "again", "save-html", "save-json"];

/** The choice in each slot, or null. */
let choices = [null, null];
/** The URL of each result that can be saved, by its extension. */
let results = {};
/** Counts what the user asked for, so that a late answer to something earlier is dropped. */
let turn = 0;

function say(status, controls = [], failure = "") {
  byId("status").textContent = status;
  byId("failure").textContent = failure;
  const shown = [...controls, ...Object.keys(results).map((extension) => `save-${extension}`)];
  const focused = document.activeElement;
  for (const id of CONTROLS) byId(id).hidden = !shown.includes(id);
  // The keyboard would otherwise lose its place with the button.
  if (focused?.closest("[hidden]")) byId("status").focus();
}

function sayBusy(status) {
  byId("progress").removeAttribute("value");
  say(status, ["progress", "cancel"]);
}

function keep(extension, text, type) {
  results[extension] = URL.createObjectURL(new Blob([text], { type }));
}

function save(extension) {
  const name = choices.every(Boolean) ? "diff" : "report";
  const download = `${choices.findLast(Boolean).names[0]}.${name}.${extension}`;
  Object.assign(document.createElement("a"), { href: results[extension], download }).click();
}

function showReport() {
  const frame = Object.assign(document.createElement("iframe"), { title: "The report" });
  // No script runs in the frame. The shared origin only lets this page measure its height.
  frame.sandbox = "allow-same-origin";
  frame.src = results.html;
  frame.onload = () => {
    const root = frame.contentDocument.documentElement;
    const fit = () => (frame.style.height = `${Math.ceil(root.getBoundingClientRect().height)}px`);
    new ResizeObserver(fit).observe(root);
    fit();
    acceptDrops(frame.contentDocument, 0);
  };
  byId("report").replaceChildren(frame);
}

function showChoices() {
  const isDiff = choices.every(Boolean);
  for (const [index, slot] of slots.entries()) {
    const choice = choices[index];
    slot.classList.toggle("filled", Boolean(choice));
    slot.querySelector("h2").textContent = (isDiff ? ["Old map", "New map"] : TITLES)[index];
    slot.querySelector(".hint").hidden = Boolean(choice);
    slot.querySelector(".chosen").textContent = choice ? describe(choice) : "";
    slot.querySelector(".chosen").hidden = slot.querySelector(".remove").hidden = !choice;
  }
  byId("target-choice").hidden = isDiff;
  byId("swap").hidden = !isDiff;
  byId("split").hidden = isDiff || choices[0]?.names.length !== 2;
}

/** Drops the job in hand and its results. Gives a test of whether nothing has been asked since. */
function newTurn() {
  const own = ++turn;
  checker.cancel();
  Object.values(results).forEach(URL.revokeObjectURL);
  results = {};
  byId("report").replaceChildren();
  document.title = TITLE;
  return () => own === turn;
}

async function work() {
  const isCurrent = newTurn();
  const given = choices.filter(Boolean);
  let verdict = "";
  showChoices();
  try {
    if (given.length) sayBusy("Loading the checker…");
    else say("Loading the checker. You can choose a map meanwhile.");
    await checker.start();
    if (!isCurrent()) return;
    if (!given.length) return say("Ready. Choose a map.");
    sayBusy(given.length === 2 ? "Comparing…" : "Checking…");
    await checker.run(
      { choices: given, target: byId("target").value },
      {
        progress: ({ share }) => (byId("progress").value = share),
        verdict({ word, rest, json }) {
          verdict = `${word}: ${rest}.`;
          document.title = `${word} - ${TITLE}`;
          keep("json", json, "application/json");
          sayBusy(`${verdict} Drawing the map…`);
        },
        drawn({ html }) {
          keep("html", html, "text/html");
          showReport();
        },
      },
    );
    say(verdict);
  } catch (error) {
    if (!isCurrent()) return;
    if (error instanceof checker.Cancelled) say(`${verdict} The map was not drawn.`, ["again"]);
    else say(verdict || "There is no result.", ["again"], error.message);
  }
}

function cancel() {
  if (results.json) return checker.cancel();
  newTurn();
  say("Cancelled.", ["again"]);
}

async function choose(index, gather) {
  const isCurrent = newTurn();
  sayBusy("Listing the files…");
  byId("result").scrollIntoView({ block: "nearest" });
  try {
    const choice = await gather();
    if (!isCurrent()) return;
    choices[index] = choice;
    work();
  } catch (error) {
    if (!isCurrent()) return;
    choices[index] = null;
    showChoices();
    say("There is no result.", [], error.message);
  }
}

function acceptDrops(area, index) {
  const mark = (event, isOver) => {
    if (!event.dataTransfer.types.includes("Files")) return false;
    event.preventDefault();
    event.stopPropagation();
    slots.forEach((slot, at) => slot.classList.toggle("over", isOver && at === index));
    return true;
  };
  area.addEventListener("dragover", (event) => mark(event, true));
  area.addEventListener("dragleave", (event) => mark(event, false));
  area.addEventListener("drop", (event) => {
    if (mark(event, false)) choose(index, () => dropped(event.dataTransfer));
  });
}

function rearrange(changed) {
  choices = changed;
  work();
}

for (const [index, slot] of slots.entries()) {
  const inputs = slot.querySelectorAll("input");
  slot.querySelector(".files").onclick = () => inputs[0].click();
  slot.querySelector(".folder").onclick = () => inputs[1].click();
  slot.querySelector(".remove").onclick = () => {
    slot.querySelector(".files").focus();
    rearrange(choices.map((choice, at) => (at === index ? null : choice)));
  };
  for (const input of inputs) {
    input.onchange = () => {
      const files = [...input.files];
      // Or choosing the same file again, after a new build, would be no change.
      input.value = "";
      choose(index, () => picked(files));
    };
  }
}
// A drop that misses the slots would otherwise make the browser leave the page.
acceptDrops(document, 0);
acceptDrops(slots[1], 1);
byId("target").onchange = () => choices.some(Boolean) && work();
byId("split").onclick = () => rearrange(split(choices[0]));
byId("swap").onclick = () => rearrange([choices[1], choices[0]]);
byId("cancel").onclick = cancel;
byId("again").onclick = work;
byId("save-html").onclick = () => save("html");
byId("save-json").onclick = () => save("json");
work();
