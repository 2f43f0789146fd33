import type { Collider, DynamicRayCastVehicleController } from '@dimforge/rapier3d-deterministic-compat';
import { worldMatrixOf } from '../../components/transform.ts';
import type { World } from '../../components/world.ts';
import { placeInWorld, worldPoseOf } from '../../components/world-pose.ts';
import { withDefaults } from '../description/check.ts';
import { type Entity, handleOf } from '../engine/entity.ts';
import { boundsOf } from '../geometry/brep.ts';
import * as bounds from '../math/bounds.ts';
import { toDegrees, toRadians } from '../math/elementary.ts';
import * as mat4 from '../math/mat4.ts';
import type { Quat } from '../math/quat.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import { meet } from './layers.ts';
import type { Space } from './piece.ts';
import { fromVector, placementOf, toVector } from './rapier.ts';
import {
  VEHICLE_DEFAULTS,
  type VehicleControls,
  type VehicleDescription,
  type WheelDescription,
} from './vehicle-description.ts';

const UP: Vec3 = [0, 1, 0];
const USUAL_RADIUS = 0.4;

interface Wheel {
  readonly description: WheelDescription;
  /** On the body, as are `rest` and `hub`. */
  readonly position: Vec3;
  readonly radius: number;
  readonly shown?: { entity: Entity; rest: Quat };
  /** Degrees. */
  rolled: number;
  hub: Vec3;
}

/** Half the height, on the body, of all the meshes at and below an entity. */
function measureWheel({ components, hierarchy }: World, id: number, toBody: mat4.Mat4): number | undefined {
  const boxes = hierarchy.subtreeOf(id).flatMap((part) => {
    const mesh = components.Mesh.brep[part];
    return mesh ? [boundsOf(mesh, mat4.multiply(toBody, worldMatrixOf(components.Transform, part)))] : [];
  });
  return bounds.size(boxes.reduce(bounds.union, bounds.EMPTY))[1] / 2 || undefined;
}

/** Rapier's ray-cast vehicle, in terms that hold for any mass and any number of wheels. */
export class Vehicle {
  readonly #space: Space;
  readonly #entities: World;
  readonly #body: Body;
  readonly #controller: DynamicRayCastVehicleController;
  readonly #wheels: readonly Wheel[];
  readonly #scale: Vec3;
  #description: VehicleDescription;
  #options: typeof VEHICLE_DEFAULTS;

  /** `shown` has the entity of each wheel that has one. */
  constructor(
    space: Space,
    entities: World,
    body: Body,
    description: VehicleDescription,
    shown: (number | undefined)[],
  ) {
    this.#space = space;
    this.#entities = entities;
    this.#body = body;
    this.#description = description;
    this.#options = withDefaults(VEHICLE_DEFAULTS, description);
    this.#scale = worldPoseOf(entities.components.Transform, body.id).scale;
    this.#controller = space.world.createVehicleController(body.rigid);
    this.#controller.setIndexForwardAxis = 2;
    this.#wheels = description.wheels.map((wheel, i) => this.#fit(wheel, shown[i]));
    for (const [i, wheel] of this.#wheels.entries()) this.#hang(i, wheel);
  }

  #fit(description: WheelDescription, id: number | undefined): Wheel {
    const { position, quaternion } = placementOf(this.#body.rigid);
    const toBody = mat4.invert(mat4.compose({ position, quaternion, scale: [1, 1, 1] }));
    const pose = id === undefined ? undefined : worldPoseOf(this.#entities.components.Transform, id);
    const hub = description.position
      ? vec3.multiply(description.position, this.#scale)
      : mat4.transformPoint(toBody, pose?.position ?? position);
    const straight = quat.invert(quat.multiply(quaternion, quat.fromAxisAngle(UP, this.#steering(description))));
    const radius = description.radius ?? (id && measureWheel(this.#entities, id, toBody)) ?? USUAL_RADIUS;
    const shown =
      id && pose ? { entity: handleOf(this.#entities, id), rest: quat.multiply(straight, pose.quaternion) } : undefined;
    return { description, position: hub, hub, radius, shown, rolled: 0 };
  }

  /** The spring is longer by what the body's weight takes up, so that the wheel rests where it was put. */
  #hang(i: number, { position, radius }: Wheel): void {
    const { travel, springRate, damping, grip, facing } = this.#options;
    const controller = this.#controller;
    const frequency = 2 * Math.PI * springRate;
    const sag = vec3.length(fromVector(this.#space.world.gravity)) / (frequency * frequency);
    const top = toVector(vec3.addScaled(position, UP, travel));
    controller.addWheel(top, toVector([0, -1, 0]), toVector([facing === '-z' ? 1 : -1, 0, 0]), travel + sag, radius);
    controller.setWheelMaxSuspensionTravel(i, travel + sag);
    controller.setWheelSuspensionStiffness(i, (frequency * frequency) / this.#wheels.length);
    controller.setWheelSuspensionCompression(i, (2 * damping * frequency) / this.#wheels.length);
    controller.setWheelSuspensionRelaxation(i, (2 * damping * frequency) / this.#wheels.length);
    controller.setWheelMaxSuspensionForce(i, Number.POSITIVE_INFINITY);
    controller.setWheelFrictionSlip(i, grip);
  }

  #steering({ steers }: WheelDescription): number {
    return steers ? -this.#options.steer * this.#options.maxSteer : 0;
  }

  drive(controls: VehicleControls): void {
    this.#description = withDefaults(this.#description, controls);
    this.#options = withDefaults(this.#options, controls);
  }

  /** Gives the body the impulses of its springs and tyres, for the step to come. */
  push(): void {
    const { rigid } = this.#body;
    const { throttle, brake, acceleration, braking } = this.#options;
    const { world } = this.#space;
    if (throttle !== 0) rigid.wakeUp();
    if (rigid.isSleeping()) return;
    const driven = this.#wheels.filter(({ description }) => description.drives !== false).length;
    for (const [i, { description }] of this.#wheels.entries()) {
      // Rapier ignores the brake of a wheel that is driven.
      const pull = description.drives === false || brake > 0 ? 0 : (throttle * acceleration) / driven;
      this.#controller.setWheelEngineForce(i, pull * rigid.mass());
      this.#controller.setWheelBrake(i, (brake * braking * rigid.mass() * world.timestep) / this.#wheels.length);
      this.#controller.setWheelSteering(i, toRadians(this.#steering(description)));
    }
    const chassis = rigid.numColliders() > 0 ? this.#space.pieceOf(rigid.collider(0).handle) : undefined;
    const isRoad = ({ handle }: Collider): boolean => {
      const piece = this.#space.pieceOf(handle);
      return Boolean(
        piece && piece.body !== this.#body && !piece.options.trigger && (!chassis || meet(chassis, piece)),
      );
    };
    this.#controller.updateVehicle(world.timestep, undefined, undefined, isRoad);
    for (const [i, wheel] of this.#wheels.entries()) {
      const length = this.#controller.wheelSuspensionLength(i) ?? 0;
      wheel.hub = vec3.addScaled(wheel.position, UP, this.#options.travel - length);
    }
  }

  /** Puts the wheels' entities in their places, once the body is in its own. */
  show(): void {
    const { rigid } = this.#body;
    const { position, quaternion } = placementOf(rigid);
    for (const wheel of this.#wheels) {
      const steered = quat.multiply(quaternion, quat.fromAxisAngle(UP, this.#steering(wheel.description)));
      const hub = vec3.add(position, quat.rotate(quaternion, wheel.hub));
      const speed = vec3.dot(fromVector(rigid.velocityAtPoint(toVector(hub))), quat.rotate(steered, [0, 0, 1]));
      wheel.rolled = (wheel.rolled + toDegrees((speed * this.#space.world.timestep) / wheel.radius)) % 360;
      if (!wheel.shown?.entity.alive) continue;
      const turned = quat.multiply(
        quat.multiply(steered, quat.fromAxisAngle([1, 0, 0], wheel.rolled)),
        wheel.shown.rest,
      );
      placeInWorld(this.#entities.components.Transform, wheel.shown.entity.id, { position: hub, quaternion: turned });
    }
  }

  /** Each wheel's ray in the world, from the top of its spring to the bottom of its tyre. */
  get rays(): Vec3[][] {
    const { position, quaternion } = placementOf(this.#body.rigid);
    return this.#wheels.map(({ position: rest, hub, radius }) =>
      [vec3.addScaled(rest, UP, this.#options.travel), vec3.addScaled(hub, UP, -radius)].map((end) =>
        vec3.add(position, quat.rotate(quaternion, end)),
      ),
    );
  }

  /** What would make this vehicle again, wherever its wheels have bounced to. */
  describe(): VehicleDescription {
    const wheels = this.#wheels.map(({ description: { entity, ...rest }, position, radius, shown }) => {
      const [x, y, z] = position.map((value, i) => value / (this.#scale[i] || 1));
      return { ...rest, ...(shown?.entity.alive && { entity }), position: [x, y, z] as const, radius };
    });
    return { ...this.#description, wheels };
  }

  free(): void {
    this.#space.world.removeVehicleController(this.#controller);
  }
}
