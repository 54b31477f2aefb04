// The members of a frame, as PageFeed.cs sends it. A member that is null has not changed.

/**
 * @typedef {{ name: string, state: string, workers: number, epochs: number, epochs_per_second: number | null, case: number | null,
 *   lease_age_seconds: number | null, lease_is_late: boolean, cpu_cores: number | null, memory_bytes: number | null,
 *   last_heard_seconds: number }} NodeStatus
 * @typedef {{ run: string, study: string, state: string, warnings: string[], elapsed_seconds: number, seconds_left: number | null,
 *   stored_epochs: number, total_epochs: number, epochs_per_second: number, reissued_leases: number, failed_epochs: number,
 *   cpu_cores: number | null, memory_bytes: number | null, nodes: NodeStatus[] }} Status
 * @typedef {{ processing: string, links: number, payload_gbps: number, busiest_link_gbps: number | null,
 *   peak_utilisation: number | null, late_share: number, lost_share: number }} Load
 * @typedef {{ label: string, colour: string, fronthaul: Load[] }} ShownCase
 * @typedef {{ schemes: string[], points: string[], keys: string[], values: string[][],
 *   cases: [point: number, architecture: string][], log_rooms: number[] }} Sweep
 * @typedef {[number: number, stored: number, missing: number, overloaded: boolean, likely: (string | null)[]]} Change
 * @typedef {{ seconds: number, kind: string, count: number, node: string }} Mark
 * @typedef {{ step_seconds: number, seconds: number, tracks: { node: string, epochs: number[] }[], marks: Mark[] }} Timeline
 * @typedef {[time: number, level: number, node: string, event: string, message: string]} LogLine
 * @typedef {{ status: Status, view: string, past: string | null, plan: string[], verdicts: [number: number, verdict: string][],
 *   failure: string | null, sweep: Sweep | null, changes: Change[], point: string, cases: ShownCase[], figures: string[] | null,
 *   timeline: Timeline | null, log: LogLine[], log_dropped: number, cursor: string }} Frame
 */

/** @param {{ state: string }} status */
export const hasEnded = (status) => !["running", "waiting", "queued"].includes(status.state);
