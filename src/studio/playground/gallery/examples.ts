import { readLibraryFile } from '../host/library.ts';
import type { Project } from '../project/project.ts';

export interface Example {
  /** What `?playground=` calls it. */
  name: string;
  description: string;
  project: Project;
}

export interface ExampleGroup {
  title: string;
  examples: Example[];
}

/** They come as data. If the playground imported the scenes, the viewer's code would be split into many small files. */
export const loadExamples = async (): Promise<ExampleGroup[]> => JSON.parse(await readLibraryFile('examples.json'));
