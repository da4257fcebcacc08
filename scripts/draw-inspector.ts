// `npm run picture` opens the real inspector in a pseudo-terminal, and draws its screen as docs/inspector.svg.
import { writeFileSync } from 'node:fs';
import type { IBufferCell, IBufferLine } from '@xterm/headless';
import { PseudoTerminal } from './terminal.ts';

const [COLUMNS, ROWS] = [100, 24];
const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [8.4, 18, 16];
const PALETTE = new Map([
  [1, '#ff7b72'],
  [2, '#5fd37c'],
  [3, '#e3b341'],
  [6, '#79c0ff'],
]);

function styleOf(cell: IBufferCell): string {
  const fill = cell.isFgDefault() ? undefined : PALETTE.get(cell.getFgColor());
  const color = fill ?? (cell.isDim() ? '#8b949e' : '#e6edf3');
  return `fill="${color}"${cell.isBold() ? ' font-weight="bold"' : ''}`;
}

/** Each word is put at its own column, since the reader's font may lack the lines of the tree. */
function drawLine(line: IBufferLine | undefined, row: number): string {
  const runs: { column: number; text: string; style: string }[] = [];
  for (let column = 0; column < COLUMNS; column++) {
    const cell = line?.getCell(column);
    const [text, last] = [cell?.getChars().trim(), runs.at(-1)];
    if (!cell || !text) continue;
    if (last?.style === styleOf(cell) && last.column + last.text.length === column) last.text += text;
    else runs.push({ column, text, style: styleOf(cell) });
  }
  const spans = runs.map(({ column, text, style }) => {
    const place = `x="${(MARGIN + column * CELL_WIDTH).toFixed(1)}" textLength="${(text.length * CELL_WIDTH).toFixed(1)}"`;
    return `<tspan ${place} ${style}>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</tspan>`;
  });
  return spans.length > 0 ? `<text y="${MARGIN + (row + 0.75) * CELL_HEIGHT}">${spans.join('')}</text>\n` : '';
}

function drawScreen({ screen }: PseudoTerminal): string {
  const [width, height] = [COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN];
  const lines = Array.from({ length: ROWS }, (_, row) => drawLine(screen.buffer.active.getLine(row), row));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14">
<title>The inspector, open on the likeliest cause of a failing goal</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
${lines.join('')}</svg>
`;
}

const terminal = new PseudoTerminal('tests/explain/faults/web-json-body.rs');
try {
  await terminal.shows(/\?-$/);
  terminal.resize(COLUMNS, ROWS);
  terminal.type(':why 1\r');
  await terminal.shows(/q back/);
  writeFileSync('docs/inspector.svg', drawScreen(terminal));
} finally {
  await terminal.close();
}
