// Users' functions run in JavaScript on the main thread, so their pixels are written out for the host to hand over.
import { take } from '../arena';
import { BATCH_PACKETS, Packet, Scratch, SHADER_CHANNELS, ShaderChannel, ShaderInput } from '../generated/layout';
import { choose, splat, toFloat, wordAt } from '../simd';
import { faceViewer } from './incidence';
import { columnsOf, rowsOf } from './output';
import { blueOf, greenOf, redOf } from './texels';

function put(input: ShaderInput, channel: ShaderChannel, first: i32, values: v128): void {
  v128.store(wordAt(input.plus(1).address, channel * BATCH_PACKETS * 4 + first), values);
}

export function setAside(scratch: Scratch): void {
  const batch = scratch.batch;
  const tile = scratch.tile;
  const count = 4 * <i32>((batch.end.address - batch.packets.address) / Packet.SIZE);
  const input = ShaderInput.at(
    take(tile.pass.shadeArena, scratch, ShaderInput.SIZE + SHADER_CHANNELS * BATCH_PACKETS * sizeof<v128>()),
  );
  if (!input.exists) return;
  input.shader = batch.material.shader;
  input.count = count;
  input.fogged = batch.material.fog;
  // One list for each tile needs no lock, and keeps the order the same on any number of threads.
  const head = wordAt(tile.pass.shaderInputs, tile.number);
  input.next = ShaderInput.at(load<usize>(head));
  store<usize>(head, input.address);

  faceViewer(batch, tile.pass.lighting, false);
  for (let first = 0; first < count; first += 4) {
    const packet = batch.packets.plus(first >> 2);
    put(input, ShaderChannel.X, first, choose(packet.mask, toFloat(columnsOf(packet, tile)), splat(-1)));
    put(input, ShaderChannel.Y, first, toFloat(rowsOf(packet, tile)));
    put(input, ShaderChannel.RED, first, redOf(packet.result));
    put(input, ShaderChannel.GREEN, first, greenOf(packet.result));
    put(input, ShaderChannel.BLUE, first, blueOf(packet.result));
    put(input, ShaderChannel.NORMAL_X, first, packet.normal.x);
    put(input, ShaderChannel.NORMAL_Y, first, packet.normal.y);
    put(input, ShaderChannel.NORMAL_Z, first, packet.normal.z);
    put(input, ShaderChannel.POSITION_X, first, packet.position.x);
    put(input, ShaderChannel.POSITION_Y, first, packet.position.y);
    put(input, ShaderChannel.POSITION_Z, first, packet.position.z);
    put(input, ShaderChannel.U, first, packet.uv.x);
    put(input, ShaderChannel.V, first, packet.uv.y);
  }
}
