/** A table whose header cells that end in `>` are right-aligned. Nothing, if it has no rows. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [
    line(header.map((cell) => cell.replace(/>$/, ''))),
    line(header.map((cell) => (cell.endsWith('>') ? '---:' : '---'))),
    ...rows.map(line),
  ].join('\n');
}

/** A heading, an introduction and a body. Nothing, if the body is empty. */
export function section(title: string, introduction: string, body: string): string {
  return body && paragraphs([`## ${title}`, introduction, body]);
}

export function paragraphs(blocks: readonly string[]): string {
  return blocks.filter(Boolean).join('\n\n');
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}
