import type { Figure, Findings, Table } from './results.ts';

/** Three significant digits, or all the whole ones, and no more than three decimals. */
export function formatNumber(value: number): string {
  const rounded = Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3));
  return (rounded || 0).toLocaleString('en-US');
}

const figureRow = ({ measure, value, unit = '×' }: Figure): string[] => [
  measure,
  value === null ? 'not measured' : formatNumber(value) + unit,
];

function contestTable({ peer, duels }: NonNullable<Findings['contest']>): Table {
  return {
    title: `Against ${peer}`,
    columns: ['Scene', 'Frusta, ms', 'Peer, ms', 'Times as fast', 'Picture that differs, %'],
    rows: duels.map(({ scene, frustaMs, peerMs, ratio, unlike }) =>
      ratio === null ? [scene, frustaMs, 'void', 'void', 100 * unlike] : [scene, frustaMs, peerMs, ratio, 100 * unlike],
    ),
  };
}

function tableText({ title, columns, rows }: Table): string {
  const cell = (value: string | number): string =>
    typeof value === 'number' ? formatNumber(value) : value.replaceAll('|', '\\|');
  const rule = columns.map((_, column) => (rows.some((row) => typeof row[column] === 'number') ? '---:' : '---'));
  const lines = [columns, rule, ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`);
  return `### ${title}\n\n${lines.join('\n')}`;
}

/** All the sections' figures in one table, and then each one's details. */
export function toMarkdown(sections: readonly Findings[]): string {
  const rows = sections.flatMap(({ figures }) => figures.map(figureRow));
  const summary = { title: 'Summary', columns: ['Measure', 'Measured'], rows };
  const details = sections.flatMap(({ contest, tables = [], notes = [] }) => [
    ...[...(contest ? [contestTable(contest)] : []), ...tables].map(tableText),
    ...notes,
  ]);
  return [tableText(summary), ...details].join('\n\n');
}
