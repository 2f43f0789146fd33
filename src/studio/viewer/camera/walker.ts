// Walking, on the scene's own meshes. The body is felt out with rays, so it needs no colliders and no physics to load.
import { castRays, type Engine, type Entity, type Hit, pick, type Ray, type Vec3, type World } from 'frusta';
import { bounds, elementary, fromPolar, quat, vec3 } from 'frusta/math';
import { boxAround, meshesUnder } from '../extent.ts';
import { steered, WALK } from './camera-mode.ts';
import { leveled, type Viewpoint } from './viewpoint.ts';

/** Lengths are in heights of the eye, and times in seconds. */
const BODY = { radius: 0.2, knee: 0.3, crown: 1.08 };
const MOTION = { pace: 1.6, gravity: 7, jump: 2.6 };
const PACES = { least: 0.1, most: 12 };
const RUNNING = 2.5;
const STEEPEST_LOOK = 85;
/** The eye follows the feet up a stair at this rate. */
const EASING = 14;

const [UP, DOWN]: Vec3[] = [
  [0, 1, 0],
  [0, -1, 0],
];
/** What lies below the knee is stepped onto. */
const FEELER_HEIGHTS = [BODY.knee, 0.45, 0.7, 1];
const FEELER_WAYS = Array.from({ length: 12 }, (_, place) => fromPolar(1, 30 * place, 0));
/** A little past the body, so that a wall is felt between two feelers too. */
const FEELER_LENGTH = 1.1 * BODY.radius;
const MOST_WALLS = 3;

const EYE_METRES = 1.7;
/** A scene narrower than this is a thing to be small on, and a wider one is taken to be in millimetres. */
const METRE_SCENES = { narrowest: 4, widest: 20_000 };

const raised = (point: Vec3, by: number): Vec3 => vec3.addScaled(point, UP, by);
const flattened = ([x, , z]: Vec3): Vec3 => vec3.normalize([x, 0, z]);

function heightFor(width: number): number {
  if (width < METRE_SCENES.narrowest) return width / 12;
  return width > METRE_SCENES.widest ? 1000 * EYE_METRES : EYE_METRES;
}

export class Walker {
  /** Of the eye above the feet. */
  height = 0;
  readonly #engine: Engine;
  #pace = MOTION.pace;
  #feet: Vec3 = [0, 0, 0];
  /** Upwards, while in the air. */
  #climb?: number;
  /** Where the camera was left. If it is elsewhere, something else has moved it. */
  #eye?: Vec3;
  /** The camera's own near plane, which may be too far out to stand by a wall. */
  #near?: number;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  start(height: number): void {
    const { systems, camera } = this.#engine;
    this.height = height;
    if (systems.has(WALK)) return;
    systems.add(WALK, (world) => this.#tick(world), { after: 'freeFlight' });
    this.#near = camera?.get('camera')?.near;
    this.#setNear(Math.min(this.#near ?? Infinity, (BODY.radius * height) / 4));
  }

  stop(): void {
    const { systems } = this.#engine;
    if (!systems.has(WALK)) return;
    systems.remove(WALK);
    this.#setNear(this.#near);
  }

  /** Gives the new speed, in units a second. */
  hasten(factor: number): number {
    this.#pace = elementary.clamp(factor * this.#pace, PACES.least, PACES.most);
    return this.#pace * this.height;
  }

  /** On the floor under the camera, or else under what it looks at, or else under the middle of the scene. */
  firstStand(view: Viewpoint): Viewpoint | undefined {
    const engine = this.#engine;
    const box = boxAround(meshesUnder(engine));
    const [[width, , depth], [x, , z]] = [bounds.size(box), bounds.center(box)];
    this.height ||= heightFor(Math.max(width, depth));
    const facing = { ...view, quaternion: leveled(view, 0) };
    const ahead = pick(engine, engine.width / 2, engine.height / 2);
    return (
      this.#standUnder(facing, view.position) ??
      (ahead && this.standBy(facing, ahead)) ??
      (bounds.isEmpty(box) ? undefined : this.#standUnder(facing, [x, box.max[1] + this.height, z]))
    );
  }

  standBy(view: Viewpoint, { point, normal }: Hit): Viewpoint | undefined {
    return this.#standUnder(view, vec3.addScaled(point, normal, FEELER_LENGTH * this.height));
  }

  #standUnder(view: Viewpoint, origin: Vec3): Viewpoint | undefined {
    const [floor] = this.#cast([{ origin, direction: DOWN }]);
    if (!floor || this.height === 0) return undefined;
    return { ...view, mode: 'walk', position: raised(floor.point, this.height), reach: this.height };
  }

  /** The lenses that are not given by an angle have their window on the near plane. */
  #setNear(near?: number): void {
    const { camera } = this.#engine;
    const lens = camera?.get('camera');
    if (lens && (lens.projection ?? 'perspective') === 'perspective') camera?.set({ camera: { ...lens, near } });
  }

  /** What the camera carries is in nobody's way. */
  #cast(rays: readonly Ray[]): (Hit | undefined)[] {
    const rig = steered(this.#engine);
    const isApart = (entity?: Entity): boolean => !entity || (entity !== rig && isApart(entity.parent));
    return castRays(this.#engine, rays, { filter: isApart });
  }

  #tick({ input, time: { delta } }: World): void {
    const rig = steered(this.#engine);
    if (!rig) return;
    if (!this.#eye || vec3.distance(rig.position, this.#eye) > 0) {
      this.#feet = raised(rig.position, -this.height);
      this.#climb = 0;
    }
    if (input.held('look') || input.controls.length > 0) rig.quaternion = leveled(rig, STEEPEST_LOOK);
    if (this.#climb === undefined && (input.pressed('Space') || input.pressed('PadA'))) this.#climb = MOTION.jump;
    this.height *= elementary.pow(2, input.axis('down', 'up') * delta);

    const wish = quat.rotate(leveled(rig, 0), [input.axis('left', 'right'), 0, input.axis('forward', 'back')]);
    const distance = Math.min(vec3.length(wish), 1) * this.#pace * (input.held('boost') ? RUNNING : 1) * delta;
    // No stride is long enough to reach a wall that was not felt before it.
    const strides = Math.max(Math.ceil((2 * distance) / BODY.radius), Number(this.#climb !== undefined));
    for (let stride = 0; stride < strides; stride++)
      this.#stride(vec3.scale(vec3.normalize(wish), (distance * this.height) / strides), delta / strides);

    const [x, y, z] = raised(this.#feet, this.height);
    const lag = this.#climb === undefined ? (rig.position[1] - y) * Math.max(1 - EASING * delta, 0) : 0;
    rig.position = [x, Math.abs(lag) > 1e-3 * this.height ? y + lag : y, z];
    this.#eye = rig.position;
  }

  #stride(step: Vec3, seconds: number): void {
    const from = this.#feet;
    const to = this.#clearOfWalls(vec3.add(from, step));
    const knee = BODY.knee * this.height;
    const [way, far] = [vec3.subtract(to, from), vec3.distance(to, from)];
    const [floorThere, floorHere, ceiling, crossed] = this.#cast([
      { origin: raised(to, knee), direction: DOWN },
      { origin: raised(from, knee), direction: DOWN },
      { origin: raised(to, knee), direction: UP },
      ...(far > 0 ? [{ origin: raised(from, knee), direction: way, far }] : []),
    ]);
    // The edge of the world stops a walker as a wall does.
    const goesOn = !crossed && (floorThere !== undefined || floorHere === undefined);
    const [x, y, z] = goesOn ? to : from;
    const floor = (goesOn ? floorThere : floorHere)?.point[1] ?? y;
    this.#feet = [x, this.#fall(y, floor, (ceiling?.point[1] ?? Infinity) - BODY.crown * this.height, seconds), z];
  }

  /** Where the feet are a moment later, between the lowest and the highest that they can be. */
  #fall(feet: number, lowest: number, highest: number, seconds: number): number {
    if (this.#climb === undefined && feet - lowest <= BODY.knee * this.height) return lowest;
    this.#climb = (this.#climb ?? 0) - MOTION.gravity * seconds;
    const next = feet + this.#climb * this.height * seconds;
    if (this.#climb > 0 && next > highest) this.#climb = 0;
    else if (this.#climb > 0 || next > lowest) return Math.max(next, lowest);
    else this.#climb = undefined;
    return this.#climb === undefined ? lowest : feet;
  }

  /** Pushes the body out of one wall after another, the deepest first, so that it slides along them. */
  #clearOfWalls(start: Vec3): Vec3 {
    const [radius, far] = [BODY.radius * this.height, FEELER_LENGTH * this.height];
    let feet = start;
    for (let wall = 0; wall < MOST_WALLS; wall++) {
      const origins = FEELER_HEIGHTS.map((share) => raised(feet, share * this.height));
      const hits = this.#cast(
        origins.flatMap((origin) => FEELER_WAYS.map((direction) => ({ origin, direction, far }))),
      );
      const pushes = hits.flatMap((hit) => {
        if (!hit) return [];
        const away = flattened(hit.normal);
        const gap = vec3.dot(vec3.subtract(feet, hit.point), away);
        // A feeler that only grazes a door's jamb must not push the body a whole radius from its plane.
        return { away, depth: Math.min(radius - gap, far - hit.distance) };
      });
      const [deepest] = pushes.sort((a, b) => b.depth - a.depth);
      if (!deepest || deepest.depth < 1e-3 * radius) break;
      feet = vec3.addScaled(feet, deepest.away, deepest.depth);
    }
    return feet;
  }
}
