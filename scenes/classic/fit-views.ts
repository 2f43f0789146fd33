// Keeps all of a classic scene in sight, in a window of any shape.
import type { Engine, Entity } from 'frusta';
import { elementary } from 'frusta/math';

/** Cameras whose viewports make a grid. */
export interface Views {
  cameras: readonly Entity[];
  /** The width of each over its height. */
  aspect: number;
  /** The numbers of columns that make sense. The one that gives the largest views is taken. */
  columns: readonly number[];
}

/** For a window of that size in pixels, which is free down to `floor`. */
type Fit = (width: number, height: number, floor: number) => void;

/** In pixels: the room for the studio's toolbar, which wraps in a narrow window, for its statistics, and for a name. */
export const TOP_MARGIN = 70;
const [NARROW_TOP_MARGIN, RIGHT_MARGIN, NAME_HEIGHT] = [120, 230, 26];
const [NARROW, WIDE] = [600, 1100];
/** The scenes are framed for a picture at least this wide for its height. */
const LEAST_ASPECT = 1.4;

const fitGrid =
  ({ cameras, aspect, columns }: Views): Fit =>
  (width, height, floor) => {
    const top = Math.min(width < NARROW ? NARROW_TOP_MARGIN : TOP_MARGIN, height / 5);
    const [across, down] = [width < WIDE ? width : width - RIGHT_MARGIN, floor - top];
    const rowsOf = (count: number): number => Math.ceil(cameras.length / count);
    const sideOf = (count: number): number =>
      Math.max(Math.min(across / count / aspect, down / rowsOf(count) - NAME_HEIGHT), 1);
    const [count] = columns.toSorted((a, b) => sideOf(b) - sideOf(a));
    const side = sideOf(count);
    const [cellWidth, cellHeight] = [across / count, Math.min(down / rowsOf(count), side + 3 * NAME_HEIGHT)];
    const first = top + (down - cellHeight * rowsOf(count)) / 2;
    for (const [index, camera] of cameras.entries()) {
      const left = cellWidth * ((index % count) + 0.5) - (side * aspect) / 2;
      const upper = first + cellHeight * (Math.floor(index / count) + 0.5) - (side + NAME_HEIGHT) / 2;
      const shares = [left / width, upper / height, (side * aspect) / width, side / height];
      const [x, y, wide, high] = shares.map((share) => elementary.clamp(share, 0, 1));
      if (camera.alive) camera.set({ camera: { ...camera.get('camera'), viewport: [x, y, wide, high] } });
    }
  };

/** An upright window gets a wider field of view, unless the user has chosen one. */
function fitLens(camera?: Entity): Fit {
  const fovOf = (): number | undefined => (camera?.alive ? Reflect.get(camera.get('camera') ?? {}, 'fov') : undefined);
  const first = fovOf();
  let fitted = first;
  return (width, height) => {
    if (first === undefined || fovOf() !== fitted) return;
    const widening = Math.max((LEAST_ASPECT * height) / width, 1);
    const half = elementary.toDegrees(elementary.atan2(widening * elementary.tanDegrees(first / 2), 1));
    fitted = widening > 1 ? Math.min(2 * half, 140) : first;
    camera?.set({ camera: { ...camera.get('camera'), projection: 'perspective', fov: fitted } });
  };
}

export const fitViews = (engine: Engine, views?: Views): Fit => (views ? fitGrid(views) : fitLens(engine.camera));
