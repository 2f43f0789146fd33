export const engines = new WeakSet<object>();

/** As `instanceof`, without importing the class: that would put all of the engine in a page's first script. */
export const isEngine = (value: unknown): boolean => engines.has(value as object);
