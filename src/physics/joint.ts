import type { ImpulseJoint, JointData, RigidBody, UnitImpulseJoint } from '@dimforge/rapier3d-deterministic-compat';
import type { TransformStore } from '../../components/transform.ts';
import { type Placement, worldPoseOf } from '../../components/world-pose.ts';
import { atan2, toDegrees, toRadians } from '../math/elementary.ts';
import type { Pose } from '../math/mat4.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { JointDescription, MotorDescription } from './joint-description.ts';
import type { Space } from './piece.ts';
import { placementOf, toRotation, toVector } from './rapier.ts';

/** Rapier's joints turn about, and slide along, the X of their frames. */
const X: Vec3 = [1, 0, 0];
const ORIGIN: Vec3 = [0, 0, 0];
const WORLD: Pose = { position: ORIGIN, quaternion: quat.IDENTITY, scale: [1, 1, 1] };
/** How many times a second a motor makes up what its speed lacks: at once, in effect. */
const MOTOR_GAIN = 1e4;
/** With Rapier's four alone, a chain stretches under a load and a motor gives way. */
const EXTRA_ITERATIONS = 12;
const LARGEST_FORCE = 3e38;

const pointIn = ({ position, quaternion, scale }: Pose, local: Vec3): Vec3 =>
  vec3.add(position, quat.rotate(quaternion, vec3.multiply(local, scale)));

const compose = (outer: Placement, inner: Placement): Placement => ({
  position: vec3.add(outer.position, quat.rotate(outer.quaternion, inner.position)),
  quaternion: quat.multiply(outer.quaternion, inner.quaternion),
});

function within(outer: Placement, { position, quaternion }: Placement): Placement {
  const back = quat.invert(outer.quaternion);
  return {
    position: quat.rotate(back, vec3.subtract(position, outer.position)),
    quaternion: quat.multiply(back, quaternion),
  };
}

/** One end of a joint. */
export interface End {
  /** The entity whose space its anchor is given in, or 0 for the world. */
  readonly id: number;
  readonly rigid: RigidBody;
}

/** One of Rapier's joints, which can be made again when the other body is. */
export class Joint {
  readonly #space: Space;
  readonly #store: TransformStore;
  readonly #own: End;
  /** On the other body, and on its own. */
  readonly #frames: readonly [Placement, Placement];
  #description: JointDescription;
  #other: End;
  #made: ImpulseJoint;

  constructor(space: Space, store: TransformStore, description: JointDescription, own: End, other: End) {
    this.#space = space;
    this.#store = store;
    this.#own = own;
    this.#other = other;
    const { type, anchor = ORIGIN, axis = [0, 1, 0], position = 0 } = description;
    const isSlack = type === 'rope' || type === 'spring';
    const { toAnchor = isSlack && other.id !== 0 ? ORIGIN : undefined } = description;
    const pose = this.#poseOf(own);
    const along = vec3.normalize(quat.rotate(pose.quaternion, axis));
    const across = quat.rotate(pose.quaternion, vec3.normalize(vec3.perpendicular(axis)));
    const here = {
      position: pointIn(pose, anchor),
      quaternion: quat.fromAxes(along, across, vec3.cross(along, across)),
    };
    const zero = compose(here, {
      position: [type === 'slider' ? -position : 0, 0, 0],
      quaternion: quat.fromAxisAngle(X, type === 'hinge' ? -position : 0),
    });
    const there = toAnchor ? { ...zero, position: pointIn(this.#poseOf(other), toAnchor) } : zero;
    this.#frames = [within(placementOf(other.rigid), there), within(placementOf(own.rigid), here)];
    const length = isSlack ? { length: description.length ?? vec3.distance(here.position, there.position) } : {};
    this.#description = { ...description, ...length };
    this.#made = this.#make();
  }

  #poseOf({ id }: End): Pose {
    return id === 0 ? WORLD : worldPoseOf(this.#store, id);
  }

  #data(): JointData {
    const { JointData } = this.#space.rapier;
    const { type, length = 0, stiffness = 100, damping = 1 } = this.#description;
    const [zero, unturned] = [toVector(ORIGIN), toRotation(quat.IDENTITY)];
    return {
      hinge: () => JointData.revolute(zero, zero, toVector(X)),
      slider: () => JointData.prismatic(zero, zero, toVector(X)),
      ball: () => JointData.spherical(zero, zero),
      fixed: () => JointData.fixed(zero, unturned, zero, unturned),
      rope: () => JointData.rope(Math.max(length, 1e-6), zero, zero),
      spring: () => JointData.spring(length, stiffness, damping, zero, zero),
    }[type]();
  }

  #make(): ImpulseJoint {
    const { world, rapier } = this.#space;
    const { type, limits, swing, motor, collide = type === 'rope' || type === 'spring' } = this.#description;
    const joint = world.createImpulseJoint(this.#data(), this.#other.rigid, this.#own.rigid, true);
    const [there, here] = this.#frames;
    joint.setLocalFrame1(toVector(there.position), toRotation(there.quaternion));
    joint.setLocalFrame2(toVector(here.position), toRotation(here.quaternion));
    joint.setContactsEnabled(collide);
    for (const { rigid } of [this.#own, this.#other]) rigid.setAdditionalSolverIterations(EXTRA_ITERATIONS);
    // Only the raw set can limit a ball.
    const limit = (axis: number, least: number, most: number): void =>
      world.impulseJoints.raw.jointSetLimits(joint.handle, axis, this.#toRapier(least), this.#toRapier(most));
    const { LinX, AngX, AngY, AngZ } = rapier.JointAxis;
    if (limits) limit(type === 'slider' ? LinX : AngX, ...limits);
    if (swing !== undefined) for (const axis of [AngY, AngZ]) limit(axis, -swing, swing);
    if (motor) this.#power(joint as UnitImpulseJoint, motor);
    return joint;
  }

  #toRapier(amount: number): number {
    return this.#description.type === 'slider' ? amount : toRadians(amount);
  }

  #power(joint: UnitImpulseJoint, { speed = 0, target, stiffness = 100, strength }: MotorDescription): void {
    const rate = this.#toRapier(speed);
    if (target === undefined) joint.configureMotor(0, rate, 0, MOTOR_GAIN);
    // Critically damped, so that it comes to the target without overshooting.
    else joint.configureMotor(this.#toRapier(target), rate, stiffness, 2 * Math.sqrt(stiffness));
    joint.setMotorMaxForce(strength ?? LARGEST_FORCE);
  }

  setMotor(motor: MotorDescription | undefined): void {
    this.#description = { ...this.#description, motor };
    if (!this.#made.isValid()) return;
    this.#power(this.#made as UnitImpulseJoint, motor ?? { strength: 0 });
    for (const { rigid } of [this.#own, this.#other]) rigid.wakeUp();
  }

  /** Rapier drops a joint with either body, and setting `body` on the other entity makes a new one. */
  rejoin(rigid: RigidBody): void {
    if (rigid === this.#other.rigid) return;
    if (this.#made.isValid()) this.#space.world.removeImpulseJoint(this.#made, true);
    this.#other = { id: this.#other.id, rigid };
    this.#made = this.#make();
  }

  /** Its two frames in the world: the other's, and its own. */
  get frames(): Placement[] {
    const ends = [this.#other, this.#own];
    return ends.map((end, i) =>
      compose(this.#made.isValid() ? placementOf(end.rigid) : this.#poseOf(end), this.#frames[i]),
    );
  }

  /** What would make this joint again, as the bodies stand now. */
  describe(): JointDescription {
    const [there, here] = this.frames;
    const other = this.#poseOf(this.#other);
    const [x, y, z] = within(other, there).position.map((value, i) => value / (other.scale[i] || 1));
    const description: JointDescription = { ...this.#description, toAnchor: [x, y, z] };
    const { position, quaternion } = within(there, here);
    if (description.type === 'slider') description.position = position[0];
    if (description.type === 'hinge')
      description.position =
        2 * toDegrees(atan2(quaternion[3] < 0 ? -quaternion[0] : quaternion[0], Math.abs(quaternion[3])));
    return description;
  }
}
