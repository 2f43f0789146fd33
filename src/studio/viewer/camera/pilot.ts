import type { Engine, Hit, Vec3 } from 'frusta';
import { type Bounds, bounds, mat4, projectionMatrix, quat, vec3 } from 'frusta/math';
import { type CameraMode, steered } from './camera-mode.ts';
import { Helm, SECONDS_TO_TARGET } from './helm.ts';
import { aimedAt, between, leveled, type Viewpoint } from './viewpoint.ts';
import type { Walker } from './walker.ts';
import type { Fitter } from './window-fit.ts';

const GLIDE_SECONDS = 0.45;
/** What is left of the distance to a point after going to it. */
const NEARER = { fly: 0.25, orbit: 0.7 };
/** The room around a thing that is framed. */
const MARGIN = 1.1;
const SPEEDS = { least: 1e-9, most: 1e9 };

interface Glide {
  from: Viewpoint;
  to: Viewpoint;
  share: number;
}

/** Takes the camera where the user asks: into another mode, home, to a point or to a thing. */
export class Pilot {
  /** Told whenever it has put the camera somewhere, or in another mode. */
  onMoved?: () => void;
  readonly #engine: Engine;
  #helm: Helm;
  #home?: Viewpoint;
  /** How fast the scene's own orbit turns. */
  #homeRate?: number;
  #glide?: Glide;
  /** The scale to go back to after a walk. */
  #reachInFlight?: number;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#helm = new Helm(engine);
    engine.on('reset', () => {
      this.#helm = new Helm(engine);
      this.#home = this.#glide = this.#reachInFlight = undefined;
    });
  }

  /** Takes the camera of a scene that has just been opened, and calls its view home. */
  board(fitter?: Fitter): void {
    this.#helm = new Helm(this.#engine, fitter);
    this.#home = this.#helm.read();
    this.#homeRate = steered(this.#engine)?.get('orbit')?.rate;
  }

  fitTo(aspect: number): void {
    if (!this.#glide) this.#helm.fitTo(aspect);
  }

  /** The present view, for a window of any shape. */
  get viewpoint(): Viewpoint | undefined {
    const view = this.#helm.read();
    return view && this.#helm.unfitted(view);
  }

  get home(): Viewpoint | undefined {
    return this.#home;
  }

  /** Shows such a view at once. An orbit that turned by itself stops. */
  async show(view: Viewpoint): Promise<void> {
    const helm = this.#helm;
    if (view.mode === 'walk') await this.#hireWalker();
    if (helm !== this.#helm) return;
    this.#glide = undefined;
    helm.write(helm.fitted(view));
    this.#setRate(0);
    this.onMoved?.();
  }

  /** The camera stays where it is, but that a walker goes down to the floor. False if there is no floor. */
  async setMode(mode: CameraMode): Promise<boolean> {
    const walker = mode === 'walk' ? await this.#hireWalker() : undefined;
    const view = this.#helm.read();
    if (!view || view.mode === mode) return true;
    if (view.mode !== 'walk') this.#reachInFlight = view.reach;
    const to = walker ? walker.firstStand(view) : { ...view, mode, reach: this.#reachInFlight ?? view.reach };
    if (!to) return false;
    this.#glide = undefined;
    this.#helm.write({ ...view, mode, reach: to.reach });
    if (walker) this.#glideTo(to);
    this.onMoved?.();
    return true;
  }

  reset(): void {
    if (!this.#home) return;
    this.#glideTo(this.#helm.fitted(this.#home));
    this.#setRate(this.#homeRate);
  }

  level(): void {
    const view = this.#helm.read();
    if (view?.mode === 'fly') this.#glideTo({ ...view, quaternion: leveled(view) });
  }

  /** Gives the new speed, in units a second. An orbit has none. */
  hasten(factor: number): number | undefined {
    const view = this.#helm.read();
    const limited = (speed: number): number => Math.min(Math.max(factor * speed, SPEEDS.least), SPEEDS.most);
    if (view?.mode === 'walk') return this.#helm.walker?.hasten(factor);
    if (view?.mode !== 'fly') return undefined;
    const speed = limited(view.reach / SECONDS_TO_TARGET);
    const rig = steered(this.#engine);
    rig?.set({ freeFlight: { ...rig.get('freeFlight'), speed } });
    return speed;
  }

  /** Flies up to a point of the scene, orbits it, or stands by it. */
  goTo(hit: Hit): void {
    const view = this.#helm.read();
    if (view?.mode === 'walk') this.#glideTo(this.#helm.walker?.standBy(view, hit));
    if (!view || view.mode === 'walk') return;
    const point = this.#inRigSpace(hit.point);
    const way = vec3.subtract(point, view.position);
    const near = this.#engine.camera?.get('camera')?.near ?? 0;
    const distance = Math.max(NEARER[view.mode] * vec3.length(way), 2 * near);
    // Turning under a parallel projection would bring nothing nearer.
    const quaternion = this.#projection[11] === 0 ? view.quaternion : quat.lookAlong(way);
    this.#approach({ ...view, quaternion }, point, distance);
  }

  /** Comes so near that a box of the world fills the picture. A walker takes off. */
  frame(box: Bounds): void {
    const view = this.#helm.read();
    if (!view || bounds.isEmpty(box)) return;
    const center = this.#inRigSpace(bounds.center(box));
    const radius = MARGIN * vec3.distance(center, this.#inRigSpace(box.max));
    const projection = this.#projection;
    const magnification = Math.max(projection[0], projection[5]);
    const near = this.#engine.camera?.get('camera')?.near ?? 0;
    const distance = Math.max(radius * vec3.length([1, magnification, 0]), radius + 2 * near);
    const from: Viewpoint = view.mode === 'walk' ? { ...view, mode: 'fly', reach: distance } : view;
    if (radius === 0) this.#approach(from, center, view.reach);
    else if (projection[11] !== 0) this.#approach(from, center, distance);
    else this.#approach({ ...from, zoom: view.zoom / (radius * magnification) }, center, view.reach);
  }

  /** The user has taken the controls again. */
  letGo(): void {
    // A walker who was let go in mid-air, or in a wall, would be lost.
    if (this.#glide?.to.mode === 'walk') this.update(Infinity);
    this.#glide = undefined;
  }

  update(seconds: number): void {
    const glide = this.#glide;
    if (!glide) return;
    glide.share = Math.min(glide.share + seconds / GLIDE_SECONDS, 1);
    const { from, to, share } = glide;
    this.#helm.write(between(from, to, share * share * (3 - 2 * share)));
    if (share < 1) return;
    this.#glide = undefined;
    this.onMoved?.();
  }

  get #projection(): mat4.Mat4 {
    const { camera, width, height } = this.#engine;
    return projectionMatrix(camera?.get('camera') ?? {}, width / height);
  }

  #inRigSpace(point: Vec3): Vec3 {
    const parent = steered(this.#engine)?.parent;
    return parent ? mat4.transformPoint(mat4.invert(parent.worldMatrix), point) : point;
  }

  /** Flight keeps its speed. */
  #approach(view: Viewpoint, target: Vec3, distance: number): void {
    const to = aimedAt(view, target, distance);
    this.#glideTo(view.mode === 'orbit' ? to : { ...to, reach: view.reach });
  }

  #glideTo(to?: Viewpoint): void {
    const from = this.#helm.read();
    if (!from || !to) return;
    this.#glide = { from: from.mode === to.mode ? from : { ...from, reach: to.reach }, to, share: 0 };
    this.update(matchMedia('(prefers-reduced-motion)').matches ? Infinity : 0);
  }

  #setRate(rate?: number): void {
    const rig = steered(this.#engine);
    const orbit = rig?.get('orbit');
    if (orbit) rig?.set({ orbit: { ...orbit, rate } });
  }

  async #hireWalker(): Promise<Walker> {
    const { Walker } = await import('./walker.ts');
    this.#helm.walker ??= new Walker(this.#engine);
    return this.#helm.walker;
  }
}
