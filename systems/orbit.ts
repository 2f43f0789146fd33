import { hasComponent, query } from 'bitecs';
import { writePose } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import type { Orbit } from '../src/description/motion.ts';
import { clamp, pow } from '../src/math/elementary.ts';
import { fromPolar } from '../src/math/polar.ts';
import { centerOfProjection, projectionMatrix } from '../src/math/projection.ts';
import type { Quat } from '../src/math/quat.ts';
import * as quat from '../src/math/quat.ts';
import * as vec3 from '../src/math/vec3.ts';
import { pinchFactor, zoomCamera, zoomFactor } from './zoom.ts';

const DEGREES_PER_PIXEL = 0.3;
const DEGREES_PER_SECOND = 90;
/** As shares of the radius. */
const PAN_PER_PIXEL = 0.0012;
const PAN_PER_SECOND = 0.5;
const WHEEL_PER_DOUBLING = 600;
/** From a radius of 0 or of infinity there would be no way back. */
const RADII = { least: 1e-9, most: 1e12 };
/** However far the wheel is spun in one tick. */
const MOST_DOUBLINGS = 8;

const facingOf = ({ azimuth, elevation }: Orbit): Quat => quat.fromEuler([-elevation, azimuth, 0]);

export function placeOnOrbit({ components: { Transform, Orbit } }: World, id: number): void {
  const { target, radius, azimuth, elevation } = Orbit[id];
  writePose(Transform, id, {
    position: vec3.add(target, fromPolar(radius, azimuth, elevation)),
    quaternion: facingOf(Orbit[id]),
  });
}

/** Coming closer changes nothing under a parallel projection, so such a camera zooms instead. */
function approach(world: World, id: number, factor: number): void {
  if (factor === 1) return;
  const { Camera, Orbit } = world.components;
  if (hasComponent(world, id, Camera) && centerOfProjection(projectionMatrix(Camera.lens[id], 1))[3] === 0)
    zoomCamera(world, id, factor);
  else Orbit[id].radius = clamp(Orbit[id].radius / factor, RADII.least, RADII.most);
}

function steer(world: World, id: number): void {
  const { input, time } = world;
  const state = world.components.Orbit[id];
  const [mouseX, mouseY] = [input.value('MouseX'), input.value('MouseY')];
  const dragging = input.held('look') ? DEGREES_PER_PIXEL : 0;
  const turn = DEGREES_PER_SECOND * time.delta;
  state.azimuth += turn * (input.axis('left', 'right') + input.axis('yawLeft', 'yawRight')) - dragging * mouseX;
  state.elevation = clamp(state.elevation + turn * input.axis('pitchDown', 'pitchUp') + dragging * mouseY, -90, 90);

  const panning = input.held('pan') || input.held('TouchPinch') ? PAN_PER_PIXEL : 0;
  const rise = PAN_PER_SECOND * time.delta * input.axis('down', 'up');
  state.target = vec3.addScaled(
    state.target,
    quat.rotate(facingOf(state), [-panning * mouseX, panning * mouseY + rise, 0]),
    state.radius,
  );

  const doublings = input.axis('back', 'forward') * time.delta - input.value('Wheel') / WHEEL_PER_DOUBLING;
  approach(world, id, pow(2, clamp(doublings, -MOST_DOUBLINGS, MOST_DOUBLINGS)) * pinchFactor(world));
  zoomCamera(world, id, zoomFactor(world));
}

export function orbit(world: World): void {
  const { Transform, Orbit, Camera } = world.components;
  for (const id of query(world, [Transform, Orbit])) {
    if (Orbit[id].controls ?? hasComponent(world, id, Camera)) steer(world, id);
    Orbit[id].azimuth += Orbit[id].rate * world.time.delta;
    placeOnOrbit(world, id);
  }
}
