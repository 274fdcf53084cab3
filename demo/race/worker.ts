import { respond } from '../../bench/respond.js';

self.onmessage = async ({ data }) => self.postMessage(await respond(data));
