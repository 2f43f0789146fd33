import { FrustaError } from '../../base/error.ts';
import type { Report } from './report.ts';
import { toCsv } from './to-csv.ts';
import { toHtml } from './to-html.ts';
import { toJson } from './to-json.ts';
import { toText } from './to-text.ts';
import { toTrace } from './to-trace.ts';

/** `text` is for a terminal, `html` a page that stands alone, and `trace` the JSON that Perfetto opens. */
export type ReportFormat = 'text' | 'json' | 'csv' | 'html' | 'trace';

const WRITERS: Record<ReportFormat, (report: Report) => string> = {
  text: toText,
  json: toJson,
  csv: toCsv,
  html: toHtml,
  trace: toTrace,
};

/** The text of a file that holds a report. */
export function writeReport(report: Report, format: ReportFormat): string {
  if (Object.hasOwn(WRITERS, format)) return WRITERS[format](report);
  throw new FrustaError(`cannot write ${JSON.stringify(format)}: the formats are ${Object.keys(WRITERS).join(', ')}`);
}
