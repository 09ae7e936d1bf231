// What fleet.json holds; Messages/ defines it. Every string in it came from the broker, and is only ever used as text.

/**
 * @typedef {'offline'|'ground'|'go'|'no_go'|'caution'|'no_contact'|'return'|'stop'|'land'} Urgency
 * @typedef {{urgency: Urgency, headline: string, reason: string, cause?: string}} Verdict
 * @typedef {{id: string, verdict: Verdict, age_s?: number}} Summary
 * @typedef {{components: Record<string, string>, reasons: Record<string, string>, fault_probabilities?: Record<string, number>,
 *   airborne?: boolean, recording?: boolean, rotors?: {forward: number, right: number}[]}} State
 * @typedef {{components: string[], probability: number, active: boolean}} CutSet
 * @typedef {{name: string, probability: number, level: string, cut_sets: CutSet[], approximation?: string}} Hazard
 * @typedef {{t: number, horizon_s: number, stale: boolean, hazards: Hazard[], illustrative_rates: boolean,
 *   most_critical?: string, position_error_m?: number, flight?: Flight, motors?: {effectiveness: number[]},
 *   margins?: Record<string, number>, home_s?: number, lasts_s?: number, endurance?: {likely_s: number}}} Risk
 * @typedef {{lat?: number, lon?: number, home_lat?: number, home_lon?: number, height_m?: number, mode?: string,
 *   battery_v?: number, charge?: number, position_age_s?: number}} Flight
 * @typedef {{lat: number, lon: number}} Spot
 * @typedef {{t: number, p: number, after_gap: boolean}} RiskPoint
 * @typedef {{type: string, t: number, component?: string, state?: string, reason?: string, hazard?: string,
 *   components?: string[], active?: boolean, action?: string, status?: string, target?: string}} FlightEvent
 * @typedef {{event: FlightEvent, missing: number, restarted: boolean, heard_at: string}} TimelineEntry
 * @typedef {{summary: Summary, state?: State, risk?: Risk, history: Record<string, RiskPoint[]>,
 *   timeline: TimelineEntry[], track: Spot[]}} Vehicle
 * @typedef {{broker_trouble?: string, refused_messages: number, vehicles: Summary[], chosen?: Vehicle, hint?: string,
 *   tiles?: string}} Fleet
 * @typedef {'good'|'caution'|'act'|'alarm'|'silent'|'plain'} Tone
 */

export {};
