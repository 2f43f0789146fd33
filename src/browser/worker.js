// A worker's whole script. It imports nothing, so that any bundler can serve it as it is.
self.onmessage = ({ data: { module, memory, board, scratch, lock } }) => {
  const now = () => performance.timeOrigin + performance.now();
  const { serve, resign } = new WebAssembly.Instance(module, { env: { memory }, index: { now } }).exports;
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
