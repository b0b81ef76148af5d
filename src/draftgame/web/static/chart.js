// The score after each turn, with a mark and a cost on each mistake.

import { $, h, render, svg } from "./dom.js";
import { costText, count, isLoss, playerName, valueText } from "./format.js";

const MARGIN = { top: 22, right: 16, bottom: 38, left: 16 };
const LABEL = { height: 17, letter: 6.6, padding: 12, gap: 16 };
const PIXELS_PER_TICK = 26;
// A long draft's chart grows with it, so that its first turns are not squeezed together.
const FEWEST_TURNS = 30;
const LONGEST_NAME = 14;
let state;

const labelWidth = (text) => text.length * LABEL.letter + LABEL.padding;
const span = () => Math.min(state.turns.length, Math.max(FEWEST_TURNS, state.record.length + 5));

export function showChart(newState) {
  state = newState;
  const { clientWidth: width, clientHeight: height } = $("chart");
  if (!width) return;
  const { chart, played, record, rules, teams } = state;
  const turns = state.turns.slice(0, span());
  const { x, y } = scales(chart.filter(Boolean), width, height);
  const points = chart.flatMap((point, turn) =>
    point ? [{ ...point, turn, x: x(turn), y: y(point.level) }] : [],
  );
  const [left, right, floor] = [x(0), x(turns.length), height - 18];
  const zero = rules.breaker ? floor : y(0);
  const path = points.map((point) => `${point.x},${point.y}`).join(" ");
  const area = points.length && `${points[0].x},${zero} ${path} ${points.at(-1).x},${zero}`;
  const every = Math.ceil((PIXELS_PER_TICK * turns.length) / (right - left)) || 1;
  const step = x(1) - x(0);
  const corners = teams.flatMap(({ name, fields }, side) => {
    const short = [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME).join("")}…` : name;
    const text = rules.breaker ? `${short}'s total` : `${short} ahead`;
    const wide = labelWidth(text);
    const at = { x: right - wide / 2, y: side ? floor - 9 : 9 };
    return fields ? [{ side, text, width: wide, ...at }] : [];
  });
  const place = labelPlacer(width, floor, corners);

  render(
    $("chart"),
    svg(
      "svg",
      { width, height, role: "img", "aria-label": "The score after each turn" },
      [{ height: zero }, { y: zero, height }].map((half, side) => [
        svg("clipPath", { id: `half-${side}` }, svg("rect", { width, ...half })),
        svg("polygon.area", {
          "data-side": side,
          points: area || null,
          "clip-path": `url(#half-${side})`,
        }),
      ]),
      svg("line.axis", { x1: left, x2: right, y1: zero, y2: zero }),
      svg("line.now", { x1: x(played), x2: x(played), y1: 4, y2: floor }),
      corners.map(({ side, text, y }) =>
        svg("text.end", { "data-side": side, x: right - 5, y: y + 4 }, text),
      ),
      svg(
        "g",
        turns.map(
          (_, index) =>
            (index + 1) % every === 0 &&
            svg("text.tick", { x: x(index + 1), y: height - 4 }, index + 1),
        ),
      ),
      svg("polyline.score", { points: path }),
      svg(
        "g",
        points.map(
          (point) =>
            step > 6 &&
            svg("circle.point", {
              class: !point.proven && "estimated",
              cx: point.x,
              cy: point.y,
              r: 2.5,
            }),
        ),
      ),
      svg("g", mistakes(points, place), endScores(points, place, width)),
      svg(
        "g",
        points.map((point) =>
          svg(
            "rect.target",
            { x: point.x - step / 2, width: step, height, "data-turn": point.turn },
            svg("title", caption(point)),
          ),
        ),
      ),
    ),
  );
  render(
    $("losses"),
    teams.map(({ name }, side) => {
      const made = record.filter(({ cost }, turn) => isLoss(cost) && turns[turn].side === side);
      const tally = ` ${count(made.length, "mistake")}`;
      return made.length > 0 && h("span", { "data-side": side }, h("bdi", name), tally);
    }),
  );
}

function scales(points, width, height) {
  const levels = points.map(({ level }) => level);
  const isTotal = state.rules.breaker && levels.length;
  const [least, most] = isTotal
    ? [Math.min(...levels), Math.max(...levels)]
    : [Math.min(0, ...levels), Math.max(0, ...levels)];
  const room = (most - least) * 0.15 || 1;
  const [low, high] = [least - room, most + room];
  const across = (width - MARGIN.left - MARGIN.right) / (span() || 1);
  const down = (height - MARGIN.top - MARGIN.bottom) / (high - low);
  return {
    x: (turn) => MARGIN.left + turn * across,
    y: (level) => MARGIN.top + (high - level) * down,
  };
}

/** Finds each label a place above or below its point, clear of the labels placed before it. */
function labelPlacer(width, floor, fixed) {
  const taken = [...fixed];
  const isInside = ({ y }) => y >= LABEL.height / 2 && y <= floor - LABEL.height / 2 + 3;
  const overlap = (a, b) =>
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 2 && Math.abs(a.y - b.y) < LABEL.height + 1;
  return (texts, at, direction) => {
    const options = texts.flatMap((text) =>
      [direction, -direction].map((way) => {
        const wide = labelWidth(text);
        return {
          text,
          width: wide,
          x: Math.max(wide / 2, Math.min(at.x, width - wide / 2)),
          y: at.y + way * LABEL.gap,
        };
      }),
    );
    const label = options.find(
      (option) => isInside(option) && !taken.some((other) => overlap(option, other)),
    );
    if (label) taken.push(label);
    return label;
  };
}

/** Every mistake gets a mark. Where labels would collide, the larger swing keeps its own. */
function mistakes(points, place) {
  const swing = ({ turn, level }) => Math.abs(level - (state.chart[turn - 1]?.level ?? level));
  const found = points.filter(({ turn }) => isLoss(state.record[turn - 1]?.cost));
  return found
    .sort((a, b) => swing(b) - swing(a))
    .map((point) => {
      const { cost } = state.record[point.turn - 1];
      // The label lies the way that the score moved, clear of the line.
      const direction = state.turns[point.turn - 1].side === 0 ? 1 : -1;
      const label = place([`cost ${costText(cost)}`, costText(cost)], point, direction);
      return svg(
        "g.mistake",
        { class: !cost.proven && "estimated" },
        svg("circle", { cx: point.x, cy: point.y, r: 4.5 }),
        label && [
          svg("rect", {
            x: label.x - label.width / 2,
            y: label.y - LABEL.height / 2,
            width: label.width,
            height: LABEL.height,
            rx: 5,
          }),
          svg("text", { x: label.x, y: label.y + 4 }, label.text),
        ],
      );
    });
}

/** The first and the latest score, which give the chart its scale. */
function endScores(points, place, width) {
  return [...new Set([points.at(-1), points[0]])].filter(Boolean).map((point, index) => {
    const text = valueText(point, state.rules);
    const wide = labelWidth(text);
    const isBeside = index === 0 && point.x + wide < width - MARGIN.right;
    const beside = { x: point.x + wide / 2 + 4, y: point.y };
    const label = isBeside
      ? (place([text], beside, 0) ?? place([text], beside, 1))
      : place([text], point, -1);
    return label && svg("text.amount", { x: label.x, y: label.y + 4 }, label.text);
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
