// Deflating some megabytes would hold up the page.
import { strToU8, zipSync } from 'fflate';

addEventListener('message', ({ data: texts }: MessageEvent<Record<string, string>>) => {
  postMessage(zipSync(Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, strToU8(text)]))));
});
