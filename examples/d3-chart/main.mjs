// Gives d3-shape a drawing context that writes an SVG path into a StringBuilder. It needs `npm install d3-shape`.
import { curveMonotoneX, line } from 'd3-shape';
import { StringBuilder } from 'wasm-collections';

/** The canvas methods that d3's lines, areas and curves call. Arcs and symbols need `arc` and `rect` too. */
class PathContext {
  constructor(builder, digits) {
    this.builder = builder;
    this.digits = digits;
  }

  moveTo(x, y) {
    this.point('M', x, y);
  }

  lineTo(x, y) {
    this.point('L', x, y);
  }

  bezierCurveTo(x1, y1, x2, y2, x, y) {
    this.point('C', x1, y1);
    this.point(',', x2, y2);
    this.point(',', x, y);
  }

  closePath() {
    this.builder.append('Z');
  }

  point(before, x, y) {
    this.builder.append(before).appendRounded(x, this.digits).append(',').appendRounded(y, this.digits);
  }
}

const points = Array.from({ length: 100_000 }, (_, i) => [
  i / 125,
  100 + 80 * Math.sin(i / 900) * Math.cos(i / 37),
]);
const curve = () => line().curve(curveMonotoneX).digits(2);

const path = new StringBuilder();
curve().context(new PathContext(path, 2))(points);
if (!path.equals(curve()(points))) throw new Error("The path differs from d3's own");

const svg = new StringBuilder().appendHtml`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 200">
<title>${'Signal & noise'}</title><path fill="none" stroke="teal" d="${path}"/></svg>\n`;
console.log(`${svg.slice(0, 160)}…`);
console.log(`${svg.length.toLocaleString('en')} characters, with the same path as d3's own`);
path.dispose();
svg.dispose();
