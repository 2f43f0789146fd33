// The path tracer: a module of its own, which the main kernels link and call as they do a compiled program.
import { wordAt } from '../simd';
import { develop } from './develop';
import { chooseBeams, weighLatitude } from './environment';
import { expose } from './expose';
import { boundFacets, boundInstances, placeSome } from './facets';
import { Block, Call, Desk, Errand, Routine, Scratch, Still } from './generated/layout';
import { grow } from './grow';
import { chooseSparks, findHousing, measureGlow } from './sources';

/** Sets the thread's memory up as the shading kernels and the materials' stages expect it. */
function sitDown(desk: Desk, call: Call): void {
  // A record at address 0 gives each field's offset.
  const scratch = Scratch.at(call.address - Scratch.NONE.call.address);
  desk.scratch = scratch;
  desk.still = Still.at(Errand.at(call.task).subject);
  scratch.tile.pass = desk.still.pass;
  call.task = desk.address;
  call.batch = scratch.batch;
  call.tile = scratch.tile;
  call.neighbours = scratch.neighbours;
}

export function run(_pool: usize, desk: Desk, call: Call, routine: Routine): i32 {
  sitDown(desk, call);
  const still = desk.still;
  const job = call.job;
  if (routine === Routine.PLACE) placeSome(still, job);
  else if (routine === Routine.BOUND_INSTANCES) boundInstances(still, job);
  else if (routine === Routine.BOUND_FACETS) boundFacets(desk, still.pieces.plus(job));
  else if (routine === Routine.MEASURE_GLOW) measureGlow(desk, still.pieces.plus(job));
  else if (routine === Routine.GROW) grow(desk, job);
  else if (routine === Routine.WEIGH_LATITUDE) weighLatitude(desk, job);
  else if (routine === Routine.CHOOSE_BEAMS) chooseBeams(desk, job);
  else if (routine === Routine.FIND_HOUSING) findHousing(desk, job);
  else if (routine === Routine.CHOOSE_SPARKS) chooseSparks(desk);
  else if (routine === Routine.EXPOSE) expose(desk, Block.at(load<usize>(wordAt(still.film.chosen, job))));
  else develop(desk, job);
  return 0;
}
