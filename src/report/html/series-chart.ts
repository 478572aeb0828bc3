// Several series over one axis: as lines across quantities or conditions, or as rows of dots.
import * as Plot from "@observablehq/plot";
import type { Interval } from "../../stats/interval.js";
import { excerpt } from "../figures-text.js";
import type { Axis, Level } from "../group-axis.js";
import { NARROW, responsive } from "./charts.js";
import { type Child, element, fill, userText } from "./dom.js";

export interface Series {
  name: string;
  points: { level: Level; value: number; interval?: Interval | null; title: string }[];
}

export interface SeriesChart {
  /** For a screen reader. */
  description: string;
  axisName: string;
  axis: Axis;
  /** What tells the series apart. */
  seriesName: string;
  series: Series[];
  valueScale(width: number): Plot.ScaleOptions;
}

const SYMBOLS = { circle: "●", square: "■", triangle: "▲", diamond: "◆", cross: "✚" };
const COLOURS = 8;
/** More than this cannot be told apart, so they are drawn faintly, and the reader brings one forward. */
const MOST_STYLED = 12;

type Point = Series["points"][number] & {
  series: number;
  colour: string;
  symbol: string;
  opacity: number;
  /** From -0.5 to 0.5: its series' place among those that stand side by side. */
  shift: number;
};

const colourOf = (series: number): string => `var(--series-${series % COLOURS})`;
const symbolOf = (series: number): [string, string] => Object.entries(SYMBOLS)[series % 5];
export const levelText = ({ label }: Pick<Level, "label">): string => label || "(blank)";

function pointsOf(series: Series[], chosen: number): Point[] {
  const isCrowd = series.length > MOST_STYLED;
  const all = series.flatMap(({ points }, s) =>
    points.map((point): Point => {
      const isFaint = isCrowd && s !== chosen;
      return {
        ...point,
        series: s,
        interval: isFaint ? null : point.interval,
        colour: isFaint ? "var(--edge)" : colourOf(isCrowd ? 0 : s),
        symbol: symbolOf(isCrowd ? 0 : s)[0],
        opacity: isFaint ? 0.45 : 1,
        shift: isCrowd ? 0 : (s + 0.5) / series.length - 0.5,
      };
    }),
  );
  return all.sort(
    (a, b) => a.opacity - b.opacity || a.series - b.series || a.level.position - b.level.position,
  );
}

const DOTS = { fill: "colour", fillOpacity: "opacity", symbol: "symbol", title: "title", r: 3.5 };
const INTERVALS = { stroke: "colour", strokeWidth: 1.5 };
const AS_GIVEN = { color: { type: "identity" }, opacity: { type: "identity" } } as const;
const low = ({ interval }: Point): number | undefined => interval?.[0];
const high = ({ interval }: Point): number | undefined => interval?.[1];

/** The levels whose labels have room. */
function labelled(levels: Level[], pixels: number, text: (level: Level) => string): Level[] {
  const scale = pixels / (levels[levels.length - 1].position - levels[0].position || 1);
  let free = -Infinity;
  return levels.filter((level) => {
    const [middle, half] = [scale * level.position, 3.5 * text(level).length + 4];
    if (middle - half < free) return false;
    free = middle + half;
    return true;
  });
}

function lines(chart: SeriesChart, points: Point[]): HTMLElement {
  const { levels } = chart.axis;
  const span = levels[levels.length - 1].position - levels[0].position;
  const hasIntervals = points.some(({ interval }) => interval);
  return responsive(320, (width) => {
    const text = (level: Level): string => excerpt(levelText(level), width < NARROW ? 8 : 14);
    const ticks = labelled(levels, width - 110, text);
    // Intervals at one value would hide each other, so the series stand a few pixels apart.
    const apart = hasIntervals ? (Math.min(4 * chart.series.length, 20) * span) / width : 0;
    const x = ({ level, shift }: Point): number => level.position + shift * apart;
    return {
      ...AS_GIVEN,
      ariaLabel: chart.description,
      marginTop: 30,
      marginBottom: 44,
      marginLeft: 48,
      x: {
        type: "linear",
        label: excerpt(chart.axisName, 40),
        labelAnchor: "center",
        labelArrow: "none",
        inset: 20,
        ticks: ticks.map(({ position }) => position),
        tickFormat: (_: number, t: number) => text(ticks[t]),
      },
      y: { ...chart.valueScale(width), labelAnchor: "top", ticks: 6, grid: true, nice: true, zero: true },
      marks: [
        Plot.line(
          points.filter(({ level }) => level.isJoined),
          { x, y: "value", z: "series", stroke: "colour", strokeOpacity: "opacity", strokeWidth: 1.75 },
        ),
        Plot.ruleX(points, { ...INTERVALS, x, y1: low, y2: high }),
        Plot.dot(points, { ...DOTS, x, y: "value" }),
      ],
    };
  });
}

function rows(chart: SeriesChart, points: Point[]): HTMLElement {
  const { levels } = chart.axis;
  const sideBySide = chart.series.length > MOST_STYLED ? 1 : chart.series.length;
  const y = ({ level, shift }: Point): number => level.position + 0.75 * shift;
  const height = Math.max(26, 9 * sideBySide + 10) * levels.length;
  // A chart that is taller than a screen has its scale at both ends.
  const isTall = height > 500;
  return responsive(height + (isTall ? 92 : 56), (width) => {
    const labels = levels.map((level) => excerpt(levelText(level), width < NARROW ? 14 : 30));
    const widest = Math.max(...labels.map((label) => label.replace(/[\u2e80-\uffff]/g, "xx").length));
    const between = sideBySide > 1 ? levels.slice(1).map(({ position }) => position - 0.5) : [];
    return {
      ...AS_GIVEN,
      ariaLabel: chart.description,
      marginTop: isTall ? 44 : 8,
      marginBottom: 44,
      marginLeft: Math.min(width / 2, 20 + 7.5 * widest),
      x: { ...chart.valueScale(width), axis: isTall ? "both" : "bottom", grid: true, nice: true, inset: 8 },
      y: {
        type: "linear",
        domain: [levels.length - 0.5, -0.5],
        label: null,
        tickSize: 0,
        ticks: [...levels.keys()],
        tickFormat: (place: number) => labels[place],
      },
      marks: [
        Plot.ruleY(between, { strokeOpacity: 0.1 }),
        Plot.ruleY(points, { ...INTERVALS, y, x1: low, x2: high }),
        Plot.dot(points, { ...DOTS, y, x: "value", r: sideBySide > 1 ? DOTS.r : 4.5 }),
      ],
    };
  });
}

export function chooser(label: Child, names: string[], choose: (index: number) => void): HTMLElement {
  const options = names.map((name) => element("option", {}, excerpt(name, 40)));
  const select = element("select", { change: () => choose(select.selectedIndex) }, ...options);
  return element("label", { class: "inline" }, label, select);
}

function legend({ seriesName, series }: SeriesChart): HTMLElement {
  const entries = series.map(({ name }, s) => {
    const symbol = element("span", { "aria-hidden": "true" }, `${symbolOf(s)[1]} `);
    symbol.style.color = colourOf(s);
    return element("span", {}, symbol, userText(name, 30));
  });
  return element("div", { class: "legend" }, element("b", {}, userText(seriesName, 40)), ...entries);
}

export function seriesChart(chart: SeriesChart, form: "lines" | "rows"): HTMLElement {
  const { series, seriesName } = chart;
  const frame = element("div");
  const show = (chosen: number): void => fill(frame, { lines, rows }[form](chart, pointsOf(series, chosen)));
  show(0);
  const names = series.map(({ name }) => name);
  const key =
    series.length > MOST_STYLED
      ? element(
          "div",
          { class: "legend" },
          chooser(element("span", {}, "In colour: ", userText(seriesName, 40)), names, show),
        )
      : seriesName && legend(chart);
  return element("div", {}, key, frame);
}
