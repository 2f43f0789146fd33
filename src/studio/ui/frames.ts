/** A longer frame counts as this long, so that what moves is seen to move. */
const LONGEST_SECONDS = 0.1;
/** Work that is paced takes at most this share of the time. */
const PACED_SHARE = 0.1;

/** Calls `update` in each of the page's frames with the seconds since the last, for as long as `owner` is on the page. */
export function eachFrame(owner: Node, update: (seconds: number) => void): void {
  let lastMs = performance.now();
  requestAnimationFrame(function onFrame() {
    if (!owner.isConnected) return;
    requestAnimationFrame(onFrame);
    const seconds = (performance.now() - lastMs) / 1000;
    lastMs += 1000 * seconds;
    update(Math.min(seconds, LONGEST_SECONDS));
  });
}

/** Makes a function that may be called in each frame, and does the work the more seldom the longer that takes. */
export function paced(work: () => void, leastMs = 0): () => void {
  let dueMs = performance.now() + leastMs;
  return () => {
    const fromMs = performance.now();
    if (fromMs < dueMs) return;
    work();
    dueMs = fromMs + Math.max((performance.now() - fromMs) / PACED_SHARE, leastMs);
  };
}
