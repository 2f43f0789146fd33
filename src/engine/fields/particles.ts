import { addComponent, observe, onRemove, removeComponent } from 'bitecs';
import { type Emitter, emittersOf, Particle } from '../../../components/particles.ts';
import type { World } from '../../../components/world.ts';
import { worldPoseOf } from '../../../components/world-pose.ts';
import { emitBurst } from '../../../systems/particles.ts';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { withDefaults } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { PARTICLES_DEFAULTS, type Particles, particlesSchema } from '../../description/particles.ts';
import { clamp } from '../../math/elementary.ts';
import { seededRandom } from '../../math/random.ts';
import { looksOf } from '../looks/looks.ts';
import { restyle, show } from '../looks/restyle.ts';
import type { Field } from './field.ts';

const FIRST_ROOM = 64;
const DOT_SIDE = 32;
const SQUARE_UVS = [0, 0, 1, 0, 1, 1, 0, 1];
const SQUARE_CORNERS = [0, 1, 2, 0, 2, 3];

/** White, with an alpha that depends on the squared distance from the middle, which is 1 at the rim. */
function dot(alphaAt: (squared: number) => number): Image {
  const data = new Uint8Array(4 * DOT_SIDE * DOT_SIDE).fill(255);
  const fromMiddle = (texel: number): number => (2 * texel + 1) / DOT_SIDE - 1;
  for (let texel = 0; texel < DOT_SIDE * DOT_SIDE; texel++) {
    const [x, y] = [fromMiddle(texel % DOT_SIDE), fromMiddle(Math.floor(texel / DOT_SIDE))];
    data[4 * texel + 3] = Math.round(255 * clamp(alphaAt(Math.min(x * x + y * y, 1)), 0, 1));
  }
  return { width: DOT_SIDE, height: DOT_SIDE, data };
}

const DOTS = { glow: dot((squared) => (1 - squared) * (1 - squared)), disk: dot((squared) => 6 * (1 - squared)) };

function materialOf({ blend, shape }: Particles): MaterialDescription {
  return {
    shading: 'unlit',
    vertexColors: true,
    cull: 'none',
    blend,
    // Fog's colour would be added once more for each particle.
    fog: blend === 'alpha',
    texture: shape === 'square' ? undefined : { image: DOTS[shape], wrap: 'clamp', min: 'linear' },
  };
}

/** They start as points in a row, so that squares that follow each other share a cluster, and unused ones do too. */
function squares(count: number): Emitter['mesh'] {
  return {
    positions: new Float32Array(12 * count).map((_, i) => (i % 3 === 0 ? Math.floor(i / 12) : 0)),
    colors: new Float32Array(16 * count),
    uvs: new Float32Array(8 * count).map((_, i) => SQUARE_UVS[i % 8]),
    corners: new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + SQUARE_CORNERS[i % 6]),
  };
}

/** The squares are the entity's look and not its `mesh`, so they are neither described nor saved. */
function dress(world: World, id: number, mesh: Emitter['mesh'], options: Particles): void {
  looksOf(world).dress(id, mesh, [materialOf(options)]);
  show(world, id);
}

function createEmitter(world: World, id: number, options: Particles): Emitter {
  return {
    options,
    random: seededRandom(options.seed),
    particles: new Float32Array(Particle.SIZE * FIRST_ROOM),
    count: 0,
    owed: 0,
    origin: worldPoseOf(world.components.Transform, id).position,
    velocity: [0, 0, 0],
    mesh: squares(FIRST_ROOM),
    drawn: 0,
    reserve(count) {
      let room = this.particles.length / Particle.SIZE;
      if (count <= room) return;
      while (room < count) room *= 2;
      const mesh = squares(room);
      dress(world, id, mesh, this.options);
      const grown = new Float32Array(Particle.SIZE * room);
      grown.set(this.particles);
      Object.assign(this, { mesh, particles: grown });
    },
  };
}

export const particles: Field<Partial<Particles>> = {
  schema: particlesSchema,
  install(world) {
    observe(world, onRemove(emittersOf(world)), (id) => {
      delete emittersOf(world)[id];
      restyle(world, id);
    });
  },
  set(world, id, value) {
    const { Mesh, Material } = world.components;
    if (Mesh.brep[id] || Material[id])
      throw new FrustaError('an emitter cannot have a mesh or a material too: make it a child of this entity');
    const options = withDefaults(
      { ...PARTICLES_DEFAULTS, ...(value.burst ? { rate: 0 } : {}) },
      structuredClone(value),
    );
    const emitters = emittersOf(world);
    const emitter = emitters[id] ?? createEmitter(world, id, options);
    dress(world, id, emitter.mesh, options);
    if (options.seed !== emitter.options.seed) emitter.random = seededRandom(options.seed);
    emitter.options = options;
    emitters[id] = emitter;
    addComponent(world, id, emitters);
    emitBurst(world, id, options.burst);
  },
  get: (world, id) => structuredClone(emittersOf(world)[id]?.options),
  remove: (world, id) => removeComponent(world, id, emittersOf(world)),
};
