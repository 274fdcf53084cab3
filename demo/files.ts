// Files that go into the page, and files that come out of it.
import { byId, counted, element, showStatus } from './dom.js';

const takers = new Map<string, (file: File) => void>();

/** Calls `take` with each file that is chosen in a section, or dropped on it. */
export function onFile(section: string, take: (file: File) => void): void {
  const input = byId<HTMLInputElement>(`${section}-file`);
  takers.set(section, take);
  byId(`${section}-choose`).onclick = () => input.click();
  input.onchange = () => {
    if (input.files?.length) take(input.files[0]);
    // Otherwise, choosing the same file after mending it would not count as a change.
    input.value = '';
  };
}

/** The whole page takes drops, since a browser would leave it for a file that misses the target. */
export function acceptDrops(): void {
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const { files } = event.dataTransfer;
      const [file] = files;
      const section = sectionFor(event.target as Node, file);
      for (const name of takers.keys()) {
        byId(`${name}-drop`).classList.toggle('dragging', type === 'dragover' && name === section);
      }
      if (type !== 'drop' || !file) return;
      byId(section).scrollIntoView();
      if (files.length === 1) takers.get(section)?.(file);
      else showStatus(section, counted(files.length, 'file'), 'None was read. Drop one at a time.', 'error');
    });
  }
}

/** The section under the pointer, if it takes files. Otherwise the one that suits the file's name. */
function sectionFor(target: Node, file: File | undefined): string {
  const under = [...takers.keys()].find((section) => byId(section).contains(target));
  return under ?? (/\.(nd)?jsonl?$/i.test(file?.name ?? '') ? 'export' : 'group');
}

export function withoutExtension(name: string): string {
  return name.replace(/\.\w+$/, '');
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(element('a', ''), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
