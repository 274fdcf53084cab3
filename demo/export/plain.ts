import { inChunks } from '../../bench/workloads/rows-peers.js';
import type { Column, Row } from './read-rows.js';

const FORMULA = /^(?!-\d+(\.\d+)?$)\0*[=+\-@\t\r\n＝＋－＠]/;

// Looks for " , CR and LF. A loop is faster than a regular expression.
function needsQuotes(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const c = text.charCodeAt(i);
    if (c < 45 && (c === 34 || c === 44 || c === 13 || c === 10)) return true;
  }
  return false;
}

function cell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'object') return cell(JSON.stringify(value));
  if (typeof value !== 'string') return `${value}`;
  // Most text starts with a letter, and can skip the test.
  const first = value.charCodeAt(0);
  if ((first < 65 || first > 0xff00) && FORMULA.test(value)) {
    return `"'${value.replaceAll('"', '""')}"`;
  }
  return needsQuotes(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

// Readers skip an empty line, and PostgreSQL stops at `\.`.
function ended(line: string): string {
  return line === '' || line === '\\.' ? `"${line}"\n` : `${line}\n`;
}

export function toCsv(rows: Row[], columns: Column[]) {
  const keys = columns.map(({ key }) => key);
  const header = `\ufeff${ended(columns.map((column) => cell(column.header)).join(','))}`;
  // Encodes every 32 KB, which is faster than one long string.
  return inChunks(header, rows, (row) => {
    let line = cell(row[keys[0]]);
    for (let i = 1; i < keys.length; i++) {
      line += `,${cell(row[keys[i]])}`;
    }
    return ended(line);
  });
}
