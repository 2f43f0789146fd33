// Poses, culls and sorts a scene for a peer. None of this is in the peer's time, though all of it is in Frusta's.

import type { Brep, EntityDescription, LightDescription, Scene, Settings, Vec3 } from 'frusta';
import { boundsOf } from 'frusta/geometry';
import { bounds, type Mat4, mat4, quat, vec3 } from 'frusta/math';
import { Frustum, Matrix4, PerspectiveCamera, Sphere, Vector3 } from 'three';
import { TICK_SECONDS } from '../../components/world.ts';
import { SETTINGS_DEFAULTS } from '../../src/description/settings.ts';
import { SIZE } from '../harness/turns.ts';
import { type Batch, type Body, type Crowds, gatherBatches } from './batches.ts';

type Actor = Omit<EntityDescription, 'parent'> & { parent?: number; moves: boolean; matrix: Mat4 };

export interface Lamp {
  light: LightDescription;
  matrix: Mat4;
}

function localMatrix({ transform = {}, spin = [0, 0, 0] }: Actor, seconds: number): Mat4 {
  const { position, rotation = [0, 0, 0], scale = 1 } = transform;
  const quaternion = quat.fromEuler(vec3.addScaled(rotation, spin, seconds));
  return mat4.compose({ position, quaternion, scale: typeof scale === 'number' ? [scale, scale, scale] : scale });
}

function sphereAround(mesh: Brep): Sphere {
  const box = boundsOf(mesh);
  return new Sphere(new Vector3(...bounds.center(box)), vec3.length(bounds.size(box)) / 2);
}

/** It knows what the stress scenes use: parents that come first, `spin`, and one perspective camera. */
export class Director {
  readonly settings: Settings;
  readonly camera: PerspectiveCamera;
  readonly lamps: readonly Lamp[];
  readonly batches: readonly Batch[];
  readonly #actors: Actor[] = [];
  readonly #eye: Actor;
  readonly #spheres: Map<Brep, Sphere>;
  #ticks = 0;

  constructor(scene: Scene, crowds: Crowds) {
    const actors = this.#actors;
    for (const entity of scene.entities) {
      const moves = 'spin' in entity || (entity.parent !== undefined && actors[entity.parent].moves);
      actors.push({ ...entity, moves, matrix: mat4.IDENTITY });
    }
    this.#pose(actors);
    const bodies = actors.filter(({ mesh }) => mesh) as Body[];
    this.#spheres = new Map([...new Set(bodies.map(({ mesh }) => mesh))].map((mesh) => [mesh, sphereAround(mesh)]));
    [this.#eye] = actors.filter(({ camera }) => camera);
    const { fov, near, far } = this.#eye.camera as { fov: number; near: number; far: number };
    this.camera = new PerspectiveCamera(fov, SIZE.width / SIZE.height, near, far);
    this.camera.matrixAutoUpdate = false;
    this.settings = { ...SETTINGS_DEFAULTS, ...scene.settings };
    this.lamps = actors.filter(({ light }) => light) as Lamp[];
    this.batches = gatherBatches(bodies, crowds);
  }

  /** Moves on, and returns the batches to draw: solid ones near to far, and then blended ones far to near. */
  advance(ticks: number): Batch[] {
    const { camera } = this;
    this.#ticks += ticks;
    this.#pose(this.#actors.filter(({ moves }) => moves));
    camera.matrix.fromArray(this.#eye.matrix);
    camera.updateMatrixWorld(true);

    const frustum = new Frustum().setFromProjectionMatrix(camera.projectionMatrix);
    const ranked = this.batches.flatMap((batch) => {
      const seen = batch.bodies
        .map((body) => ({ body, sphere: this.#sphereInView(body) }))
        .filter(({ sphere }) => frustum.intersectsSphere(sphere))
        // By the far side, so that floors and walls come after what stands before them.
        .map(({ body, sphere }) => ({ body, depth: -sphere.center.z, reach: sphere.radius - sphere.center.z }))
        .sort((a, b) => a.reach - b.reach);
      if (seen.length === 0) return [];
      batch.show(seen.map(({ body }) => body));
      return [{ batch, ...seen[0] }];
    });
    const solid = ranked.filter(({ batch }) => batch.material.blend === 'none').sort((a, b) => a.reach - b.reach);
    const blended = ranked.filter(({ batch }) => batch.material.blend !== 'none').sort((a, b) => b.depth - a.depth);
    return [...solid, ...blended].map(({ batch }) => batch);
  }

  #sphereInView({ mesh, matrix }: Body): Sphere {
    const modelView = new Matrix4().fromArray(matrix).premultiply(this.camera.matrixWorldInverse);
    return (this.#spheres.get(mesh) as Sphere).clone().applyMatrix4(modelView);
  }

  #pose(actors: readonly Actor[]): void {
    for (const actor of actors) {
      const local = localMatrix(actor, this.#ticks * TICK_SECONDS);
      actor.matrix = actor.parent === undefined ? local : mat4.multiply(this.#actors[actor.parent].matrix, local);
    }
  }
}

/** Where a point light is, or the direction that a directional light comes from. */
export const placeOf = ({ light, matrix }: Lamp): Vec3 => mat4.axis(matrix, light.type === 'point' ? 3 : 2);

/** A director for each way of drawing the scene that is worth trying. */
export function directorsOf(scene: Scene): Director[] {
  const first = new Director(scene, 'instanced');
  return first.batches.some(({ kind }) => kind === 'instanced') ? [first, new Director(scene, 'streamed')] : [first];
}
