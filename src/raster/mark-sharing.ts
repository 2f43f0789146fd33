/** How a module names the memory that it imports: "memory", and the kind of import. Its flags follow. */
const MEMORY_IMPORT = [...new TextEncoder().encode('\x06memory\x02')];
const [UNSHARED, SHARED] = [1, 3];

/** Shared memory and the other kind take the same code, atomics included. Only a flag of the import differs. */
export function markSharing(module: Uint8Array, isShared: boolean): void {
  const name = module.findIndex((_, at) => MEMORY_IMPORT.every((byte, index) => module[at + index] === byte));
  module[name + MEMORY_IMPORT.length] = isShared ? SHARED : UNSHARED;
}
