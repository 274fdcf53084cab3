// Inside <svg>, <math>, <select> and <frameset>, a tag such as <title> or <style> may not start raw text.
// This follows the open elements just far enough to tell when a parser has surely left them.

/** The outermost such element and those inside it. Empty in ordinary HTML. */
export type OpenElements = readonly string[];

/** For a fragment that is nested in such an element of another template. The empty name matches no end tag. */
export const INSIDE_UNKNOWN: OpenElements = [''];

const ROOT = /^(svg|math|select|frameset)$/;
const FOREIGN_ROOT = /^(svg|math|)$/;
/** Elements of SVG and MathML whose children are HTML. */
const HOLDS_HTML = /^(foreignobject|desc|title|m[inos]|mtext|annotation-xml)$/;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export function afterStartTag(open: OpenElements, name: string, closesItself: boolean): OpenElements {
  if (open.length === 0 && !ROOT.test(name)) return open;
  const isForeign =
    FOREIGN_ROOT.test(name) || lastIndexOf(open, FOREIGN_ROOT) > lastIndexOf(open, HOLDS_HTML);
  return (isForeign ? closesItself : VOID.test(name)) ? open : [...open, name];
}

export function afterEndTag(open: OpenElements, name: string): OpenElements {
  const index = open.lastIndexOf(name);
  const holder = lastIndexOf(open, HOLDS_HTML);
  // An HTML element that is still open makes the parser ignore the end tags of the SVG around it.
  const isBlocked = holder >= index && holder < open.length - 1;
  return index < 0 || isBlocked ? open : open.slice(0, index);
}

function lastIndexOf(open: OpenElements, pattern: RegExp): number {
  let index = open.length - 1;
  while (index >= 0 && !pattern.test(open[index])) index--;
  return index;
}
