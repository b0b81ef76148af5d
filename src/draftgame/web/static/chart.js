// The score after each turn, with a mark and a cost on each mistake.

import { $, h, render, svg } from "./dom.js";
import { SIDES, costText, count, isLoss, lossText, playerName, valueText } from "./format.js";

const MARGIN = { top: 22, right: 16, bottom: 38, left: 16 };
const LABEL = { height: 17, letter: 6.6, padding: 12, gap: 14 };
const PIXELS_PER_TICK = 26;
let state;

export function showChart(newState) {
  state = newState;
  const { clientWidth: width, clientHeight: height } = $("chart");
  if (!width) return;
  const { chart, turns, played, record, rules, names } = state;
  const points = chart.flatMap((point, turn) => (point ? [{ ...point, turn }] : []));
  const { x, y } = scales(points, width, height);
  const [left, right, floor] = [x(0), x(turns.length), height - 18];
  const zero = rules.breaker ? floor : y(0);
  const path = points.map(({ turn, level }) => `${x(turn)},${y(level)}`).join(" ");
  const area = points.length && `${x(points[0].turn)},${zero} ${path} ${x(points.at(-1).turn)},${zero}`;
  const every = Math.ceil((PIXELS_PER_TICK * turns.length) / (right - left)) || 1;
  const step = x(1) - x(0);

  render($("chart"), svg("svg", { width, height, role: "img", "aria-label": "The score after each turn" },
    svg("clipPath", { id: "alice-half" }, svg("rect", { width, height: zero })),
    svg("clipPath", { id: "bob-half" }, svg("rect", { y: zero, width, height })),
    SIDES.map((side) => svg("polygon.area", { class: side, points: area || null, "clip-path": `url(#${side}-half)` })),
    svg("line.axis", { x1: left, x2: right, y1: zero, y2: zero }),
    svg("line.now", { x1: x(played), x2: x(played), y1: 4, y2: floor }),
    svg("text.end.alice", { x: right, y: 13 }, rules.breaker ? `${names.alice}'s total` : `${names.alice} ahead`),
    !rules.breaker && svg("text.end.bob", { x: right, y: floor - 5 }, `${names.bob} ahead`),
    svg("g", turns.map((_, index) => (index + 1) % every === 0 && svg("text.tick", { x: x(index + 1), y: height - 4 }, index + 1))),
    svg("polyline.score", { points: path }),
    svg("g", points.map(({ turn, level, proven }) =>
      step > 6 && svg("circle.point", { class: !proven && "estimated", cx: x(turn), cy: y(level), r: 2.5 }))),
    svg("g", mistakes(points, x, y, width)),
    svg("g", points.map((point) =>
      svg("rect.target", { x: x(point.turn) - step / 2, width: step, height, "data-turn": point.turn }, svg("title", caption(point))))),
  ));
  render($("losses"), SIDES.map((side) => {
    const made = record.filter(({ cost }, turn) => isLoss(cost) && turns[turn].side === side).length;
    return made > 0 && h("span", { class: side }, h("bdi", names[side]), ` ${count(made, "mistake")}`);
  }));
}

function scales(points, width, height) {
  const levels = points.map(({ level }) => level);
  const isTotal = state.rules.breaker && levels.length;
  const [least, most] = isTotal ? [Math.min(...levels), Math.max(...levels)] : [Math.min(0, ...levels), Math.max(0, ...levels)];
  const room = (most - least) * 0.15 || 1;
  const [low, high] = [least - room, most + room];
  const across = (width - MARGIN.left - MARGIN.right) / (state.turns.length || 1);
  const down = (height - MARGIN.top - MARGIN.bottom) / (high - low);
  return {
    x: (turn) => MARGIN.left + turn * across,
    y: (level) => MARGIN.top + (high - level) * down,
  };
}

/** Every mistake gets a mark. Where labels would collide, the larger swing keeps its own. */
function mistakes(points, x, y, width) {
  const swing = ({ turn, level }) => Math.abs(level - (state.chart[turn - 1]?.level ?? level));
  const found = points.filter(({ turn }) => isLoss(state.record[turn - 1]?.cost));
  const taken = [];
  return found.sort((a, b) => swing(b) - swing(a)).map(({ turn, level }) => {
    const { cost } = state.record[turn - 1];
    const text = lossText(cost);
    const wide = text.length * LABEL.letter + LABEL.padding;
    const middle = Math.max(wide / 2, Math.min(x(turn), width - wide / 2));
    // The label lies the way that the score moved, clear of the line.
    const labelY = y(level) + (state.turns[turn - 1].side === "alice" ? 1 : -1) * (LABEL.gap + 3);
    const fits = taken.every((other) =>
      Math.abs(other.middle - middle) > (other.wide + wide) / 2 || Math.abs(other.y - labelY) > LABEL.height);
    if (fits) taken.push({ middle, wide, y: labelY });
    return svg("g.mistake", { class: !cost.proven && "estimated" },
      svg("circle", { cx: x(turn), cy: y(level), r: 4.5 }),
      fits && svg("rect", { x: middle - wide / 2, y: labelY - LABEL.height / 2, width: wide, height: LABEL.height, rx: 5 }),
      fits && svg("text", { x: middle, y: labelY + 4 }, text),
    );
  });
}

function caption(point) {
  const value = (point.proven ? "" : "about ") + valueText(point, state.rules);
  const step = state.record[point.turn - 1];
  if (!step) return `At the start: ${value}`;
  const cost = isLoss(step.cost) ? `, at a cost of ${costText(step.cost)}` : "";
  return `After turn ${point.turn}, ${playerName(state, step)}: ${value}${cost}`;
}

new ResizeObserver(() => state && showChart(state)).observe($("chart"));
