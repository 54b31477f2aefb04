// Reads the server's frames. EventSource cannot be used, because it hides why the server refused a request.

/**
 * @typedef {{ code: number, reason: string }} Refusal
 * @typedef {{ onFrame: (json: string) => void, onEnd: (refusal?: Refusal) => void }} Listener
 */

const SILENCE_MS = 12_000;

/** @type {AbortController | undefined} */
let current;

/**
 * Replaces any earlier stream. The stream ends when the server closes it, refuses it, cannot be reached, or stays silent.
 * @param {URLSearchParams} query @param {Listener} listener
 */
export async function listen(query, { onFrame, onEnd }) {
  current?.abort();
  const own = new AbortController();
  current = own;
  let watchdog = setTimeout(() => own.abort(), SILENCE_MS);

  /** @type {Refusal | undefined} */
  let refusal;
  const unreachable = { code: 0, reason: "" };
  const response = await fetch(`api/frames?${query}`, { signal: own.signal }).catch(() => undefined);
  if (!response?.ok || !response.body) {
    refusal = response ? { code: response.status, reason: await response.text().catch(() => "") } : unreachable;
  } else {
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const next = () => reader.read().then((chunk) => chunk.value, () => undefined);
    for (let pending = "", text = await next(); text !== undefined && current === own; text = await next()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => own.abort(), SILENCE_MS);
      const events = (pending + text).split("\n\n");
      pending = events.pop() ?? "";
      events.forEach((event) => onFrame(event.slice("data: ".length)));
    }
  }

  clearTimeout(watchdog);
  if (current === own) onEnd(refusal);
}
