// Adds the README to the built demo as a page, with every file and folder that its links lead to.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import escapeHtml from 'escape-html';
import { Marked, type Tokens } from 'marked';
import type { Plugin } from 'vite';
import { fromRoot } from '../bench/paths.js';

const STYLE_SHEETS = ['demo/styles/page.css', 'demo/styles/manual.css'];
const NOT_LISTED = /^(\.|node_modules$|out$|build$)/;

/** Notes that the page links to `target`, and gives the address to use for it. */
type Link = (target: string) => string;

export function manual(): Plugin {
  return {
    name: 'manual',
    generateBundle() {
      for (const [name, source] of manualFiles()) {
        this.emitFile({ type: 'asset', fileName: `manual/${name}`, source });
      }
    },
  };
}

/** The page of `docs/rows.md` is `docs/rows.md.html`. */
export function manualFiles(): Map<string, string> {
  const files = new Map([['style.css', STYLE_SHEETS.map(read).join('\n')]]);
  const paths = new Set(['README.md', 'LICENSE']);
  for (const path of paths) {
    const folder = posix.dirname(path);
    const link: Link = (target) => {
      if (/^(#|\w+:)/.test(target)) return target;
      const [file, fragment] = target.split('#');
      const linked = posix.join(folder, file).replace(/\/$/, '');
      paths.add(linked);
      return `${posix.relative(folder, linked)}.html${fragment ? `#${fragment}` : ''}`;
    };
    files.set(`${path}.html`, page(path, contentOf(path, link)));
  }
  return files;
}

function contentOf(path: string, link: Link): string {
  if (path.endsWith('.md')) return fromMarkdown(read(path), link);
  const title = `<h1>${escapeHtml(path)}</h1>`;
  if (statSync(fromRoot(path)).isFile()) return `${title}<pre><code>${escapeHtml(read(path))}</code></pre>`;
  const items = readdirSync(fromRoot(path))
    .filter((name) => !NOT_LISTED.test(name))
    .map(
      (name) =>
        `<li><a href="${escapeHtml(link(`${posix.basename(path)}/${name}`))}">${escapeHtml(name)}</a></li>`,
    );
  return `${title}<ul>${items.join('')}</ul>`;
}

function fromMarkdown(markdown: string, link: Link): string {
  return new Marked({
    walkTokens(token) {
      if (token.type === 'link') token.href = link(token.href);
    },
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      table(table) {
        return tableOf(table, ({ tokens }) => this.parser.parseInline(tokens));
      },
    },
  }).parse(markdown) as string;
}

/** Each cell carries its column's heading, which a phone shows beside it in place of the row of headings. */
function tableOf({ header, rows }: Tokens.Table, htmlOf: (cell: Tokens.TableCell) => string): string {
  const alignment = ({ align }: Tokens.TableCell): string => (align ? ` align="${align}"` : '');
  const headings = header.map((cell) => `<th${alignment(cell)}>${htmlOf(cell)}</th>`);
  const labels = header.map(({ text }) => escapeHtml(text.replace(/[`*]/g, '')));
  const lines = rows.map((row) =>
    row.map(
      (cell, i) =>
        `<td${alignment(cell)} data-label="${labels[i]}">${cell.text && `<span>${htmlOf(cell)}</span>`}</td>`,
    ),
  );
  const tableRow = (cells: string[]): string => `<tr>${cells.join('')}</tr>\n`;
  return `<table><thead>${tableRow(headings)}</thead><tbody>${lines.map(tableRow).join('')}</tbody></table>\n`;
}

/** The same as on GitHub, which the links in the docs are written for. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

function page(path: string, content: string): string {
  const top = '../'.repeat(path.split('/').length - 1);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(path)} · wasm-collections</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}style.css">
<nav><a href="${top}../index.html">Demo</a> <a href="${top}README.md.html">README</a> <a href="${top}docs/README.md.html">Manual</a></nav>
<main>${content}</main>
</html>
`;
}

function read(path: string): string {
  return readFileSync(fromRoot(path), 'utf8');
}
