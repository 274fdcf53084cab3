// Gives each workload the source text of its sides, so that the page shows the very code that it times.
import type { Plugin } from 'vite';
import { Excerpts, type Side } from './excerpts.js';

export interface WithSources {
  /** `file` is the name of the workload's file, without its extension. */
  readonly sources: Readonly<Record<Side | 'file', string>>;
}

export function workloadSources(): Plugin {
  return {
    name: 'workload-sources',
    enforce: 'pre',
    transform(code, id) {
      const [, file] = /\/bench\/workloads\/([\w-]+)\.ts$/.exec(id) ?? [];
      return file ? { code: withSources(code, file), map: null } : null;
    },
  };
}

function withSources(code: string, file: string): string {
  const excerpts = new Excerpts(code);
  return excerpts.workloads.reduceRight((text, workload) => {
    const sources = { file, ours: excerpts.of(workload, 'ours'), peers: excerpts.of(workload, 'peers') };
    return `${text.slice(0, workload.start)}{ sources: ${JSON.stringify(sources)},${text.slice(workload.start + 1)}`;
  }, code);
}
