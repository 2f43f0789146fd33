import { box, pick, plane, seededRandom, sphere, torus, writeScene } from 'frusta';
import { facet } from 'frusta/geometry';
import { vec3 } from 'frusta/math';
import { attributeOf, clusterNumberOf, facesOf, inspectCull, partsOf, readVisible } from 'frusta/pipeline';
import { refine } from 'frusta/stills';
import { expect, test } from 'vitest';
import { buildSomeDetail } from '../../src/engine/build-detail.ts';
import { modelViewOf } from '../../src/raster/buffers/index.ts';
import { flipSlivers } from '../../src/raster/detail/flip-slivers.ts';
import { capture, drawnPixels, engineFor, firstDifference, shareOff } from './support.ts';

/** Rounded, so that both sides of a seam have the very same positions. */
const snapped = (mesh) => ({ ...mesh, positions: mesh.positions.map((x) => Math.round(x * 4096) / 4096 + 0) });
const ball = () => snapped(sphere({ radius: 1, segments: 128 }));

/** Each face once from either side, which leaves no open edge to tell where a group ends. */
function twoSided(mesh) {
  const corners = Uint32Array.from([...mesh.corners, ...mesh.corners.slice().reverse()]);
  return { positions: mesh.positions, corners };
}

function sheet(cells) {
  const side = cells + 1;
  const at = (i) => [(i % side) / cells - 0.5, Math.floor(i / side) / cells - 0.5];
  const points = Array.from({ length: side * side }, (_, i) => at(i));
  const cellCorners = (cell) => [0, 1, side, 1, side + 1, side].map((step) => cell + Math.floor(cell / cells) + step);
  return {
    positions: Float32Array.from(points.flatMap(([x, y]) => [2 * x, 2 * y, 0.1 * Math.sin(9 * x + 5 * y)])),
    corners: Uint32Array.from(Array.from({ length: cells * cells }, (_, cell) => cellCorners(cell)).flat()),
  };
}

async function stage(body, options = {}) {
  const engine = await engineFor({ settings: { detailError: 1 }, ...options });
  const camera = engine.spawn({ camera: { near: 0.01, far: 1000 }, transform: { position: [0, 0, 6] } });
  const entity = engine.spawn(body);
  await engine.prepareDetail();
  return { engine, camera, entity };
}

function facesDrawn(engine) {
  engine.draw();
  return readVisible(engine.world.view.pass).reduce((sum, { cluster }) => sum + cluster.faceCount, 0);
}

/** The clusters that stand for an entity in the latest frame, in view or not. */
function cutOf(engine, { id }) {
  const { pass } = engine.world.view;
  const { detail } = engine.world.raster.assets;
  return partsOf(pass, id).flatMap((part) => detail.choosePlain(pass.record, part, modelViewOf(pass, id)));
}

function trianglesOf(engine, clusters, attribute = 'positions') {
  const { pass } = engine.world.view;
  return clusters.flatMap((cluster) => {
    const values = attributeOf(pass, cluster, attribute).map((value) => value.slice(0, 3));
    return facesOf(pass, cluster).map(({ a, b, c }) => [values[a], values[b], values[c]]);
  });
}

/** The edges that are not run as often one way as the other. */
function openEdges(triangles) {
  const balances = new Map();
  for (const corners of triangles.map((triangle) => triangle.map(String))) {
    for (const [i, from] of corners.entries()) {
      const to = corners[(i + 1) % 3];
      const key = from < to ? `${from} ${to}` : `${to} ${from}`;
      if (from !== to) balances.set(key, (balances.get(key) ?? 0) + (from < to ? 1 : -1));
    }
  }
  return [...balances].flatMap(([key, balance]) => (balance ? key : [])).sort();
}

function lookFromAnywhere(engine, camera, random) {
  const direction = vec3.normalize([random(-1, 1), random(-1, 1), random(-1, 1)]);
  camera.set({ transform: { position: vec3.scale(direction, 1.2 * 2 ** random(0, 3)), lookAt: [0, 0, 0] } });
  engine.configure({ detailError: 2 ** random(-3, 1.5) });
}

function twoColoured() {
  const mesh = ball();
  const count = mesh.faceStarts ? mesh.faceStarts.length - 1 : mesh.corners.length / 3;
  const faceMaterials = Uint16Array.from({ length: count }, (_, face) => Number(face > count / 3));
  return { mesh: { ...mesh, faceMaterials }, material: [{ diffuse: 'red' }, { diffuse: 'blue' }] };
}

test.each([
  ['a seam in its texture', () => ({ mesh: snapped(torus({ segments: [160, 48] })) })],
  ['hard edges all over', () => ({ mesh: facet(ball()) })],
  ['no normals', () => ({ mesh: { ...snapped(torus({ segments: [160, 48] })), normals: undefined } })],
  ['two materials', twoColoured],
])('a closed mesh with %s stays closed in any cut', async (_, bodyOf) => {
  const { engine, camera, entity } = await stage(bodyOf());
  const random = seededRandom(1);
  const counts = new Set();
  for (let view = 0; view < 8; view++) {
    lookFromAnywhere(engine, camera, random);
    engine.draw();
    const triangles = trianglesOf(engine, cutOf(engine, entity));
    expect(openEdges(triangles)).toEqual([]);
    counts.add(triangles.length);
  }
  expect(counts.size).toBeGreaterThan(2);
  expect(Math.min(...counts)).toBeLessThan(Math.max(...counts) / 3);
});

test('a sheet keeps its rim, and is coarser where it is farther', async () => {
  const { engine, camera, entity } = await stage({ mesh: sheet(128) });
  camera.set({ transform: { position: [0, -1.05, 0.2], lookAt: [0, 0, 0] } });
  engine.configure({ detailError: 0.5 });
  engine.draw();
  const triangles = trianglesOf(engine, cutOf(engine, entity));
  const near = triangles.filter(([[, y]]) => y < 0).length;
  expect(near).toBeGreaterThan(1.5 * (triangles.length - near));
  expect(openEdges(triangles)).toHaveLength(4 * 128);
});

test('a sliver that stands on edge is laid into its neighbour', () => {
  const positions = Float32Array.of(0, 0, 0, 2, 0, 0, 1, 0, 0.01, 1, -1, 0);
  const [kept, flipped] = [0.005, 0.02].map((mostHeight) => {
    const indices = Uint32Array.of(0, 1, 2, 1, 0, 3);
    flipSlivers(positions, indices, mostHeight);
    return [...indices];
  });
  expect(kept).toEqual([0, 1, 2, 1, 0, 3]);
  expect(flipped).toEqual([0, 3, 2, 1, 2, 3]);
});

test('a sheet whose faces are there twice gets no gap, and keeps its outline', async () => {
  const side = 200;
  const { engine, camera } = await stage({ mesh: twoSided(sheet(64)) }, { width: side, height: side });
  camera.set({ camera: { projection: 'orthographic', height: 2 } });
  const counts = [0, 8, 16].map((detailError) => {
    engine.configure({ detailError });
    const { depths } = capture(engine);
    const fromRim = (i) => Math.min(...[i % side, Math.floor(i / side)].flatMap((place) => [place, side - 1 - place]));
    const deepestGap = depths.reduce((most, depth, i) => (depth > 0 ? most : Math.max(most, fromRim(i))), 0);
    expect(deepestGap).toBeLessThanOrEqual(detailError);
    return facesDrawn(engine);
  });
  expect(counts[2]).toBeLessThan(counts[0] / 2);
});

test('the surface strays no further than the setting says, and keeps its attributes', async () => {
  const { engine, camera, entity } = await stage(
    { mesh: ball(), transform: { scale: 3 } },
    { width: 400, height: 400 },
  );
  const pixelsPerUnit = 400 / 8;
  camera.set({ camera: { projection: 'orthographic', height: 8 } });
  const counts = [0.1, 0.5, 2, 8].map((detailError) => {
    engine.configure({ detailError });
    engine.draw();
    const [triangles, normals, uvs] = ['positions', 'normals', 'uvs'].map((name) =>
      trianglesOf(engine, cutOf(engine, entity), name),
    );
    const sags = triangles.map((corners) => 1 - vec3.length(corners.reduce(vec3.add)) / 3);
    const ownSag = 1e-3;
    expect((Math.max(...sags) - ownSag) * 3 * pixelsPerUnit).toBeLessThan(detailError);
    const corners = triangles.flat();
    expect(Math.max(...normals.flat().map((normal, i) => vec3.distance(normal, corners[i])))).toBeLessThan(1e-3);
    // A face that had crossed the seam would span nearly the whole texture.
    const spans = uvs.map((face) => Math.max(...face.map(([u]) => u)) - Math.min(...face.map(([u]) => u)));
    expect(Math.max(...spans.filter((_, i) => triangles[i].every(([, y]) => Math.abs(y) < 0.9)))).toBeLessThan(0.5);
    return triangles.length;
  });
  expect(counts[3]).toBeLessThan(counts[0] / 10);
});

async function field(options) {
  const engine = await engineFor(options);
  const random = seededRandom(2);
  const mesh = torus({ segments: [96, 32] });
  const camera = engine.spawn({ camera: {}, transform: { position: [0, 2, 4], lookAt: [0, 0, -3] } });
  engine.spawn({ light: { shadow: { size: 256 } }, transform: { position: [1, 3, 1], lookAt: [0, 0, 0] } });
  engine.spawn({ mesh: plane({ size: 30 }), transform: { position: [0, -1, 0] } });
  for (let i = 0; i < 12; i++) {
    const scale = [random(0.5, 2), random(-2, 2), random(0.5, 2)];
    const transform = { position: [random(-3, 3), 0, 2 - 1.5 * i], rotation: [random(0, 90), random(0, 90), 0], scale };
    engine.spawn({ mesh, transform });
  }
  return { engine, camera };
}

async function simplifiedField(options = {}) {
  const { engine, camera } = await field({ settings: { detailError: 1 }, ...options });
  await engine.prepareDetail();
  return { engine, camera };
}

test('nothing changes until the levels are both built and asked for, and all of it is undone', async () => {
  const { engine } = await field();
  const [before, faces] = [engine.render().data, facesDrawn(engine)];
  engine.configure({ detailError: 1 });
  expect(engine.render().data).toEqual(before);
  await engine.prepareDetail();
  expect(facesDrawn(engine)).toBeLessThan(faces / 3);
  expect(JSON.parse(await writeScene(engine)).settings.detailError).toBe(1);
  engine.configure({ detailError: 0 });
  expect(engine.render().data).toEqual(before);
  expect(() => engine.configure({ detailError: -1 })).toThrow(/detailError/);
});

test('threads change no pixel, and nor does a shadow map that was kept', async () => {
  const [fresh, used] = [await simplifiedField(), await field({ threads: 3, settings: { detailError: 1 } })];
  used.engine.draw();
  await used.engine.prepareDetail();
  used.engine.draw();
  for (const { camera } of [fresh, used]) camera.set({ transform: { position: [3, 3, 9], lookAt: [0, 0, -3] } });
  expect(used.engine.render().data).toEqual(fresh.engine.render().data);
  expect([...used.engine.world.shadowMaps.values()][0].maps[0].redrawn).toBe(0);
});

test.each(['directional', 'spot'])('a fine shadow map of a %s light leaves no blotch on coarse faces', async (type) => {
  const { engine } = await stage({ mesh: ball(), transform: { scale: 2 } });
  engine.configure({ detailError: 2 });
  const light = engine.spawn({ light: { type, cutoff: 20 }, transform: { position: [0, 0, 8] } });
  const unshadowed = engine.render().data;
  light.set({ light: { type, cutoff: 20, shadow: { size: 2048 } } });
  expect(shareOff(engine.render().data, unshadowed, 40)).toBeLessThan(0.002);
});

test('the kernel chooses what the plain variant does', async () => {
  const { engine, camera } = await simplifiedField();
  const random = seededRandom(3);
  for (let view = 0; view < 8; view++) {
    lookFromAnywhere(engine, camera, random);
    camera.set({ camera: view % 4 ? { fov: random(30, 110) } : { projection: 'orthographic', height: 9 } });
    const [simd, plain] = ['simd', 'plain'].map((variant) => {
      engine.systems.use('cull', variant);
      return capture(engine);
    });
    expect(drawnPixels(simd)).toBeGreaterThan(0);
    expect(firstDifference(simd.depths, plain.depths)).toBe(-1);
  }
});

test('an edited mesh is drawn as it now is, and a stage builds again once it is left alone', async () => {
  const mesh = sphere({ radius: 1, segments: 48 });
  const { engine } = await stage({ mesh, material: { cull: 'none' } });
  const coarse = facesDrawn(engine);
  const before = drawnPixels(capture(engine));
  mesh.positions.set(mesh.positions.map((x) => x / 2));
  engine.refresh(mesh);
  expect(drawnPixels(capture(engine))).toBeLessThan(before / 3);
  const full = facesDrawn(engine);
  const after = (turns) => {
    for (let turn = 0; turn < turns; turn++) buildSomeDetail(engine, 0);
    return facesDrawn(engine);
  };
  expect(full).toBeGreaterThan(3 * coarse);
  expect(after(30)).toBe(full);
  expect(after(60)).toBeLessThanOrEqual(coarse);
});

test('lines, points, faces with lines on them and morphed meshes keep their detail', async () => {
  const mesh = sphere({ radius: 1, segments: 48 });
  const morph = { targets: [{ positions: Float32Array.from(mesh.positions) }], weights: [0] };
  const { engine } = await stage({ mesh, transform: { position: [0, 0, 50] } });
  for (const style of ['wireframe', 'points', 'fill-edges']) engine.spawn({ mesh, material: { style } });
  engine.spawn({ model: { nodes: [{ mesh, morph }], animations: [], warnings: [] } });
  await engine.prepareDetail();
  const faces = facesDrawn(engine);
  engine.configure({ detailError: 0 });
  expect(facesDrawn(engine)).toBe(faces);
});

test('picking, stills and the textbook variants of depth go by the mesh itself', async () => {
  const { engine } = await stage({ mesh: sphere({ radius: 2, segments: 32 }) }, { width: 32, height: 24 });
  const results = [];
  for (const detailError of [8, 0]) {
    engine.configure({ detailError });
    engine.systems.use('depth', 'simd');
    const faces = facesDrawn(engine);
    const { point } = pick(engine, 15, 11);
    await refine(engine, { effort: 0.1 });
    const still = engine.world.picture.data.slice();
    engine.systems.use('depth', 'raycast');
    results.push({ faces, exact: [point, still, engine.render().data] });
  }
  expect(results[0].faces).toBeLessThan(results[1].faces);
  expect(results[0].exact).toEqual(results[1].exact);
});

test('coarse clusters are numbered after the mesh’s own, and inspected with them', async () => {
  const { engine } = await stage({ mesh: sphere({ radius: 1, segments: 48 }) });
  engine.draw();
  const kept = inspectCull(engine.world).filter(({ fate }) => fate !== 'dropped');
  expect(kept).toHaveLength(readVisible(engine.world.view.pass).length);
  const own = kept[0].part.clusters.length;
  for (const one of kept) expect(clusterNumberOf(one)).toSatisfy((number) => number >= own && number < 2 * own);
});

test('a vertex that is not finite spoils only its own faces', async () => {
  const mesh = sheet(48);
  mesh.positions[3 * 1200] = Number.NaN;
  const { engine } = await stage({ mesh });
  const [coarse, pixels] = [facesDrawn(engine), drawnPixels(capture(engine))];
  engine.configure({ detailError: 0 });
  expect(coarse).toBeLessThan(facesDrawn(engine) / 2);
  expect(Math.abs(pixels - drawnPixels(capture(engine)))).toBeLessThan(8);
});

test('levels take a share of the mesh’s memory, and go with it, even half built', async () => {
  const engine = await engineFor();
  const bytes = () => engine.stats.memoryBytes;
  engine.spawn({ mesh: box() }).remove();
  const empty = bytes();
  const first = engine.spawn({ mesh: ball() });
  const own = bytes() - empty;
  await engine.prepareDetail();
  expect((bytes() - empty) / own).toSatisfy((ratio) => ratio > 1.2 && ratio < 1.5);
  first.remove();
  expect(bytes()).toBe(empty);

  const second = engine.spawn({ mesh: ball() });
  const { detail } = engine.world.raster.assets;
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  while (bytes() === empty + own) detail.build(MeshoptSimplifier, detail.findUnbuilt(0), 0);
  expect(detail.findUnbuilt(0)).toHaveLength(1);
  second.remove();
  expect(bytes()).toBe(empty);

  engine.spawn({ mesh: ball() });
  const preparing = engine.prepareDetail();
  engine.dispose();
  await expect(preparing).resolves.toBeUndefined();
});

test('where memory is too short for its levels, a mesh is drawn in full', async () => {
  const engine = await engineFor({ maxMemoryBytes: 2 ** 24, settings: { detailError: 1 } });
  engine.spawn({ camera: {}, transform: { position: [0, 0, 6] } });
  engine.spawn({ mesh: ball() });
  const faces = facesDrawn(engine);
  const { heap } = engine.world.raster;
  const ballast = [];
  expect(() => {
    while (true) ballast.push(heap.allocate(2 ** 14));
  }).toThrow('out of memory');
  for (const block of ballast.slice(-4)) heap.free(block);
  const bytes = engine.stats.memoryBytes;
  await expect(engine.prepareDetail()).rejects.toThrow('a mesh keeps its full detail: out of memory');
  expect([engine.stats.memoryBytes, facesDrawn(engine)]).toEqual([bytes, faces]);
});
