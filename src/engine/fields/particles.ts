import { addComponent, removeComponent } from 'bitecs';
import { type Emitter, emittersOf, Particle, SQUARE_UVS } from '../../../components/particles.ts';
import type { World } from '../../../components/world.ts';
import { worldPoseOf } from '../../../components/world-pose.ts';
import { emitBurst } from '../../../systems/particles.ts';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import { withDefaults } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { PARTICLES_DEFAULTS, type Particles, particlesSchema } from '../../description/particles.ts';
import { clamp } from '../../math/elementary.ts';
import { seededRandom } from '../../math/random.ts';
import { blended, OwnLook } from '../looks/own-look.ts';
import { copyAroundImages } from '../plain-data.ts';
import type { Field } from './field.ts';

const FIRST_ROOM = 64;
const DOT_SIDE = 32;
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

const dotOf = memoize((shape: 'glow' | 'disk') =>
  dot((squared) => (shape === 'glow' ? 1 - squared : 6) * (1 - squared)),
);

function materialOf({ blend, shape, texture }: Particles): MaterialDescription {
  if (texture) return { ...blended(blend), texture: { wrap: 'clamp', ...texture } };
  return {
    ...blended(blend),
    texture: shape === 'square' ? undefined : { image: dotOf(shape), wrap: 'clamp', min: 'linear' },
  };
}

const wholeUvs = (count: number): Float32Array => new Float32Array(8 * count).map((_, i) => SQUARE_UVS[i % 8]);

/** They start as points in a row, so that squares that follow each other share a cluster, and unused ones do too. */
function squares(count: number): Emitter['mesh'] {
  return {
    positions: new Float32Array(12 * count).map((_, i) => (i % 3 === 0 ? Math.floor(i / 12) : 0)),
    colors: new Float32Array(16 * count),
    uvs: wholeUvs(count),
    corners: new Uint32Array(6 * count).map((_, i) => 4 * Math.floor(i / 6) + SQUARE_CORNERS[i % 6]),
  };
}

const look = new OwnLook('an emitter');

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
      look.dress(world, id, mesh, materialOf(this.options));
      const grown = new Float32Array(Particle.SIZE * room);
      grown.set(this.particles);
      Object.assign(this, { mesh, particles: grown });
    },
  };
}

export const particles: Field<Partial<Particles>> = {
  schema: particlesSchema,
  install: (world) => look.install(world, emittersOf(world)),
  set(world, id, value) {
    look.checkAlone(world, id);
    if (value.sheet && !value.texture) throw new FrustaError('a "sheet" needs a "texture" to cut into frames');
    const options = withDefaults(
      { ...PARTICLES_DEFAULTS, ...(value.burst ? { rate: 0 } : {}) },
      copyAroundImages(value),
    );
    const emitters = emittersOf(world);
    const emitter = emitters[id] ?? createEmitter(world, id, options);
    look.dress(world, id, emitter.mesh, materialOf(options));
    if (emitter.options.sheet && !options.sheet) emitter.mesh.uvs.set(wholeUvs(emitter.mesh.uvs.length / 8));
    if (options.seed !== emitter.options.seed) emitter.random = seededRandom(options.seed);
    emitter.options = options;
    emitters[id] = emitter;
    addComponent(world, id, emitters);
    emitBurst(world, id, options.burst);
  },
  get: (world, id) => copyAroundImages(emittersOf(world)[id]?.options),
  remove: (world, id) => removeComponent(world, id, emittersOf(world)),
};
