// Draws the debrief's track and plots. Text from the log goes only onto canvases and into text nodes, never into markup.

/**
 * @typedef {{t: number, text: string, warns?: boolean}} Note
 * @typedef {{name: string, colour: string, dashed: boolean, slice: number, steps: number[], values: number[]}} Curve
 * @typedef {{title: string, unit: string, log: boolean, curves: Curve[]}} Panel
 * @typedef {{start: number, end: number, panels: Panel[], modes: Note[], messages: Note[], marks: Note[], track: number[]}} Data
 */

/** Apache ECharts, which comes without its types. @type {any} */
const echarts = Reflect.get(window, 'echarts');

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Data} */
const flight = JSON.parse(byId('data').textContent ?? '');

const GRID = { left: 58, right: 14, top: 48, bottom: 24 };
const MODE_FILLS = ['#dbe9f6', '#fde8cf', '#dff0dc', '#ece0f2', '#fbf3c4', '#e4e4e4'];
const ALARM = '#a31515';

// A pause of this many slices, or of this many usual intervals, is silence and is not drawn over.
const SILENT_INTERVALS = 5;

// A plot is drawn only once it is this near the screen, so that a long page opens and zooms quickly.
const NEAR_SCREEN = '300px';

/** The stretch of time that all plots show. */
let [from, to] = [flight.start, flight.end];

/** @type {Map<Element, {option: () => object, chart?: any, isNear?: boolean}>} */
const plots = new Map();

const timeAxis = {
  type: 'value',
  min: flight.start,
  max: flight.end,
  splitLine: { show: false },
  axisLine: { onZero: false },
  axisLabel: { formatter: (/** @type {number} */ t) => `${+t.toFixed(1)} s`, showMinLabel: false, showMaxLabel: false },
};

/** @param {Curve} curve */
function pointsOf({ steps, values, slice }) {
  const longerStep = [...steps].sort((a, b) => a - b)[Math.floor(0.75 * steps.length)];
  const silentSteps = SILENT_INTERVALS * Math.max(100 * slice, longerStep, 40);
  let ticks = 0;
  return steps.flatMap((step, index) => {
    const point = [flight.start + (ticks += step) / 100, values[index]];
    return index > 0 && step > silentSteps ? [[point[0], NaN], point] : [point];
  });
}

/** @type {(title: string, yAxis: object, series: object[], isLabelled?: boolean) => object} */
const onTimeAxis = (title, yAxis, series, isLabelled = false) => ({
  animation: false,
  title: { text: title, left: 0, top: 0, padding: [4, 0], textStyle: { fontSize: 14, color: '#1a1a1a' } },
  legend: { type: 'scroll', top: 20, left: GRID.left - 6, itemHeight: 8, itemStyle: { opacity: 0 } },
  tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, axisPointer: { animation: false } },
  grid: { ...GRID, outerBoundsMode: 'none' },
  dataZoom: [{ type: 'inside', startValue: from, endValue: to, filterMode: 'none', disabled: true }],
  xAxis: timeAxis,
  yAxis,
  series: [...series, marks(isLabelled)],
});

/** @param {boolean} isLabelled */
const marks = (isLabelled) => ({
  type: 'line',
  markLine: {
    silent: true,
    symbol: 'none',
    lineStyle: { color: ALARM, width: 1 },
    data: flight.marks.map(({ t, text }, index) => ({
      xAxis: t,
      label: { show: isLabelled, formatter: text, color: ALARM, distance: 2 + 12 * (index % 2) },
    })),
  },
});

/** @param {Panel} panel */
function panelOption({ title, unit, log, curves }) {
  const series = curves.map((curve) => ({
    type: 'line',
    name: curve.name,
    color: curve.colour,
    lineStyle: { width: 1.2, type: curve.dashed ? 'dashed' : 'solid' },
    showSymbol: curve.values.length === 1,
    step: log && 'end',
    emphasis: { disabled: true },
    data: pointsOf(curve),
  }));
  const axisLabel = log ? { formatter: (/** @type {number} */ value) => value.toExponential(0) } : {};
  const yAxis = { type: log ? 'log' : 'value', scale: true, splitNumber: 3, axisLabel };
  return onTimeAxis(unit ? `${title}, ${unit}` : title, yAxis, series);
}

function modesOption() {
  const names = [...new Set(flight.modes.map(({ text }) => text))];
  const bands = flight.modes.map(({ t, text }, index) => [t, flight.modes[index + 1]?.t ?? flight.end, names.indexOf(text)]);

  /** @type {(place: any, api: any) => object | undefined} */
  function band({ dataIndex, coordSys }, api) {
    const [start, end, name] = bands[dataIndex];
    const left = Math.max(api.coord([start, 0])[0], coordSys.x);
    const width = Math.min(api.coord([end, 0])[0], coordSys.x + coordSys.width) - left;
    const text = { text: names[name], x: left + 3, y: coordSys.y + 4, width: width - 4, overflow: 'truncate', ellipsis: '' };
    const fill = MODE_FILLS[name % MODE_FILLS.length];
    const children = [
      { type: 'rect', shape: { x: left, y: coordSys.y, width, height: coordSys.height }, style: { fill, stroke: '#888' } },
      { type: 'text', style: text },
    ];
    return width > 0 ? { type: 'group', children } : undefined;
  }

  const series = [
    { type: 'custom', renderItem: band, data: bands, silent: true },
    ...[false, true].map((warns) => ({
      type: 'scatter',
      symbol: warns ? 'triangle' : 'circle',
      symbolSize: warns ? 12 : 7,
      color: warns ? ALARM : '#555',
      data: flight.messages.filter((note) => note.warns === warns).map(({ t, text }) => ({ name: text, value: [t, 0.25] })),
    })),
  ];

  // Braces would be ECharts's own markup.
  const formatter = (/** @type {{name: string}} */ { name }) => name.replaceAll('{', '(').replaceAll('}', ')');
  return {
    ...onTimeAxis("Modes, and the autopilot's messages", { show: false, min: 0, max: 1 }, series, true),
    tooltip: { trigger: 'item', renderMode: 'richText', confine: true, formatter },
  };
}

/** East, north and time. */
const track = Array.from({ length: flight.track.length / 3 }, (_, index) => flight.track.slice(3 * index, 3 * index + 3));

function trackOption() {
  const { clientWidth, clientHeight } = byId('track');
  const sizesPx = [clientWidth - GRID.left - GRID.right, clientHeight - GRID.top - GRID.bottom];
  const ranges = [0, 1].map((axis) => [Math.min, Math.max].map((pick) => pick(...track.map((point) => point[axis]))));
  const metresPerPx = 1.2 * Math.max(...ranges.map(([least, most], axis) => Math.max(most - least, 10) / sizesPx[axis]));
  const [xAxis, yAxis] = ranges.map(([least, most], axis) => ({
    min: (least + most - metresPerPx * sizesPx[axis]) / 2,
    max: (least + most + metresPerPx * sizesPx[axis]) / 2,
    axisLine: { onZero: false },
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  }));
  const places = [{ t: track[0][2], text: 'first fix' }, ...flight.marks].map(({ t, text }, index) => ({
    value: track.findLast((point) => point[2] <= t) ?? track[0],
    label: { show: true, formatter: text, position: index % 2 ? 'top' : 'bottom' },
    itemStyle: { color: index === 0 ? '#1a1a1a' : ALARM },
  }));
  const line = { type: 'line', showSymbol: false, silent: true };
  return {
    animation: false,
    title: {
      text: 'Track, m; blue is the time shown below',
      left: 0,
      textStyle: { fontSize: 14, color: '#1a1a1a' },
    },
    grid: { ...GRID, outerBoundsMode: 'none' },
    xAxis,
    yAxis,
    series: [
      { ...line, color: '#aaa', data: track },
      { ...line, color: '#0072b2', data: track.filter(([, , t]) => t >= from && t <= to) },
      { type: 'scatter', silent: true, z: 5, labelLayout: { hideOverlap: true }, data: places.reverse() },
    ],
  };
}

/** @type {(start: number, end: number) => void} */
function zoom(start, end) {
  const span = Math.min(Math.max(end - start, 1), flight.end - flight.start);
  from = Math.max(flight.start, Math.min(start, flight.end - span));
  to = from + span;
  byId('shown').textContent = `${from.toFixed(1)} to ${to.toFixed(1)} s`;
  plots.forEach((_, element) => draw(element));
  for (const row of document.querySelectorAll('#messages [data-t]')) {
    const t = Number(row.getAttribute('data-t'));
    row.toggleAttribute('hidden', t < from || t > to);
  }
}

/** @param {Element} element */
function draw(element) {
  const plot = plots.get(element);
  if (!plot?.isNear) {
    return;
  }
  if (plot.chart && element.id !== 'track') {
    plot.chart.dispatchAction({ type: 'dataZoom', startValue: from, endValue: to });
  } else {
    (plot.chart ??= echarts.init(element)).setOption(plot.option());
  }
}

/** Dragging across a plot zooms to that stretch. @param {HTMLElement} element */
function zoomOnDrag(element) {
  const band = element.parentElement?.appendChild(Object.assign(document.createElement('div'), { className: 'band' }));
  /** @type {number | undefined} */
  let startPx;
  /** @param {PointerEvent} event */
  const pixelOf = (event) => event.clientX - element.getBoundingClientRect().left;
  /** @param {number} px */
  const timeOf = (px) => from + ((px - GRID.left) / (element.clientWidth - GRID.left - GRID.right)) * (to - from);
  /** @type {(a: number, b: number) => object} */
  const shade = (a, b) => Object.assign(band?.style ?? {}, { left: `${Math.min(a, b)}px`, width: `${Math.abs(a - b)}px` });
  const stop = () => {
    startPx = undefined;
    shade(0, 0);
  };
  element.addEventListener('pointerdown', (event) => (startPx = pixelOf(event)));
  addEventListener('pointermove', (event) => startPx !== undefined && shade(startPx, pixelOf(event)));
  addEventListener('pointercancel', stop);
  addEventListener('pointerup', (event) => {
    if (startPx !== undefined && Math.abs(pixelOf(event) - startPx) > 8) {
      zoom(timeOf(Math.min(startPx, pixelOf(event))), timeOf(Math.max(startPx, pixelOf(event))));
    }
    stop();
  });
}

/** @type {(element: Element, isNear: boolean) => void} */
function reveal(element, isNear) {
  Object.assign(plots.get(element) ?? {}, { isNear });
  draw(element);
}

/** @type {(style: string, label: string, option: () => object) => void} */
function addPlot(style, label, option) {
  const element = Object.assign(document.createElement('div'), { className: style, role: 'img', ariaLabel: label });
  byId('plots').appendChild(document.createElement('div')).append(element);
  plots.set(element, { option });
  zoomOnDrag(element);
}

if (track.length > 0) {
  plots.set(byId('track'), { option: trackOption });
}
addPlot('plot short', 'Modes and messages', modesOption);
flight.panels.forEach((panel) => addPlot('plot', panel.title, () => panelOption(panel)));

const nearScreen = new IntersectionObserver((changes) => changes.forEach((seen) => reveal(seen.target, seen.isIntersecting)), {
  rootMargin: NEAR_SCREEN,
});
plots.forEach((_, element) => nearScreen.observe(element));
addEventListener('beforeprint', () => plots.forEach((_, element) => reveal(element, true)));
addEventListener('resize', () => {
  plots.forEach(({ chart }) => chart?.resize());
  zoom(from, to);
});

/** Each button's new start and end, in spans from the present start. */
const MOVES = { earlier: [-0.5, 0.5], later: [0.5, 1.5], closer: [0.25, 0.75], wider: [-0.5, 1.5] };
for (const [id, [start, end]] of Object.entries(MOVES)) {
  byId(id).addEventListener('click', () => zoom(from + start * (to - from), from + end * (to - from)));
}
byId('whole').addEventListener('click', () => zoom(flight.start, flight.end));
for (const { t, text } of flight.marks) {
  const button = Object.assign(document.createElement('button'), { textContent: `${text}, ${t.toFixed(0)} s` });
  byId('whole').before(button);
  button.addEventListener('click', () => zoom(t - 15, t + 10));
}
zoom(from, to);
