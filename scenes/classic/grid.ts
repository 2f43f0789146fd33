// Lays several views out to suit a window of any shape.
import type { Entity } from 'frusta';
import type { Hud } from 'frusta/browser';
import { elementary, type Vec4 } from 'frusta/math';

/** Cameras whose viewports make a grid. */
export interface Grid {
  cameras: readonly Entity[];
  /** The width of each over its height. */
  aspect: number;
  /** The numbers of columns that make sense. The one that gives the largest views is taken. */
  columns: readonly number[];
}

/** In pixels: the room for the studio's toolbar, which wraps in a narrow window, for its statistics, and for a name. */
export const TOP_MARGIN = 70;
const [NARROW_TOP_MARGIN, RIGHT_MARGIN, NAME_HEIGHT] = [110, 230, 26];
const [NARROW, WIDE] = [600, 1100];

/** For a window of that size in pixels, which is free down to `floor`. */
function viewportsOf({ cameras, aspect, columns }: Grid, width: number, height: number, floor: number): Vec4[] {
  const top = Math.min(width < NARROW ? NARROW_TOP_MARGIN : TOP_MARGIN, height / 5);
  const [across, down] = [width < WIDE ? width : width - RIGHT_MARGIN, floor - top];
  const rowsOf = (count: number): number => Math.ceil(cameras.length / count);
  const sideOf = (count: number): number =>
    Math.max(Math.min(across / count / aspect, down / rowsOf(count) - NAME_HEIGHT), 1);
  const [count] = columns.toSorted((a, b) => sideOf(b) - sideOf(a));
  const side = sideOf(count);
  const [cellWidth, cellHeight] = [across / count, Math.min(down / rowsOf(count), side + 3 * NAME_HEIGHT)];
  const first = top + (down - cellHeight * rowsOf(count)) / 2;
  return cameras.map((_, index) => {
    const left = cellWidth * ((index % count) + 0.5) - (side * aspect) / 2;
    const upper = first + cellHeight * (Math.floor(index / count) + 0.5) - (side + NAME_HEIGHT) / 2;
    const shares = [left / width, upper / height, (side * aspect) / width, side / height];
    const [x, y, wide, high] = shares.map((share) => elementary.clamp(share, 0, 1));
    return [x, y, wide, high];
  });
}

/** Call it while the cameras have the lenses that they are to keep. The result lays them out on a HUD's stage. */
export function layoutOf(grid: Grid): (hud: Hud, floor: () => number) => void {
  const lenses = grid.cameras.map((camera) => camera.get('camera'));
  return (hud, floor) => {
    // The studio widens every lens for a narrow window, in this frame or the next, which views of a fixed shape do not need.
    let framesLeft = 0;
    hud.onResize(() => {
      framesLeft = 2;
    });
    hud.onFrame(() => {
      if (framesLeft-- <= 0) return;
      const viewports = viewportsOf(grid, hud.stage.width, hud.stage.height, floor());
      for (const [index, camera] of grid.cameras.entries())
        if (camera.alive) camera.set({ camera: { ...lenses[index], viewport: viewports[index] } });
    });
  };
}
