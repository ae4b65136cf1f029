// Plays memoization and tabulation side by side. In each step, each solves one more state.
// The data holds users' text, which must only ever go into text nodes.

/**
 * States refer to each other by their place in `Data.states`.
 * @typedef {number | { verb: string, choices: Choice[] }} Part A read, or a decision.
 * @typedef {{ worth: string, outcome: string, parts: Part[] }} Choice
 * @typedef {{ name: string, value: string, brief: string, equation: string, row: number,
 *   column: number, parts: Part[], reads: number[], sources: number[], split: number | null,
 *   asked: number, caller: number | null, inSolution: boolean }} State
 * @typedef {{ name: string, ticks: string[], labels: string[] }} Axis
 * @typedef {{ title: string, summary: string, form: "table" | "triangle" | "list", rows: Axis,
 *   columns: Axis, goal: number, topDown: number[], bottomUp: number[], states: State[] }} Data
 */

/** @param {string} selector @returns {HTMLElement} */
function find(selector) {
  const found = document.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @param {string} tag @param {string} className @param {(Node | string)[]} children */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {Element} parent @param {string} tag
 * @param {Record<string, string | number>} attributes @param {string} [text]
 */
function svg(parent, tag, attributes, text) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  if (text) element.textContent = text;
  parent.append(element);
  return element;
}

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {Data} */
const data = JSON.parse(find("#data").textContent ?? "");
const { states, rows, columns } = data;
const isList = data.form === "list";

// Geometry, in the units of the drawing.

const ruler = document.createElement("canvas").getContext("2d");

/** @param {string[]} texts @param {string} font */
function widest(texts, font) {
  if (!ruler) return 0;
  ruler.font = `${font} system-ui, sans-serif`;
  return Math.max(0, ...texts.map((text) => ruler.measureText(text).width));
}

/** @param {State} state */
const caption = (state) => [state.name, rows.labels[state.row]].filter(Boolean).join(": ");

const labelled = columns.labels.some(Boolean);
const cell = {
  width: Math.max(
    44,
    widest(
      states.map((state) => state.brief),
      "bold 16px",
    ) + 24,
    widest(columns.labels, "bold 16px") + 10,
    widest(isList ? states.map(caption) : columns.ticks, isList ? "11px" : "14px") + 14,
  ),
  height: isList || data.form === "triangle" ? 46 : 40,
};
const gap = { list: { x: 10, y: 30 }, triangle: { x: 6, y: 8 }, table: { x: 3, y: 3 } }[data.form];
const pitch = { x: cell.width + gap.x, y: cell.height + gap.y };
const perLine = isList
  ? Math.min(
      states.length,
      Math.max(
        Math.floor(660 / pitch.x),
        Math.ceil(Math.sqrt((states.length * pitch.y) / pitch.x)),
      ),
    )
  : columns.ticks.length;
const labelWidth = widest(rows.labels, "bold 16px");
const margin = isList
  ? { x: 4, y: rows.name ? 42 : 24 }
  : {
      x: (rows.name ? 22 : 2) + widest(rows.ticks, "14px") + (labelWidth ? labelWidth + 18 : 8),
      y: (columns.name ? 18 : 0) + (labelled ? 44 : 24),
    };

/** Each state's column and row as drawn: a list wraps. */
const spots = states.map(({ row, column }) =>
  isList ? { x: row % perLine, y: Math.floor(row / perLine) } : { x: column, y: row },
);
const size = {
  width: margin.x + perLine * pitch.x + 4,
  height:
    margin.y + (Math.max(...spots.map((spot) => spot.y)) + 1) * pitch.y + 2 - (isList ? 20 : 0),
};

/** @param {{ x: number, y: number }} spot */
const centre = ({ x, y }) => ({
  x: margin.x + x * pitch.x + cell.width / 2,
  y: margin.y + y * pitch.y + cell.height / 2,
});

/**
 * Where a line from the middle of `from` towards `to` comes within `inset` of the cell's edge.
 * @param {{ x: number, y: number }} from @param {{ x: number, y: number }} to @param {number} inset
 */
function leave(from, to, inset) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const share = Math.min(
    (cell.width / 2 - inset) / Math.abs(dx),
    (cell.height / 2 - inset) / Math.abs(dy),
  );
  return { x: from.x + dx * share, y: from.y + dy * share };
}

/** @param {number} state @param {number} source */
const adjacent = (state, source) =>
  Math.abs(spots[state].x - spots[source].x) <= 1 &&
  Math.abs(spots[state].y - spots[source].y) <= 1;

/**
 * An arrow from a state to one that it read. A long one along a row or column bows, to clear the
 * values in between.
 * @param {Element} layer @param {number} state @param {number} source @param {string} kind
 */
function arrow(layer, state, source, kind) {
  const [from, to] = [centre(spots[state]), centre(spots[source])];
  const bend = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  let [start, end] = [leave(from, to, 6), leave(to, from, 6)];
  if (from.y === to.y && (isList || !adjacent(state, source))) {
    const [side, top] = [
      Math.sign(to.x - from.x) * cell.width * 0.22,
      from.y - cell.height / 2 + (isList ? 0 : 6),
    ];
    [start, end] = [
      { x: from.x + side, y: top },
      { x: to.x - side, y: top },
    ];
    bend.y = top - Math.min(isList ? 40 : 22, Math.abs(to.x - from.x) / 3.5);
  } else if (from.x === to.x && !adjacent(state, source)) {
    const [side, right] = [
      Math.sign(to.y - from.y) * cell.height * 0.2,
      from.x + cell.width / 2 - 8,
    ];
    [start, end] = [
      { x: right, y: from.y + side },
      { x: right, y: to.y - side },
    ];
    bend.x = right + 16;
  } else if (from.x === to.x && states[state].split !== null) {
    // Passes beside the split's number.
    start.x = end.x = bend.x = from.x - cell.width * 0.3;
  } else if (from.y !== to.y && !adjacent(state, source)) {
    // Runs in the gutter between rows rather than through the values.
    const [side, edge] = [
      Math.sign(to.x - from.x) * cell.width * 0.25,
      Math.sign(to.y - from.y) * (cell.height / 2 - (isList ? 0 : 7)),
    ];
    [start, end] = [
      { x: from.x + side, y: from.y + edge },
      { x: to.x - side, y: to.y - edge },
    ];
  }
  const angle = Math.atan2(end.y - bend.y, end.x - bend.x);
  /** @param {number} turn */
  const barb = (turn) =>
    `${end.x - 6 * Math.cos(angle + turn)} ${end.y - 6 * Math.sin(angle + turn)}`;
  const tip = `${end.x} ${end.y}`;
  const d = `M${start.x} ${start.y}Q${bend.x} ${bend.y} ${tip}M${barb(0.5)}L${tip}L${barb(-0.5)}`;
  return svg(layer, "path", { class: `arrow ${kind}`, d });
}

/** @param {Element} board */
function drawAxes(board) {
  rows.ticks.forEach((tick, row) => {
    const { y } = centre({ x: 0, y: row });
    svg(
      board,
      "text",
      {
        class: labelWidth ? "tick end" : "index end",
        x: margin.x - (labelWidth ? labelWidth + 16 : 6),
        y,
      },
      tick,
    );
    svg(board, "text", { class: "label end", x: margin.x - 9, y }, rows.labels[row]);
  });
  columns.ticks.forEach((tick, column) => {
    const { x } = centre({ x: column, y: 0 });
    svg(
      board,
      "text",
      { class: labelled ? "tick" : "index", x, y: margin.y - (labelled ? 35 : 13) },
      tick,
    );
    svg(board, "text", { class: "label", x, y: margin.y - 17 }, columns.labels[column]);
  });
  svg(board, "text", { class: "axis", x: (margin.x + size.width) / 2, y: 8 }, columns.name);
  const transform = `translate(8 ${(margin.y + size.height) / 2}) rotate(-90)`;
  svg(board, "text", { class: "axis", transform }, rows.name);
}

/** @param {Element} board @param {State} state @param {number} place */
function drawState(board, state, place) {
  const { x, y } = centre(spots[place]);
  const group = svg(board, "g", { class: "state", "data-state": state.name });
  svg(group, "rect", { x: x - cell.width / 2, y: y - cell.height / 2, rx: 4, ...cell });
  const drop = isList ? 8 : state.split === null ? 0 : -5;
  svg(group, "text", { class: "value", x, y: y + drop }, state.brief);
  if (isList) svg(group, "text", { class: "caption", x, y: y - 12 }, caption(state));
  if (state.split !== null) svg(group, "text", { class: "split", x, y: y + 13 }, `@${state.split}`);
  group.addEventListener("click", () => select(selected === place ? null : place));
  return group;
}

/** One engine's table, solved in the given order. */
class Pane {
  /** @param {"memo" | "table"} id @param {number[]} order */
  constructor(id, order) {
    this.id = id;
    this.order = order;
    /** The step in which each state is solved. */
    this.solvedAt = states.map(() => Infinity);
    for (const [before, state] of order.entries()) this.solvedAt[state] = before + 1;

    const board = svg(find(`#${id} .board`), "svg", {
      viewBox: `0 0 ${size.width} ${size.height}`,
    });
    const hatch = svg(board, "pattern", {
      id: `${id}-hatch`,
      width: 7,
      height: 7,
      patternUnits: "userSpaceOnUse",
      patternTransform: "rotate(45)",
    });
    svg(hatch, "rect", { width: 7, height: 7 });
    svg(hatch, "line", { x1: 3, x2: 3, y2: 7 });
    board.style.setProperty("--hatch", `url(#${id}-hatch)`);
    if (isList) svg(board, "text", { class: "axis", x: size.width / 2, y: 6 }, rows.name);
    else drawAxes(board);
    this.cells = states.map((state, place) => drawState(board, state, place));
    // Long arrows from every state would bury the table.
    this.arrows = states.map((state, place) => {
      const short =
        isList || state.split !== null
          ? []
          : state.sources.filter((source) => adjacent(place, source));
      return [...new Set(short)].map((source) => arrow(board, place, source, ""));
    });
    this.overlay = svg(board, "g", {});
  }

  /** The state solved in this step, unless the pane has finished. */
  get working() {
    return step > 0 && step < this.order.length ? this.order[step - 1] : null;
  }

  /** Scrolls a large table, and not the page, to show a state. @param {number} place */
  reveal(place) {
    const board = find(`#${this.id} .board`);
    const [view, box] = [board.getBoundingClientRect(), this.cells[place].getBoundingClientRect()];
    if (box.left < view.left || box.right > view.right)
      board.scrollLeft += box.left - view.left - view.width / 2;
    if (box.top < view.top || box.bottom > view.bottom)
      board.scrollTop += box.top - view.top - view.height / 2;
  }

  render() {
    const done = step >= this.order.length;
    const current = selected ?? this.working;
    const known = current !== null && this.solvedAt[current] <= step;
    const reads = new Set(known ? states[current].reads : []);
    const waiting = new Set();
    let caller = this.id === "memo" && this.working !== null ? states[this.working].caller : null;
    for (; caller !== null; caller = states[caller].caller) waiting.add(caller);

    this.reveal(current ?? (done ? data.goal : this.order[0]));
    this.overlay.replaceChildren();
    states.forEach((state, place) => {
      const solved = this.solvedAt[place] <= step;
      const marks = {
        solved,
        unvisited: state.asked === 0 && (solved || this.id === "memo"),
        solution: done && state.inSolution,
        waiting: waiting.has(place),
        read: reads.has(place),
        current: place === current,
      };
      for (const [mark, on] of Object.entries(marks)) this.cells[place].classList.toggle(mark, on);
      for (const short of this.arrows[place])
        short.classList.toggle("hidden", !solved || marks.solution || marks.current);
      if (solved && (marks.current || marks.solution)) {
        for (const source of new Set(state.sources))
          arrow(this.overlay, place, source, marks.current ? "current" : "solution");
      }
    });
    const solved = `${Math.min(step, this.order.length).toLocaleString("en")} of ${counted(states.length, "state")} solved`;
    const depth = waiting.size > 0 ? `, ${counted(waiting.size, "call")} waiting` : "";
    find(`#${this.id} .status`).textContent = done ? `Done: ${solved}` : solved + depth;
  }
}

// The panel on one state.

/** @param {Part[]} parts @returns {HTMLElement[]} */
function describeParts(parts) {
  const reads = parts.flatMap((part) => (typeof part === "number" ? [states[part].equation] : []));
  const decisions = parts.flatMap((part) => {
    if (typeof part === "number") return [];
    const won = part.choices.some((choice) => choice.outcome === "wins");
    const list = html("ol", "");
    for (const { worth, outcome, parts: inner } of part.choices) {
      list.append(
        html(
          "li",
          outcome,
          html("b", "", worth),
          html("small", "", outcome),
          ...describeParts(inner),
        ),
      );
    }
    return [
      html(
        "p",
        "",
        `${part.verb} of ${counted(part.choices.length, "choice")}${won ? ":" : "; none wins."}`,
      ),
      list,
    ];
  });
  return reads.length > 0
    ? [html("p", "", `reads ${reads.join(" and ")}`), ...decisions]
    : decisions;
}

/** @param {number} place */
function describe(place) {
  const state = states[place];
  const labels = [rows.labels[state.row], columns.labels[state.column]].filter(Boolean);
  const notes = [place === data.goal ? "the goal" : "", labels.join(", ")].filter(Boolean);
  const [only] = state.parts.length === 1 ? state.parts : [];
  const best =
    typeof only === "object" ? only.choices.find((choice) => choice.outcome === "wins") : undefined;
  const turned = best?.worth && best.worth !== state.value;
  const then = turned ? `The recurrence turns the winning ${best.worth} into ${state.value}. ` : "";
  const topDown =
    state.asked === 0
      ? "Memoization never visits it"
      : `Memoization solves it in step ${memo.solvedAt[place]} and is asked for it ${state.asked === 1 ? "once" : counted(state.asked, "time")}`;
  return [
    html("h3", "", `State ${state.name} is ${state.value}`, html("small", "", notes.join(" · "))),
    ...(state.parts.length > 0
      ? describeParts(state.parts)
      : [html("p", "", "A base case: it reads nothing.")]),
    html("p", "aside", `${then}${topDown}; tabulation solves it in step ${table.solvedAt[place]}.`),
  ];
}

// The player.

const lastStep = data.bottomUp.length;
let step = lastStep;
/** @type {number | null} */
let selected = null;
/** @type {number | undefined} */
let timer;
let stepsPerSecond = Math.max(2, lastStep / 20);

const memo = new Pane("memo", data.topDown);
const table = new Pane("table", data.bottomUp);
const slider = /** @type {HTMLInputElement} */ (find("#step"));

function render() {
  memo.render();
  table.render();
  slider.value = `${step}`;
  find("#count").textContent = `step ${step} of ${lastStep}`;
  find("#play").textContent = timer === undefined ? "Play" : "Pause";
  // A screen reader could not keep up with the steps.
  find("#detail").ariaLive = timer === undefined ? "polite" : "off";
  find("#detail").replaceChildren(
    ...describe(selected ?? memo.working ?? table.working ?? data.goal),
  );
}

/** @param {number | null} place */
function select(place) {
  selected = place;
  render();
}

/** Pauses at a step. @param {number} to */
function seek(to) {
  clearTimeout(timer);
  timer = undefined;
  step = Math.max(0, Math.min(lastStep, to));
  render();
}

function advance() {
  const stride = Math.ceil(stepsPerSecond / 20);
  step = Math.min(lastStep, step + stride);
  timer = step < lastStep ? setTimeout(advance, (1000 * stride) / stepsPerSecond) : undefined;
  render();
}

function togglePlay() {
  if (timer !== undefined) return seek(step);
  if (step === lastStep) step = 0;
  selected = null;
  advance();
}

function toggleTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme
    ? dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
}

/**
 * Selects the nearest state that way, keeping to the row or column if it can. The first press
 * selects the goal.
 * @param {number} dx @param {number} dy
 */
function move(dx, dy) {
  let [best, least] = [selected ?? data.goal, Infinity];
  const from = spots[best];
  for (const [place, { x, y }] of selected === null ? [] : spots.entries()) {
    const ahead = (x - from.x) * dx + (y - from.y) * dy;
    const distance = ahead + states.length * Math.abs((x - from.x) * dy + (y - from.y) * dx);
    if (ahead > 0 && distance < least) [best, least] = [place, distance];
  }
  select(best);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === " " && target instanceof HTMLButtonElement) return;
  const pane = [memo, table].find(({ id }) => target === find(`#${id} .board`));
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    " ": togglePlay,
    ArrowLeft: () => (pane ? move(-1, 0) : seek(step - 1)),
    ArrowRight: () => (pane ? move(1, 0) : seek(step + 1)),
    ArrowUp: pane && (() => move(0, -1)),
    ArrowDown: pane && (() => move(0, 1)),
    Home: () => seek(0),
    End: () => seek(lastStep),
    "+": () => (stepsPerSecond = Math.min(1000, stepsPerSecond * 1.5)),
    "-": () => (stepsPerSecond = Math.max(0.5, stepsPerSecond / 1.5)),
    Escape: () => {
      if (pane && target instanceof HTMLElement) target.blur();
      select(null);
    },
    t: toggleTheme,
    T: toggleTheme,
  };
  const action = actions[key];
  if (!action) return;
  event.preventDefault();
  action();
}

document.title = data.title || document.title;
find("#title").textContent = document.title;
find("#summary").textContent = data.summary;
find("#marks").textContent = states.some((state) => state.split !== null)
  ? "@k: the winning split, with left part (i, k)"
  : "arrows point to where a value comes from";
// Small tables grow, but not past the height of a slide; large ones shrink, and then scroll.
find("#panes").style.setProperty("--least", `${size.width * 0.6}px`);
find("#panes").style.setProperty("--most", `${size.width * Math.min(1.5, 440 / size.height)}px`);
slider.max = `${lastStep}`;
slider.addEventListener("input", () => seek(slider.valueAsNumber));
find("#play").addEventListener("click", togglePlay);
find("#back").addEventListener("click", () => seek(step - 1));
find("#forward").addEventListener("click", () => seek(step + 1));
find("#theme").addEventListener("click", toggleTheme);
document.addEventListener("keydown", onKey);
render();
