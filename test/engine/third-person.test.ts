import { box, castRay, entitiesInSphere, plane, seededRandom, sphere } from 'frusta';
import { describe, expect, it } from 'vitest';
import { near, smallEngine } from './support.ts';

async function rig(options = {}, ...scenery) {
  const engine = await smallEngine();
  for (const piece of scenery) engine.spawn(piece);
  const hero = engine.spawn({ children: [{ mesh: box({ size: [1, 3, 1] }), layer: 'default' }] });
  const follow = { target: hero, offset: [0, 1, 6], aim: [0, 1, 0], ...options };
  return { engine, hero, camera: engine.spawn({ camera: {}, follow }) };
}

it('a small scene is searched after a large one', async () => {
  const engine = await smallEngine();
  const mesh = box();
  for (const count of [5000, 1]) {
    engine.reset();
    for (let place = 0; place < count; place++) engine.spawn({ mesh, transform: { position: [2 * place, 0, 0] } });
    expect(entitiesInSphere(engine, [0, 0, 0], 1)).toHaveLength(1);
  }
});

describe('controls', () => {
  it('turn it at once with a drag, and not with a bare move of the mouse', async () => {
    const { engine, camera } = await rig({ controls: true });
    engine.input.move('MouseX', 360);
    engine.step();
    expect(camera.position).toEqual(near([0, 1, 6]));
    engine.input.press('Mouse0');
    engine.input.move('MouseX', 360);
    engine.step();
    expect([camera.position, camera.get('follow').azimuth]).toEqual([near([-6, 1, 0]), -90]);
  });

  it('raise it with a stick, as far as its limit', async () => {
    const { engine, camera } = await rig({ controls: { elevations: [0, 30] } });
    engine.input.press('RightStickDown');
    engine.step(50);
    expect(camera.position).toEqual(near([0, 4, Math.sqrt(27)]));
  });
});

describe('walls', () => {
  const wall = { name: 'wall', mesh: box({ size: [20, 20, 1] }), transform: { position: [0, 0, 3.5] } };

  it('bring it in at once, and it eases out again', async () => {
    const { engine, camera } = await rig({ clearance: 0.3 }, wall);
    expect(camera.position).toEqual(near([0, 1, 2.7], 3));
    engine.find('wall').remove();
    engine.step(10);
    expect(camera.position[2]).toBeCloseTo((2.7 + 6) / 2, 3);
  });

  it.each([
    ['on another layer', { layer: 'props' }],
    ['blended', { material: { blend: 'alpha' } }],
    ['hidden', { visible: false }],
  ])('do not include what is %s', async (_, more) => {
    expect((await rig({ clearance: 0.3 }, { ...wall, ...more })).camera.position[2]).toBe(6);
  });

  it('include a ceiling that is lower than its aim', async () => {
    const ceiling = { mesh: box({ size: [40, 1, 40] }), transform: { position: [0, 1.3, 0] } };
    expect((await rig({ clearance: 0.2 }, ceiling)).camera.position[1]).toBeLessThan(0.7);
  });

  it.each([1, 2, 3])('never hide the target or hold the camera, between ticks either (seed %d)', async (seed) => {
    const random = seededRandom(seed);
    const pillars = Array.from({ length: 14 }, (_, i) => {
      const [angle, distance] = [random(0, 7), random(4, 7)];
      const position = [distance * Math.sin(angle), random(0, 2), distance * Math.cos(angle)];
      const transform = { position, rotation: [random(0, 40), random(0, 90), 0], scale: [random(0.1, 2), 4, 1] };
      return { name: 'rock', mesh: i % 2 ? box() : sphere({ segments: 8 }), transform };
    });
    const floor = { name: 'rock', mesh: plane(), transform: { scale: 50 } };
    const { engine, hero, camera } = await rig({ controls: true, clearance: 0.3 }, floor, ...pillars);
    const filter = ({ name }) => name === 'rock';
    const isBlocked = (origin, to) => {
      const direction = to.map((value, i) => value - origin[i]);
      const far = Math.hypot(...direction);
      return far > 0 && castRay(engine, { origin, direction, far }, { filter }) !== undefined;
    };
    const { x, y, z } = engine.world.components.Transform.previous.position;
    engine.input.press('Mouse0');
    let nearest = Infinity;
    for (let tick = 0; tick < 200; tick++) {
      hero.position = [Math.sin(tick / 20), 0, Math.cos(tick / 30)];
      engine.input.move('MouseX', random(-20, 60));
      engine.input.move('MouseY', random(-40, 35));
      engine.step();
      const head = [hero.position[0], 1, hero.position[2]];
      expect(entitiesInSphere(engine, camera.position, 0.29, { filter })).toEqual([]);
      expect(isBlocked(head, camera.position)).toBe(false);
      expect(isBlocked([x[camera.id], y[camera.id], z[camera.id]], camera.position)).toBe(false);
      nearest = Math.min(nearest, Math.hypot(...camera.position.map((value, i) => value - head[i])));
    }
    expect(nearest).toBeLessThan(4);
  });
});
