import { box } from 'frusta';
import { addPhysics } from 'frusta/physics';
import { start } from '../game/support.ts';

export async function startPhysics(options?) {
  const game = await start();
  return { game, engine: game.engine, physics: await addPhysics(game.engine, options) };
}

/** Its top is at y = 0. */
export const floor = (collider = {}) => ({
  mesh: box(),
  collider,
  transform: { position: [0, -0.5, 0], scale: [40, 1, 40] },
});

/** 1.8 high, with its feet at its origin. */
export const walker = (position, collider = {}) => ({
  character: {},
  collider: { size: [0.6, 1.8, 0.6], center: [0, 0.9, 0], ...collider },
  transform: { position },
});

/** A hero that stands at the origin. */
export async function standing(ground = floor()) {
  const setup = await startPhysics();
  const base = setup.engine.spawn(ground);
  const hero = setup.engine.spawn(walker([0, 0.2, 0]));
  setup.engine.step(20);
  return { ...setup, base, hero };
}

export function warningsOf(engine) {
  const warnings = [];
  engine.on('warning', (message) => warnings.push(message));
  return warnings;
}

export const ball = (position, collider = {}, body = {}) => ({
  body,
  collider: { shape: 'sphere', ...collider },
  transform: { position },
});
