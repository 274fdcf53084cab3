import { carryOut } from './jobs.js';

self.onmessage = async ({ data }) => {
  self.postMessage(await carryOut(data).catch((error: Error) => new Error(error.message)));
};
