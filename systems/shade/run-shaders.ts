// Hands the pixels that the kernels set aside to users' functions, and writes what those make of them.
import type { World } from '../../components/world.ts';
import type { PixelBatch, PixelChannel } from '../../src/description/pixel-batch.ts';
import { BATCH_PACKETS, ShaderChannel, ShaderInput } from '../../src/raster/layout/index.ts';
import { wordOf } from '../../src/raster/surface.ts';
import { fogShare } from './fog.ts';

const CHANNELS: Readonly<Record<PixelChannel, number>> = {
  x: ShaderChannel.X,
  y: ShaderChannel.Y,
  red: ShaderChannel.RED,
  green: ShaderChannel.GREEN,
  blue: ShaderChannel.BLUE,
  normalX: ShaderChannel.NORMAL_X,
  normalY: ShaderChannel.NORMAL_Y,
  normalZ: ShaderChannel.NORMAL_Z,
  positionX: ShaderChannel.POSITION_X,
  positionY: ShaderChannel.POSITION_Y,
  positionZ: ShaderChannel.POSITION_Z,
  u: ShaderChannel.U,
  v: ShaderChannel.V,
};

const CAPACITY = 4 * BATCH_PACKETS;
/** Channel after channel, as the kernels write a full batch. */
const values = new Float32Array(CAPACITY * Object.keys(CHANNELS).length);
const pixels = {
  count: 0,
  ...Object.fromEntries(
    Object.entries(CHANNELS).map(([name, index]) => [name, values.subarray(index * CAPACITY, (index + 1) * CAPACITY)]),
  ),
} as { -readonly [Key in keyof PixelBatch]: PixelBatch[Key] };

/** Fills each lane that holds no pixel, and so has no place, with the last one that does. Returns how many are left. */
function closeGaps(lanes: number): number {
  let count = lanes;
  for (let lane = lanes - 1; lane >= 0; lane--) {
    if (pixels.x[lane] >= 0) continue;
    count--;
    for (let channel = 0; channel < values.length; channel += CAPACITY)
      values[channel + lane] = values[channel + count];
  }
  return count;
}

function toByte(value: number, fog: number, share: number): number {
  const own = value > 0 ? Math.min(255 * value, 255) : 0;
  return (own + (fog - own) * share + 0.5) | 0;
}

function writePixels({ raster, settings, view: { pass } }: World, fogged: boolean): void {
  const { count, x, y, red, green, blue, positionZ } = pixels;
  const { mode, color, start, inverseRange, density } = pass.record.lighting.fog;
  const fog = { mode, start, inverseRange, density };
  const foggy = fogged && settings.fog !== null;
  const [words, { target }] = [raster.heap.i32, pass];
  for (let i = 0; i < count; i++) {
    const share = foggy ? fogShare(fog, -positionZ[i]) : 0;
    const rgb =
      toByte(red[i], color & 255, share) |
      (toByte(green[i], (color >> 8) & 255, share) << 8) |
      (toByte(blue[i], (color >> 16) & 255, share) << 16);
    words[wordOf(target, x[i] | 0, y[i] | 0) | 0] = rgb | 0xff000000;
  }
}

export function runShaders(world: World): void {
  const { heap } = world.raster;
  const { record, tileCount } = world.view.pass;
  for (let tile = 0; tile < tileCount; tile++) {
    for (
      let input = ShaderInput.at(heap, heap.u32[record.shaderInputs / 4 + tile]);
      input.address !== 0;
      input = ShaderInput.at(heap, input.next)
    ) {
      const first = (input.address + ShaderInput.size) / 4;
      values.set(heap.f32.subarray(first, first + values.length));
      pixels.count = closeGaps(input.count);
      world.shaders.get(input.shader)?.(pixels);
      writePixels(world, Boolean(input.fogged));
    }
  }
}
