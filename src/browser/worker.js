// A worker's whole script. It imports nothing, so that any bundler can serve it as it is.
self.onmessage = ({ data: { module, memory, board, scratch, slots, lock } }) => {
  const now = () => performance.timeOrigin + performance.now();
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: slots });
  const link = (slot, bytes, length) => {
    const program = new WebAssembly.Module(new Uint8Array(memory.buffer, bytes >>> 0, length).slice());
    table.set(slot, new WebAssembly.Instance(program, imports).exports.run);
  };
  const imports = { env: { memory, table }, index: { now }, stage: { link } };
  const { serve, resign } = new WebAssembly.Instance(module, imports).exports;
  const live = (holdsLock) => {
    self.postMessage(holdsLock);
    try {
      serve(board, scratch);
    } catch {
      resign(scratch);
    }
  };
  // Where storage is blocked, so are locks.
  navigator.locks.request(lock, () => live(true)).catch(() => live(false));
};
