// The module's exports: how a thread takes jobs from the board, and which kernel each job runs.
import { findLuma, smoothEdges } from './antialias';
import { fetchAdd, peek } from './atomic';
import { bin } from './bin';
import { clip } from './clip';
import { composeBranches, composeLeaves } from './compose';
import { cull, markWanted, sortFindings } from './cull';
import { bend } from './deform/bend';
import { boundBent } from './deform/bound';
import { poseFigures } from './deform/pose';
import { depth } from './depth/index';
import { downsample } from './downsample';
import {
  Bend,
  Board,
  Entities,
  Environment,
  Errand,
  Filter,
  Kernel,
  Mover,
  Openness,
  Painting,
  Pass,
  Redraw,
  Resampling,
  Scratch,
  Survey,
  Sweep,
} from './generated/layout';
import { blurEnvironment, foldEnvironment, gatherPatches } from './light/filter-environment';
import { findOpenness, findPoints, smoothOpenness } from './light/openness';
import { doubleLight, halveLight } from './light/pyramid';
import { mapTones } from './light/tone';
import { halveTexture } from './mipmaps';
import { chooseOccluders, drawOccluders, dropHidden, findHidden } from './occlusion';
import { boundMoved, moveVertices } from './programs/move-vertices';
import { paint } from './programs/paint';
import { runErrand } from './programs/stage';
import { sweepEntities } from './programs/sweep';
import { project } from './project';
import { findNeedless, findStale, signCasters, staleTile } from './redraw';
import { remember } from './remember';
import { drawShadowMap, shade, shadeGlass, surveyTile } from './shade/index';
import { wordAt } from './simd';
import { spin } from './spin';
import { view } from './view';

/** Milliseconds on a clock that all threads share. */
declare function now(): f64;

/** A worker keeps looking for this long, about a fifth of a millisecond, since waking it costs as much. */
const LOOKS_BEFORE_SLEEP = 200_000;

function runJob(kernel: Kernel, argument: usize, scratch: Scratch, job: i32): void {
  const entities = Entities.at(argument);
  const pass = Pass.at(argument);
  const filter = Filter.at(argument);
  const redraw = Redraw.at(argument);
  if (kernel === Kernel.REMEMBER) remember(entities, job);
  else if (kernel === Kernel.SPIN) spin(entities, job);
  else if (kernel === Kernel.COMPOSE_BRANCHES) composeBranches(entities, scratch);
  else if (kernel === Kernel.COMPOSE_LEAVES) composeLeaves(entities, scratch, job);
  else if (kernel === Kernel.POSE_FIGURES) poseFigures(argument, scratch, job);
  else if (kernel === Kernel.BEND) bend(Bend.at(argument).plus(job));
  else if (kernel === Kernel.BOUND_BENT) boundBent(Bend.at(argument).plus(job));
  else if (kernel === Kernel.VIEW) view(pass, job);
  else if (kernel === Kernel.MARK_WANTED) markWanted(pass, job);
  else if (kernel === Kernel.CULL) cull(pass, scratch, job);
  else if (kernel === Kernel.SORT) sortFindings(pass, scratch);
  else if (kernel === Kernel.CHOOSE_OCCLUDERS) chooseOccluders(pass);
  else if (kernel === Kernel.DRAW_OCCLUDERS) drawOccluders(pass, scratch, job);
  else if (kernel === Kernel.FIND_HIDDEN) findHidden(pass, scratch, job);
  else if (kernel === Kernel.DROP_HIDDEN) dropHidden(pass);
  else if (kernel === Kernel.CLIP) clip(pass, scratch, job);
  else if (kernel === Kernel.PROJECT) project(pass, scratch, job);
  else if (kernel === Kernel.BIN) bin(pass, scratch);
  else if (kernel === Kernel.DEPTH) depth(pass, scratch, job);
  else if (kernel === Kernel.SHADE) shade(pass, scratch, job, true, true);
  else if (kernel === Kernel.SHADE_SOLID) shade(pass, scratch, job, true, false);
  else if (kernel === Kernel.SHADE_LAYERS) shade(pass, scratch, job, false, true);
  else if (kernel === Kernel.SIGN_CASTERS) signCasters(redraw, job);
  else if (kernel === Kernel.FIND_STALE) findStale(redraw);
  else if (kernel === Kernel.FIND_NEEDLESS) findNeedless(redraw, job);
  else if (kernel === Kernel.SHADOW) drawShadowMap(redraw.pass, scratch, staleTile(redraw, job));
  else if (kernel === Kernel.SHADE_GLASS) shadeGlass(pass, scratch, job);
  else if (kernel === Kernel.MAP_TONES) mapTones(pass, scratch, job);
  else if (kernel === Kernel.FIND_LUMA) findLuma(filter, job);
  else if (kernel === Kernel.SMOOTH_EDGES) smoothEdges(filter, job);
  else if (kernel === Kernel.DOWNSAMPLE) downsample(filter, job);
  else if (kernel === Kernel.HALVE_TEXTURE) halveTexture(Resampling.at(argument), job);
  else if (kernel === Kernel.HALVE_LIGHT) halveLight(Resampling.at(argument), job);
  else if (kernel === Kernel.DOUBLE_LIGHT) doubleLight(Resampling.at(argument), job);
  else if (kernel === Kernel.FOLD_ENVIRONMENT) foldEnvironment(Environment.at(argument), scratch, job);
  else if (kernel === Kernel.GATHER_PATCHES) gatherPatches(Environment.at(argument), scratch);
  else if (kernel === Kernel.BLUR_ENVIRONMENT) blurEnvironment(Environment.at(argument), scratch, job);
  else if (kernel === Kernel.FIND_POINTS) findPoints(Openness.at(argument), job);
  else if (kernel === Kernel.FIND_OPENNESS) findOpenness(Openness.at(argument), scratch, job);
  else if (kernel === Kernel.SMOOTH_OPENNESS) smoothOpenness(Openness.at(argument), job);
  else if (kernel === Kernel.PAINT) paint(Painting.at(argument), scratch, job);
  else if (kernel === Kernel.SURVEY) surveyTile(Survey.at(argument), scratch, job);
  else if (kernel === Kernel.MOVE_VERTICES) moveVertices(Mover.at(argument), scratch, job);
  else if (kernel === Kernel.BOUND_MOVED) boundMoved(Mover.at(argument), job);
  else if (kernel === Kernel.RUN_STAGE) runErrand(Errand.at(argument), scratch, job);
  else sweepEntities(Sweep.at(argument), scratch, job);
}

function addTime(total: usize, ms: f64): void {
  store<f32>(total, load<f32>(total) + <f32>ms);
}

/** A thread plays its own hand first. So it mostly gets the same tile from each kernel, and finds it in its own cache. */
function takeJob(board: Board, thread: i32): i32 {
  let job = board.jobCount;
  for (let hand = thread % board.handCount; job >= board.jobCount; hand = (hand + 1) % board.handCount)
    job = hand + board.handCount * fetchAdd(board.hands.plus(hand).address, 1);
  return job;
}

/** Does jobs until none is left. */
export function work(board: Board, scratch: Scratch): void {
  while (fetchAdd(board.untaken.address, -1) > 0) {
    scratch.holdsJob = 1;
    if (board.traced && !scratch.busyFrom) scratch.busyFrom = now();
    const job = takeJob(board, scratch.thread);
    const from = board.jobTimes ? now() : 0;
    runJob(board.kernel, board.argument, scratch, job);
    if (board.jobTimes) addTime(wordAt(board.jobTimes, job), now() - from);
    if (board.traced) scratch.busyUntil = now();
    scratch.holdsJob = 0;
    fetchAdd(board.unfinished.address, -1);
  }
}

function awaitPosting(board: Board, seen: i32): void {
  for (let look = 0; look < LOOKS_BEFORE_SLEEP; look++) {
    if (peek(board.postings.address) !== seen) return;
  }
  fetchAdd(board.sleepers.address, 1);
  atomic.wait<i32>(board.postings.address, seen, -1);
  fetchAdd(board.sleepers.address, -1);
}

/** A worker's whole life. */
export function serve(board: Board, scratch: Scratch): void {
  while (true) {
    const seen = peek(board.postings.address);
    if (peek(scratch.dismissedAddress)) return;
    work(board, scratch);
    awaitPosting(board, seen);
  }
}

/** Tells the host that `serve` has trapped, so that it need not wait to find out. */
export function resign(scratch: Scratch): void {
  fetchAdd(scratch.crashedAddress, 1);
}
