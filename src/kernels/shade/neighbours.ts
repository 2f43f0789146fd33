// A packet's pixels are no square, so a program that takes derivatives runs for the next pixels across and up as well.
import { BATCH_PACKETS, Packet, Scratch, Varying } from '../generated/layout';

/** What is interpolated for them: nothing, unless these varyings ask for it. */
export function ofNeighbours(varyings: i32): i32 {
  if (!(varyings & Varying.NEIGHBOURS)) return varyings & Varying.BEND ? Varying.NORMAL : 0;
  return varyings & (Varying.UV | Varying.UV2 | Varying.DEPTH | Varying.POSITION | Varying.NORMAL);
}

export function neighbourOf(scratch: Scratch, packet: Packet, above: bool): Packet {
  return Packet.at(
    scratch.neighbours.plus(above ? BATCH_PACKETS : 0).address + packet.address - scratch.batch.packets.address,
  );
}
