/** @import { RiskPoint } from './types.js' */
import { svg } from './dom.js';

// One scale for all hazards, so that they can be compared. Anything less likely lies on its floor.
const DECADES = 16;
const PAD = { left: 42, right: 20, y: 6, times: 18 };

/**
 * A probability over time, drawn at its true size so that its text is as large as the page's. It breaks where nothing was heard.
 * @param {RiskPoint[]} points
 * @param {{fromS: number, toS: number, width: number, height: number, decadesPerLine: number, hasTimes: boolean}} frame
 */
export function plot(points, { fromS, toS, width, height, decadesPerLine, hasTimes }) {
  const across = Math.max(width - PAD.left - PAD.right, 1);
  /** @param {number} timeS */
  const x = (timeS) => (PAD.left + ((timeS - fromS) / (toS - fromS)) * across).toFixed(1);
  /** @param {number} chance */
  const y = (chance) => (PAD.y + (Math.min(-Math.log10(chance), DECADES) / DECADES) * (height - 2 * PAD.y)).toFixed(1);

  const decades = Array.from({ length: DECADES / decadesPerLine + 1 }, (_, line) => line * decadesPerLine);
  const times = hasTimes ? [fromS, (fromS + toS) / 2, toS] : [];
  const curve = points.map(({ t, p, after_gap }, index) =>
    index === 0 || after_gap ? `M${x(t)} ${y(p)}h0` : `H${x(t)}V${y(p)}`,
  );
  const last = points.at(-1);
  return svg(
    'svg',
    { width, height: height + (hasTimes ? PAD.times : 0), 'aria-hidden': 'true' },
    svg('path', { class: 'grid', d: decades.map((decade) => `M${PAD.left} ${y(10 ** -decade)}h${across}`).join('') }),
    ...decades.map((decade) => svg('text', { x: PAD.left - 4, y: y(10 ** -decade) }, decade === 0 ? '1' : `1e-${decade}`)),
    ...times.map((timeS) => svg('text', { class: 'time', x: x(timeS), y: height + PAD.times / 2 }, `${timeS.toFixed(0)} s`)),
    svg('path', { class: 'curve', d: curve.join('') }),
    last && svg('circle', { cx: x(last.t), cy: y(last.p), r: 4 }),
  );
}
