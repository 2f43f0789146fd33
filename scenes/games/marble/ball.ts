import { type Engine, type Entity, type Image, type Input, sphere, type Vec3 } from 'frusta';
import { elementary, toRgb, vec3 } from 'frusta/math';
import type { Physics } from 'frusta/physics';

export const GRAVITY: Vec3 = [0, -24, 0];

/** Accelerations, and the rates at which speed decays. The top speed on the level is `push / drag`. */
const ON_GROUND = { push: 24, drag: 2.3 };
const IN_AIR = { push: 9, drag: 0.5 };
const JUMP_SPEED = 8.5;
/** A jump still counts this many ticks after rolling off an edge, or before landing. */
const GRACE_TICKS = 6;

/** Swirls of colour between white, which show any spin. */
function swirls(): Image {
  const [width, height] = [256, 128];
  const colors = ['#ff3b30', 'white', '#1e5bff', 'white', '#ffc400', 'white'].map((color) => toRgb(color));
  const data = new Uint8Array(3 * width * height).map((_, index) => {
    const pixel = Math.floor(index / 3);
    const turns = (pixel % width) / width + (0.6 * Math.floor(pixel / width)) / height;
    return 255 * colors[Math.floor(colors.length * turns) % colors.length][index % 3];
  });
  return { width, height, channels: 3, data };
}

export const BALL_LOOK = {
  mesh: sphere(),
  material: {
    shading: 'pbr',
    diffuse: 1,
    texture: { image: swirls() },
    roughness: 0.35,
    clearcoat: 1,
    clearcoatRoughness: 0.12,
  },
} as const;

/** The player's marble. Its mass is 1, so forces are accelerations. */
export class Ball {
  readonly entity: Entity;
  /** How fast it moves over the ground; 0 in the air. */
  rolling = 0;
  readonly #physics: Physics;
  #ticksAloft = GRACE_TICKS;
  #ticksSincePress = GRACE_TICKS;
  #carried?: { by: Entity; velocity: Vec3 };

  constructor(engine: Engine, physics: Physics, position: Vec3) {
    this.#physics = physics;
    this.entity = engine.spawn({
      name: 'ball',
      ...BALL_LOOK,
      body: 'dynamic',
      collider: { shape: 'sphere', mass: 1, friction: 2 },
      transform: { position },
    });
  }

  get velocity(): Vec3 {
    return this.#physics.velocity(this.entity);
  }

  /** One tick of steering. Returns whether it jumped. */
  steer(input: Input): boolean {
    const stick: Vec3 = [input.axis('left', 'right'), 0, input.axis('forward', 'back')];
    this.#roll(vec3.length(stick) > 1 ? vec3.normalize(stick) : stick);
    this.#ticksSincePress = input.pressed('jump') ? 0 : this.#ticksSincePress + 1;
    if (this.#ticksSincePress >= GRACE_TICKS || this.#ticksAloft >= GRACE_TICKS) return false;
    const [x, y, z] = this.velocity;
    this.launch([x, JUMP_SPEED + elementary.clamp(y, 0, 3), z]);
    return true;
  }

  #roll(way: Vec3): void {
    const [physics, ball] = [this.#physics, this.entity];
    const ground = physics.touching(ball).find(({ normal }) => normal[1] > 0.5)?.other;
    const carry: Vec3 = ground ? physics.velocity(ground, ball.position) : [0, 0, 0];
    // A platform would slide out from under a real ball. This one keeps pace with it.
    if (ground && ground === this.#carried?.by)
      physics.applyImpulse(ball, vec3.subtract(carry, this.#carried.velocity));
    this.#carried = ground && { by: ground, velocity: carry };

    const [x, , z] = vec3.subtract(this.velocity, carry);
    const { push, drag } = ground ? ON_GROUND : IN_AIR;
    physics.applyForce(ball, vec3.addScaled(vec3.scale(way, push), [x, 0, z], -drag));
    this.rolling = ground ? vec3.length([x, 0, z]) : 0;
    // The contact lingers for a tick after a launch, and must not allow a second.
    this.#ticksAloft = ground && this.velocity[1] - carry[1] < JUMP_SPEED - 2 ? 0 : this.#ticksAloft + 1;
  }

  launch(velocity: Vec3): void {
    this.#physics.setVelocity(this.entity, velocity);
    this.#ticksAloft = GRACE_TICKS;
    this.#ticksSincePress = GRACE_TICKS;
  }
}
