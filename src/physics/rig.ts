import type { RigidBody } from '@dimforge/rapier3d-deterministic-compat';
import type { World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import { type Entity, handleOf } from '../engine/entity.ts';
import type { Body } from './bodies.ts';
import type { BodyDescription } from './description.ts';
import { Joint } from './joint.ts';
import type { JointDescription, MotorDescription } from './joint-description.ts';
import type { Space } from './piece.ts';
import { findRelative, labelOf } from './relatives.ts';
import { Vehicle } from './vehicle.ts';
import type { VehicleControls, VehicleDescription } from './vehicle-description.ts';

/** What a rig needs of the simulation. */
export interface Workshop extends Space {
  readonly entities: World;
  /** A fixed body at the origin, for joints to the world. */
  readonly earth: RigidBody;
  /** The body that an entity is part of. */
  bodyAround(id: number): Body | undefined;
  /** Tells the user, once. */
  warn(message: string): void;
}

/** A joint that waits for its other end, has found it, or has lost it for good. */
interface Tie {
  description: JointDescription;
  joint?: Joint;
  other?: Entity;
}

const isLost = ({ other }: Tie): boolean => other?.alive === false;

/** A body's joints and wheels. They refer to other entities, so they are made in a step, when a whole scene is there. */
export class Rig {
  vehicle?: Vehicle;
  readonly #workshop: Workshop;
  readonly #body: Body;
  readonly #ties: readonly Tie[];
  #wanted?: VehicleDescription;

  constructor(workshop: Workshop, body: Body, { joints = [], vehicle }: BodyDescription) {
    this.#workshop = workshop;
    this.#body = body;
    this.#ties = joints.map((description) => ({
      description,
      other: typeof description.to === 'object' ? description.to : undefined,
    }));
    this.#wanted = vehicle;
  }

  get joints(): Joint[] {
    return this.#ties.flatMap((tie) => (tie.joint && !isLost(tie) ? [tie.joint] : []));
  }

  /** Before each step. */
  assemble(): void {
    for (const tie of this.#ties) if (!isLost(tie)) this.#join(tie);
    if (this.#wanted && !this.vehicle) this.#putOnWheels(this.#wanted);
    this.#body.held ||= this.vehicle !== undefined;
  }

  #find(what: string, reference: Entity | string): number | undefined {
    const { entities } = this.#workshop;
    const id = findRelative(entities, this.#body.id, reference);
    if (id === undefined && typeof reference === 'string')
      this.#workshop.warn(`${what} of ${this.#label} waits for an entity named ${JSON.stringify(reference)}`);
    return id;
  }

  get #label(): string {
    return labelOf(this.#workshop.entities, this.#body.id);
  }

  #join(tie: Tie): void {
    const [workshop, body] = [this.#workshop, this.#body];
    const { entities } = workshop;
    const { to } = tie.description;
    const id = to === undefined ? 0 : (tie.other?.id ?? this.#find('a joint', to));
    if (id === undefined) return;
    const other = id === 0 ? undefined : workshop.bodyAround(id);
    if (id !== 0 && (!other || other === body)) {
      workshop.warn(`a joint of ${this.#label} is to ${labelOf(entities, id)}, which has no body of its own`);
      return;
    }
    const rigid = other?.rigid ?? workshop.earth;
    if (id !== 0) tie.other = handleOf(entities, id);
    tie.joint ??= new Joint(workshop, entities.components.Transform, tie.description, body, { id, rigid });
    tie.joint.rejoin(rigid);
    for (const end of [body, other]) if (end?.kind === 'dynamic') end.held = true;
  }

  #putOnWheels(description: VehicleDescription): void {
    const shown = description.wheels.map(({ entity }) => entity && this.#find('a wheel', entity));
    if (description.wheels.some(({ entity }, i) => typeof entity === 'string' && !shown[i])) return;
    const ids = shown.map((id) => id || undefined);
    this.vehicle = new Vehicle(this.#workshop, this.#workshop.entities, this.#body, description, ids);
  }

  setMotor(place: number, motor: MotorDescription | undefined): void {
    const tie = this.#ties[place];
    if (tie?.description.type !== 'hinge' && tie?.description.type !== 'slider')
      throw new FrustaError(`joints[${place}] of ${this.#label} is not a hinge or a slider`);
    tie.description = { ...tie.description, motor };
    tie.joint?.setMotor(motor);
  }

  drive(controls: VehicleControls): void {
    if (!this.#wanted) throw new FrustaError(`${this.#label} is not a vehicle`);
    this.#wanted = { ...this.#wanted, ...controls };
    this.vehicle?.drive(controls);
  }

  /** As they are now. A joint whose other end has been removed is gone. */
  describe(): Pick<BodyDescription, 'joints' | 'vehicle'> {
    const joints = this.#ties.filter((tie) => !isLost(tie)).map((tie) => tie.joint?.describe() ?? tie.description);
    const vehicle = this.vehicle?.describe() ?? this.#wanted;
    return { ...(this.#ties.length > 0 && { joints }), ...(vehicle && { vehicle }) };
  }
}
