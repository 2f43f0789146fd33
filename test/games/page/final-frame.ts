import { playReplay, replayTicks } from 'frusta/game';

/** Plays a replay to its end, and sums up the frame that it leaves. The same code runs in Node and in the page. */
export async function finalFrame(engine, replay) {
  playReplay(engine, replay);
  engine.step(replayTicks(replay));
  const { width, height, data } = engine.render();
  const pixels = new Uint8Array(data);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', pixels));
  return { width, height, digest: digest.join(), colors: new Set(new Uint32Array(pixels.buffer)).size };
}
