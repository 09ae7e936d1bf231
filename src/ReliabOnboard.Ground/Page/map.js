/** @import { Spot } from './types.js' */
import { svg } from './dom.js';

const EQUATOR_M = 40_075_017;
const TILE_PX = 256;
const HEIGHT_PX = 230;
const MARGIN_PX = 30;

// About 0.5 m a pixel, and the deepest that tile servers commonly go.
const DEEPEST_ZOOM = 18;

// Where Web Mercator's square ends.
const HIGHEST_LAT_DEG = 85.05;

/** @param {number} degrees */
const radians = (degrees) => (degrees * Math.PI) / 180;

/** East and south of one spot from another, in widths of the Web Mercator world. @type {(from: Spot, to: Spot) => number[]} */
function offset(from, to) {
  /** @param {Spot} spot */
  const north = ({ lat }) => Math.asinh(Math.tan(radians(Math.max(-HIGHEST_LAT_DEG, Math.min(HIGHEST_LAT_DEG, lat)))));
  return [(((to.lon - from.lon + 540) % 360) - 180) / 360, (north(from) - north(to)) / (2 * Math.PI)];
}

/** @type {(from: Spot, to: Spot) => {metres: number, bearingDeg: number}} */
export function wayBetween(from, to) {
  const [east, south] = offset(from, to);
  const metres = Math.hypot(east, south) * EQUATOR_M * Math.cos(radians((from.lat + to.lat) / 2));
  return { metres, bearingDeg: (Math.atan2(east, -south) * 180) / Math.PI };
}

/** @param {number} metres */
export const distance = (metres) => (metres < 1000 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(1)} km`);

/** North is up. @type {(width: number, track: Spot[], here: Spot, home: Spot | undefined, tiles?: string) => Element} */
export function drawMap(width, track, here, home, tiles) {
  const offsets = [...track, here, home ?? here].map((spot) => offset(here, spot));
  const [across, down] = [0, 1].map((axis) => {
    const along = offsets.map((pair) => pair[axis]);
    return { middle: (Math.min(...along) + Math.max(...along)) / 2, span: Math.max(...along) - Math.min(...along) };
  });
  const fitPx = Math.min(Math.max(width - 2 * MARGIN_PX, 1) / across.span, (HEIGHT_PX - 2 * MARGIN_PX) / down.span);
  const zoom = Math.max(0, Math.min(DEEPEST_ZOOM, Math.floor(Math.log2(fitPx / TILE_PX))));
  const worldPx = TILE_PX * 2 ** zoom;

  /** @param {number[]} pair */
  const pixel = ([east, south]) => [
    width / 2 + (east - across.middle) * worldPx,
    HEIGHT_PX / 2 + (south - down.middle) * worldPx,
  ];
  const [x, y] = pixel([0, 0]);
  const [east, south] = offset({ lat: 0, lon: 0 }, here);
  return svg(
    'svg',
    { width, height: HEIGHT_PX, role: 'img', 'aria-label': 'The track, with north up' },
    svg('g', {}, ...(tiles ? tilesOf(tiles, zoom, (0.5 + east) * worldPx - x, (0.5 + south) * worldPx - y, width) : [])),
    svg('polyline', { class: 'track', points: offsets.slice(0, -1).map(pixel).join(' ') }),
    home && homeMark(pixel(offset(here, home))),
    svg('circle', { class: 'aircraft', cx: x, cy: y, r: 8 }),
    scaleBar((EQUATOR_M * Math.cos(radians(here.lat))) / worldPx),
    svg('text', { x: width - 34, y: 18 }, 'N ↑'),
  );
}

/** @type {(template: string, zoom: number, leftPx: number, topPx: number, width: number) => Element[]} */
function tilesOf(template, zoom, leftPx, topPx, width) {
  /** @type {(fromPx: number, lengthPx: number) => number[]} */
  const covering = (fromPx, lengthPx) =>
    Array.from({ length: Math.ceil(lengthPx / TILE_PX) + 1 }, (_, index) => Math.floor(fromPx / TILE_PX) + index);
  const count = 2 ** zoom;
  const rows = covering(topPx, HEIGHT_PX).filter((row) => row >= 0 && row < count);
  return covering(leftPx, width).flatMap((column) =>
    rows.map((row) => {
      const wrapped = ((column % count) + count) % count;
      const href = template.replace('{z}', `${zoom}`).replace('{x}', `${wrapped}`).replace('{y}', `${row}`);
      return svg('image', { href, x: column * TILE_PX - leftPx, y: row * TILE_PX - topPx, width: TILE_PX, height: TILE_PX });
    }),
  );
}

/** @param {number[]} place */
const homeMark = ([x, y]) =>
  svg('g', { class: 'home' }, svg('rect', { x: x - 10, y: y - 10, width: 20, height: 20 }), svg('text', { x, y: y + 5 }, 'H'));

/** @param {number} metresPerPx */
function scaleBar(metresPerPx) {
  const decade = 10 ** Math.floor(Math.log10(100 * metresPerPx));
  const metres = decade * ([5, 2].find((factor) => factor * decade <= 100 * metresPerPx) ?? 1);
  return svg(
    'g',
    {},
    svg('path', { class: 'scale', d: `M8 ${HEIGHT_PX - 14}v6h${metres / metresPerPx}v-6` }),
    svg('text', { x: 12, y: HEIGHT_PX - 16 }, distance(metres)),
  );
}
