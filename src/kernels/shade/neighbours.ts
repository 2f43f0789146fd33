// A packet's pixels are no square, so a program that takes derivatives runs for the next pixels across and up as well.
import { BATCH_PACKETS, Packet, Scratch, Varying } from '../generated/layout';

/** What is interpolated for them. */
export const OF_NEIGHBOURS = Varying.UV | Varying.UV2 | Varying.DEPTH | Varying.POSITION | Varying.NORMAL;

export function neighbourOf(scratch: Scratch, packet: Packet, above: bool): Packet {
  return Packet.at(
    scratch.neighbours.plus(above ? BATCH_PACKETS : 0).address + packet.address - scratch.batch.packets.address,
  );
}
