// The order of the test files.
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Short files that take long. A clean clone goes by size, and would end on one of them with the other cores idle. */
const SLOW = /\/test\/(package|same-pixels|games|lab|studio)\//;

export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number => Number(SLOW.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
}
