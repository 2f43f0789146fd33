// Shades each pixel of the visibility buffer once: rows are split into spans, spans are grouped by cluster, and
// clusters by material, so that a cluster's vertices are prepared once and batches stay full.
import {
  BACK_FACE,
  GROUP_SLOTS,
  Group,
  MATERIAL_SLOT_BITS,
  NO_FACE,
  Primitive,
  Scratch,
  Shading,
  Span,
  TILE,
} from '../generated/layout';
import { choose, ramp, splatInt, toBytes, wordAt } from '../simd';
import { pixelAt } from '../tile';
import { warmLine } from '../warm';
import { backdropAt } from './backdrop';
import { enterFace } from './gradients';
import { mayBeEven } from './needs';
import { changesIn, gapsIn } from './rows';
import { addDotsToBatch } from './scattered';
import { addSpans } from './spans';
import { quantize } from './texels';
import { enterCluster, faceOf, groupsOf, keyOf, materialOf, prepareVertices } from './vertices';

/** Shorter spans do not repay setting up their triangle. */
const SHORTEST_SPAN = 4;

/** Fibonacci hashing. */
function hash(key: i32, bits: i32): i32 {
  return <i32>((<u32>key * 0x9e3779b1) >> (32 - bits));
}

function holdsOther(slot: usize, key: i32): bool {
  const group = Group.at(load<usize>(slot));
  // Both sides are worked out, to leave one branch that is seldom taken. Address 0 is safe to read.
  return <bool>(<i32>group.exists & <i32>(group.key !== key));
}

/** Where the group of a key is, or will be. Keys are small and dense, so they serve as their own hashes. */
function slotOf(scratch: Scratch, key: i32): usize {
  let index = key;
  while (holdsOther(wordAt(scratch.groupSlots, index & (GROUP_SLOTS - 1)), key)) index++;
  return wordAt(scratch.groupSlots, index & (GROUP_SLOTS - 1));
}

/** Sorts the tile's spans into groups, and returns the end of the groups. */
function groupSpans(scratch: Scratch): Group {
  const tile = scratch.tile;
  let span = scratch.spans;
  let unused = scratch.groups;
  for (let y = 0; y < tile.height; y++) {
    const row = wordAt(tile.faceIds, pixelAt(0, y));
    const covered = ~gapsIn(row);
    if (!covered) continue;
    const changes = changesIn(row);
    for (let starts = changes & covered; starts; starts &= starts - 1) {
      const x = <i32>ctz(starts);
      const faceId = load<i32>(wordAt(row, x));
      const key = keyOf(faceId);
      const slot = slotOf(scratch, key);
      let group = Group.at(load<usize>(slot));
      if (!group.exists) {
        group = unused;
        unused = unused.plus(1);
        group.key = key;
        group.spans = Span.NONE;
        group.slot = slot;
        store<usize>(group.slot, group.address);
      }
      span.pixel = pixelAt(x, y);
      span.length = min(<i32>ctz((changes >> x) >> 1) + 1, TILE - x);
      span.face = faceId & (BACK_FACE - 1);
      span.next = group.spans;
      group.spans = span;
      span = span.plus(1);
    }
  }
  return unused;
}

/** Lists the groups in `materialSlots`, and empties `groupSlots` for the next tile. */
function listByMaterial(scratch: Scratch, end: Group): void {
  const pass = scratch.tile.pass;
  for (let group = scratch.groups; group !== end; group = group.plus(1)) {
    const list = wordAt(scratch.materialSlots, hash(<i32>materialOf(pass, group.key).address, MATERIAL_SLOT_BITS));
    warmLine(pass.entities.modelView.plus(pass.visible.plus(group.key >> 1).entity).address);
    group.next = Group.at(load<usize>(list));
    store<usize>(list, group.address);
    store<usize>(group.slot, 0);
  }
}

/** For materials with nothing to interpolate. */
function fillSpans(scratch: Scratch, span: Span, color: v128, backdrop: bool): void {
  for (; span.exists; span = span.next) {
    for (let done = 0; done < span.length; done += 4) {
      const address = wordAt(scratch.tile.colors, span.pixel + done);
      const mask = i32x4.lt_s(ramp(), splatInt(span.length - done));
      v128.store(address, choose(mask, backdrop ? backdropAt(scratch, span.pixel + done) : color, v128.load(address)));
    }
  }
}

function packOpaque(rgba: v128): v128 {
  return v128.or(toBytes(quantize(rgba, 255)), splatInt(0xff000000));
}

function shadeFaces(scratch: Scratch, faces: u64, firstNumber: i32): void {
  for (; faces; faces &= faces - 1) {
    const number = firstNumber + <i32>ctz(faces);
    const span = Span.at(load<usize>(wordAt(scratch.faceSpans, number)));
    store<usize>(wordAt(scratch.faceSpans, number), 0);
    enterFace(scratch, faceOf(scratch.cache, number), span.pixel);
    addSpans(scratch, span);
  }
}

function shadeGroup(scratch: Scratch, group: Group): void {
  enterCluster(scratch, group.key);
  const batch = scratch.batch;
  if (!batch.varyings && !batch.reflection) {
    fillSpans(
      scratch,
      group.spans,
      packOpaque(batch.material.diffuse.vector),
      batch.material.shading === Shading.BACKDROP,
    );
    return;
  }

  // Short spans become dots; long ones are listed under their face.
  const dots = scratch.dots;
  const shortest = scratch.cache.visible.part.geometry.primitive === Primitive.TRIANGLES ? SHORTEST_SPAN : TILE + 1;
  // A packet of `pbr` is dear enough that a span's last few pixels had better share one with others. A run has them for nothing.
  const tailBits = batch.material.shading === Shading.PBR && !scratch.tile.pass.lighting.isCoarse ? 3 : 0;
  const longestCut = mayBeEven(batch.material, scratch.tile.pass) ? 7 : TILE;
  let dotCount = 0;
  let vertexGroups: u64 = 0;
  let lowFaces: u64 = 0;
  let highFaces: u64 = 0;
  for (let span = group.spans, next = span; span.exists; span = next) {
    next = span.next;
    vertexGroups |= groupsOf(faceOf(scratch.cache, span.face));
    if (span.length < shortest) {
      for (let done = 0; done < span.length; done += 4) {
        v128.store(wordAt(dots.pixels, dotCount + done), i32x4.add(splatInt(span.pixel + done), ramp()));
        v128.store(wordAt(dots.faces, dotCount + done), splatInt(span.face));
      }
      dotCount += span.length;
    } else {
      const tail = span.length > longestCut ? 0 : span.length & tailBits;
      span.length -= tail;
      v128.store(wordAt(dots.pixels, dotCount), i32x4.add(splatInt(span.pixel + span.length), ramp()));
      v128.store(wordAt(dots.faces, dotCount), splatInt(span.face));
      dotCount += tail;
      span.next = Span.at(load<usize>(wordAt(scratch.faceSpans, span.face)));
      store<usize>(wordAt(scratch.faceSpans, span.face), span.address);
      if (span.face < 64) lowFaces |= (<u64>1) << span.face;
      else highFaces |= (<u64>1) << (span.face - 64);
    }
  }

  prepareVertices(scratch, vertexGroups);
  shadeFaces(scratch, lowFaces, 0);
  shadeFaces(scratch, highFaces, 64);
  dots.count = dotCount;
  addDotsToBatch(scratch, dots, NO_FACE);
}

export function shadeSolids(scratch: Scratch): void {
  listByMaterial(scratch, groupSpans(scratch));
  for (let slot = 0; slot < 1 << MATERIAL_SLOT_BITS; slot++) {
    const list = wordAt(scratch.materialSlots, slot);
    for (let group = Group.at(load<usize>(list)); group.exists; group = group.next) {
      shadeGroup(scratch, group);
    }
    store<usize>(list, 0);
  }
}
