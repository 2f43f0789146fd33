import type { Engine, Entity, Model, Vec3 } from 'frusta';
import { burst, playSound } from 'frusta/game';
import { elementary, quat, vec3 } from 'frusta/math';
import type { Physics } from 'frusta/physics';
import { PAINT } from './course.ts';
import { SOUNDS } from './kit.ts';

export const GRAVITY = 32;
export const JUMP_SPEED = 12.5;
const RUN_SPEED = 7;
/** A jump still counts this many ticks after running off an edge, or before landing. */
export const GRACE_TICKS = 6;
/** Gravity is this much stronger in a rise whose button has been let go, and in a fall. */
const [CUT_SHORT, FALLING] = [3.2, 1.35];
const GAIT = { blend: { Stand: 0, Walk: 2.5, Run: RUN_SPEED }, markers: { step: [0, 0.5] }, fade: 0.12 };
const DUST = {
  rate: 0,
  life: 0.45,
  speed: [0.5, 2],
  spread: 85,
  drag: 4,
  sizes: [0.15, 0.45],
  opacities: [0.7, 0],
} as const;

export class Hero {
  readonly entity: Entity;
  readonly #engine: Engine;
  readonly #physics: Physics;
  readonly #dust: Entity;
  #ticksAloft = 0;
  #ticksSincePress = GRACE_TICKS;
  #isLanding = false;

  constructor(engine: Engine, physics: Physics, model: Model, position: Vec3) {
    this.#engine = engine;
    this.#physics = physics;
    const collider = { size: [0.7, 1.45, 0.7], center: [0, 0.725, 0], mass: 2 } as const;
    this.entity = engine.spawn({ name: 'hero', model, paint: PAINT, character: {}, collider, transform: { position } });
    this.#dust = engine.spawn({ parent: this.entity, particles: { ...DUST, blend: 'alpha', shape: 'disk' } });
  }

  /** One tick of running towards `way`, whose length is at most 1, and of jumping. */
  move(way: Vec3, isPressed = false, isHeld = false): void {
    const [physics, hero] = [this.#physics, this.entity];
    const [x, y, z] = physics.velocity(hero);
    const isGrounded = y <= 0 && physics.ground(hero) !== undefined;
    if (isGrounded && this.#ticksAloft > 2 * GRACE_TICKS) this.#land();
    this.#ticksAloft = isGrounded ? 0 : this.#ticksAloft + 1;
    this.#ticksSincePress = isPressed ? 0 : this.#ticksSincePress + 1;

    const pace = vec3.lerp([x, 0, z], vec3.scale(way, RUN_SPEED), isGrounded ? 0.22 : 0.1);
    const extra = isGrounded || (y > 0 && isHeld) ? 0 : (y > 0 ? CUT_SHORT : FALLING) - 1;
    physics.setVelocity(hero, [pace[0], Math.max(y - extra * GRAVITY * this.#engine.time.delta, -26), pace[2]]);
    if (this.#ticksSincePress < GRACE_TICKS && this.#ticksAloft < GRACE_TICKS) this.leap(JUMP_SPEED, 'jump');
    if (vec3.length(way) > 0) this.face(way);
    this.#animate(vec3.length(pace), physics.velocity(hero)[1]);
  }

  leap(speed: number, sound: keyof typeof SOUNDS): void {
    this.#physics.jump(this.entity, speed);
    this.#ticksAloft = this.#ticksSincePress = GRACE_TICKS;
    playSound(this.#engine, SOUNDS[sound]);
  }

  face([x, , z]: Vec3): void {
    const heading = quat.fromAxisAngle([0, 1, 0], elementary.toDegrees(elementary.atan2(x, z)));
    this.entity.quaternion = quat.slerp(this.entity.quaternion, heading, 0.25);
  }

  #land(): void {
    this.#isLanding = true;
    playSound(this.#engine, SOUNDS.land);
    burst(this.#dust, 12);
  }

  #animate(speed: number, rise: number): void {
    const hero = this.entity;
    const isAloft = this.#ticksAloft >= GRACE_TICKS;
    if (isAloft || (hero.get('animation')?.clip === 'Land' && hero.reached('end'))) this.#isLanding = false;
    if (isAloft)
      hero.set({ animation: rise > 0 ? { clip: 'Jump', loop: false, fade: 0.06 } : { clip: 'Fall', fade: 0.2 } });
    else if (this.#isLanding) hero.set({ animation: { clip: 'Land', loop: false, speed: 1 + speed / 7, fade: 0.04 } });
    else hero.set({ animation: { ...GAIT, at: speed } });
    if (speed < 2 || !hero.reached('step')) return;
    playSound(this.#engine, SOUNDS.step);
    burst(this.#dust, 2);
  }
}
