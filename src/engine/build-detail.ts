// Levels of detail are built in slices on the main thread, between frames.
import type { World } from '../../components/world.ts';
import { Detail, FRAMES_OF_QUIET } from '../../systems/detail/index.ts';
// Importing all the slots, and not two systems, keeps bundlers from splitting their chunk.
import { SLOTS } from '../../systems/slots.ts';
import { nextTask } from '../base/next-task.ts';
import type { Simplifier } from '../raster/detail/simplify-piece.ts';
import type { Schedule } from './schedule.ts';

/** As much of an engine as this needs. */
interface Engine {
  readonly world: World;
  readonly systems: Schedule;
  readonly disposed: boolean;
  warn(message: string): void;
}

const SLICE_MS = 8;
/** Up to this, a stage builds for as long as it drew, or a mesh that makes frames slow would wait for minutes. */
const LONGEST_SLICE_MS = 50;

let simplifier: Simplifier | undefined;
/** Stages ask once, and do not ask again if that fails. */
let isAskedFor = false;

async function loadSimplifier(): Promise<void> {
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  await MeshoptSimplifier.ready;
  simplifier = MeshoptSimplifier;
}

/** The other variants of `depth` work on the mesh's own polygons. */
function errorOfFrame({ world, systems }: Engine): number {
  const { simd, plain } = SLOTS.view.depth;
  if (!systems.has('depth') || ![simd, plain].includes(systems.get('depth'))) return 0;
  return Math.max(world.settings.detailError, world.hurriedError ?? 0);
}

function detailOf(engine: Engine): Detail {
  const { assets } = engine.world.raster;
  assets.detail ??= new Detail(engine.world, () => errorOfFrame(engine));
  return assets.detail as Detail;
}

export async function buildAllDetail(engine: Engine): Promise<void> {
  // The call may have come from a system, in the middle of a frame.
  for (await nextTask(); !engine.disposed; await nextTask()) {
    const detail = detailOf(engine);
    const unbuilt = detail.findUnbuilt(0);
    if (unbuilt.length === 0) return;
    if (simplifier) detail.build(simplifier, unbuilt, performance.now() + SLICE_MS);
    else await loadSimplifier();
  }
}

/** A stage's turn, after a frame. What goes wrong is a warning, since the picture only stays at full detail. */
export function buildSomeDetail(engine: Engine, drawnMs: number): void {
  const detail = detailOf(engine);
  const unbuilt = detail.findUnbuilt(FRAMES_OF_QUIET);
  if (unbuilt.length === 0) return;
  const warn = ({ message }: Error): void => engine.warn(`levels of detail: ${message}`);
  if (!simplifier) {
    if (!isAskedFor) loadSimplifier().catch(warn);
    isAskedFor = true;
    return;
  }
  const sliceMs = Math.min(Math.max(drawnMs, SLICE_MS), LONGEST_SLICE_MS);
  try {
    detail.build(simplifier, unbuilt, performance.now() + sliceMs);
  } catch (error) {
    warn(error as Error);
  }
}
