import {
  commitRemovals,
  createWorld as createBitecsWorld,
  createEntityIndex,
  getAllEntities,
  removeEntity,
} from 'bitecs';
import { Hierarchy } from '../../components/hierarchy.ts';
import { Input } from '../../components/input.ts';
import { createMeshStore } from '../../components/mesh.ts';
import { createSpinStore } from '../../components/spin.ts';
import { createTransformStore } from '../../components/transform.ts';
import { type Components, TICK_SECONDS, type World } from '../../components/world.ts';
import { blankView } from '../../systems/views.ts';
import { SETTINGS_DEFAULTS } from '../description/settings.ts';
import { Frame } from '../raster/frame.ts';
import type { Raster } from '../raster/raster.ts';
import { watchEntities } from './spawn.ts';
import { steadyQueries } from './steady-queries.ts';

export function createWorld(raster: Raster, width: number, height: number): World {
  const components: Components = {
    Transform: createTransformStore(raster),
    Mesh: createMeshStore(raster),
    Material: [],
    Light: [],
    Camera: { lens: [], rank: [], lastRank: 0 },
    Name: [],
    Spin: createSpinStore(raster),
    FreeFlight: [],
    Orbit: [],
    Model: [],
    Animation: [],
    Deformed: [],
    Mirror: [],
    Hidden: { count: 0 },
  };
  const frame = new Frame(raster, width, height);
  raster.entities.count = 1;
  const ids = createEntityIndex();
  const world = createBitecsWorld<World>(ids, {
    components,
    columns: Object.create(null),
    ids,
    hierarchy: new Hierarchy(raster, components.Transform),
    time: { ticks: 0, delta: TICK_SECONDS, seconds: 0, lag: 0, ticking: false },
    input: new Input(),
    settings: SETTINGS_DEFAULTS,
    raster,
    frame,
    view: blankView({ frame }),
    views: [],
    shadowMaps: new Map(),
    shaders: new Map(),
    picture: { width: 0, height: 0, data: new Uint8Array() },
  });
  steadyQueries(world);
  watchEntities(world);
  return world;
}

/** Removes every entity. Ids start from 1 again: they break ties in drawing, which must not depend on the past. */
export function emptyWorld(world: World): void {
  const { ids, raster } = world;
  for (const id of getAllEntities(world)) removeEntity(world, id);
  commitRemovals(world);
  // An observer may have added one.
  if (ids.aliveCount > 0) return;
  Object.assign(ids, createEntityIndex());
  raster.entities.count = 1;
}

/** Forgets the last frame's views, whose buffers point at entities and meshes. */
export function forgetViews(world: World): void {
  world.shadowMaps.clear();
  world.views = [];
  world.view = blankView(world);
}
