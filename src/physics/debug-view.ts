import type { Shape } from '@dimforge/rapier3d-deterministic-compat';
import type { MaterialDescription } from '../description/material.ts';
import type { Engine } from '../engine/engine.ts';
import type { Entity } from '../engine/entity.ts';
import { sameData } from '../engine/plain-data.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { linesThrough, outlineOf } from './outline.ts';
import type { Piece } from './piece.ts';
import { placementOf } from './rapier.ts';
import type { Simulation } from './simulation.ts';

const COLORS = {
  fixed: '#35e06a',
  kinematic: '#2fd0ff',
  dynamic: '#ff7a1a',
  asleep: '#a9a9c0',
  character: '#ff4fd8',
  trigger: '#ffe92e',
  rig: 'white',
};
/** Half the length of the line that shows a joint's axis. */
const AXIS_REACH = 0.25;

const inkOf = (diffuse: string): MaterialDescription => ({
  shading: 'unlit',
  diffuse,
  lineWidth: 2,
  fog: false,
  castShadows: false,
});

const colorOf = ({ options, body: { kind, rigid } }: Piece): string =>
  COLORS[options.trigger ? 'trigger' : kind === 'dynamic' && rigid.isSleeping() ? 'asleep' : kind];

function rigPaths({ rigs }: Simulation): Vec3[][] {
  return [...rigs.values()].flatMap(({ joints, vehicle }) => [
    ...joints.flatMap(({ frames: [there, here] }) => [
      [there.position, here.position],
      [-AXIS_REACH, AXIS_REACH].map((reach) => vec3.add(here.position, quat.rotate(here.quaternion, [reach, 0, 0]))),
    ]),
    ...(vehicle?.rays ?? []),
  ]);
}

/** An entity of lines for each collider, which glides between ticks as its body does; and one for all joints and wheels. */
export class DebugView {
  readonly #engine: Engine;
  readonly #root: Entity;
  readonly #outlines = new Map<Piece, { entity: Entity; shape: Shape; color: string }>();
  #paths: Vec3[][] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#root = engine.spawn({ name: 'colliders', material: inkOf(COLORS.rig) });
  }

  get alive(): boolean {
    return this.#root.alive;
  }

  update(simulation: Simulation): void {
    for (const [piece, { entity, shape }] of this.#outlines) {
      if (entity.alive && simulation.pieces.get(piece.id) === piece && piece.collider.shape === shape) continue;
      if (entity.alive) entity.remove();
      this.#outlines.delete(piece);
    }
    for (const piece of simulation.pieces.values()) this.#show(simulation, piece);
    const paths = rigPaths(simulation);
    if (!sameData(paths, this.#paths)) this.#root.set({ mesh: paths.length > 0 ? linesThrough(paths) : null });
    this.#paths = paths;
  }

  #show({ rapier, astray }: Simulation, piece: Piece): void {
    const transform = astray.get(piece) ?? placementOf(piece.collider);
    const color = colorOf(piece);
    const known = this.#outlines.get(piece);
    if (!known) {
      const mesh = outlineOf(rapier, piece.collider);
      const entity = this.#engine.spawn({ parent: this.#root, mesh, material: inkOf(color), transform });
      this.#outlines.set(piece, { entity, shape: piece.collider.shape, color });
      return;
    }
    known.entity.position = transform.position;
    known.entity.quaternion = transform.quaternion;
    if (color !== known.color) known.entity.set({ material: inkOf(color) });
    known.color = color;
  }

  remove(): void {
    if (this.alive) this.#root.remove();
  }
}
