// A page from a layout and components. Each is a plain function, and every value in it is escaped.
import { html, raw, StringBuilder } from 'wasm-collections';

const STYLE = 'body { font-family: system-ui } li > small { color: gray }';

const Layout = ({ title, data }, content) => html`<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title><style>${raw(STYLE)}</style></head>
<body>
<h1>${title}</h1>
${content}
<script type="application/json" id="data">${JsonInScript(data)}</script>
</body>
</html>`;

function JsonInScript(value) {
  const json = new StringBuilder().appendJson(value, { inScript: true });
  const text = json.toString();
  json.dispose();
  return raw(text);
}

const Tag = (name) => html` <a href="/tags/${encodeURIComponent(name)}">#${name}</a>`;

const Task = ({ title, isDone, due, tags }) => html`
  <li><input type="checkbox" ?checked=${isDone}> ${title}${due ? html` <small>by ${due}</small>` : null}${tags.map(Tag)}</li>`;

const TaskList = (tasks) =>
  tasks.length === 0 ? html`<p>Nothing to do.</p>` : html`<ul>${tasks.map(Task)}\n</ul>`;

const tasks = [
  { title: 'Buy salt & pepper', isDone: true, due: null, tags: ['food'] },
  { title: '</script><script>alert(1)</script>', isDone: false, due: 'Friday', tags: ['r&d', 'urgent'] },
];

// To get bytes for a socket and make no string, pass the fragment to a builder's appendHtml.
const page = String(Layout({ title: "Ada's tasks", data: tasks }, TaskList(tasks)));
console.log(page);
if (page.split('<script').length !== 2) throw new Error('A value became a script');
