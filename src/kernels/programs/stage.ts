// Calling compiled programs.
import { Errand, Scratch, Stage } from '../generated/layout';
import { wordAt } from '../simd';

/** Compiles the bytes, and puts their function in this thread's table. Threads that do so for the same bytes share the code. */
declare function link(slot: i32, bytes: usize, length: i32): void;

/** Runs a stage over `count` packets, on what `scratch.call` says. Returns whether it did all of them. */
export function runStage(stage: Stage, scratch: Scratch, count: i32): bool {
  if (stage.fault) return false;
  const linked = wordAt(scratch.linked, stage.slot);
  if (load<i32>(linked) !== stage.serial) link(stage.slot, stage.bytes, stage.length);
  store<i32>(linked, stage.serial);
  scratch.call.inputs = stage.inputs;
  const workspace = stage.workspace + scratch.thread * stage.workspaceBytes;
  const fault = call_indirect<i32>(stage.slot, stage.pool, workspace, scratch.call.address, count);
  if (fault) stage.fault = fault;
  return !fault;
}

export function runErrand(errand: Errand, scratch: Scratch, job: i32): void {
  scratch.call.task = errand.address;
  scratch.call.job = errand.first + job;
  runStage(errand.stage, scratch, errand.count);
}
