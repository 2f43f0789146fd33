export const isProgramFile = (name: string): boolean => /\.(glsl|frag)$/i.test(name);
