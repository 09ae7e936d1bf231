/** @import { FlightEvent, TimelineEntry, Tone } from './types.js' */
import { byId, html, update } from './dom.js';
import { clock, counted, icon, timeOfDay, toneOf } from './words.js';

/**
 * @typedef {{time?: string, heard?: string, tone: Tone, title: string, text?: string, isBreak?: boolean, units?: number}} Line
 */

/** @type {Map<string | undefined, Tone>} */
const ACTION_TONES = new Map([
  ['hold', 'act'],
  ['return', 'act'],
  ['land', 'alarm'],
]);

/** @param {TimelineEntry[]} entries */
export function showTimeline(entries) {
  /** @type {Line[]} */
  const lines = [];
  entries.forEach(({ event, missing, restarted, heard_at }, index) => {
    const when = { time: clock(event.t), heard: timeOfDay(heard_at) };
    if (restarted) {
      lines.push({ tone: 'caution', title: 'The service restarted', text: 'Its clock starts again.', isBreak: true });
    }
    if (missing > 0) {
      const text = index === 0 ? 'Sent before this station listened.' : 'They never reached this station.';
      lines.push({ tone: 'silent', title: `${counted(missing, 'event')} missing`, text, isBreak: true });
    }

    // Two dozen sensors turning up healthy are one piece of news, and so are a failure and the notice that repeats it.
    const previous = lines.at(-1);
    const repeated = event.action === 'notify' && lines.findLast(({ title, text }) => `${title}: ${text}` === event.reason);
    if (repeated) {
      repeated.text += ` (notify ${event.status})`;
    } else if (event.state !== 'healthy' || event.reason !== 'first seen') {
      lines.push({ ...when, ...describe(event) });
    } else if (previous?.units) {
      previous.title = `${counted(++previous.units, 'component')} found healthy`;
    } else {
      lines.push({ ...when, tone: 'good', title: `${event.component} found healthy`, units: 1 });
    }
  });
  update(
    byId('timeline'),
    ...lines.reverse().map(item),
    lines.length === 0 && html('li', { class: 'note' }, 'No event has come since this station began to listen.'),
  );
}

/** @type {(event: FlightEvent) => Line} */
function describe(event) {
  switch (event.type) {
    case 'health':
      return { tone: toneOf(event.state), title: `${event.component} ${event.state}`, text: event.reason };
    case 'cut_set':
      return {
        tone: event.active ? 'alarm' : 'good',
        title: `${event.hazard}: cut set ${event.active ? 'active' : 'cleared'}`,
        text: event.components?.join(' and '),
      };
    case 'fallback':
      return {
        tone: event.status === 'refused' ? 'alarm' : (ACTION_TONES.get(event.action) ?? 'caution'),
        title: [event.action?.toUpperCase(), event.target, event.status].filter(Boolean).join(' '),
        text: event.reason,
      };
    default:
      return { tone: 'caution', title: event.type, text: event.reason };
  }
}

/** @param {Line} line */
const item = ({ time, heard, tone, title, text, isBreak }) =>
  html(
    'li',
    { class: `${tone} ${isBreak ? 'break' : ''}` },
    html('span', { class: 'time' }, heard, html('small', {}, time)),
    icon(tone),
    html('span', {}, html('strong', {}, title), ' ', html('bdi', {}, text)),
  );
