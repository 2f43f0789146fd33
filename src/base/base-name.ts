/** A path's last part, under either kind of slash. */
export const baseName = (path: string): string => path.replace(/^.*[/\\]/s, '');
