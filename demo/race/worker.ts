import { respond } from '../../bench/respond.js';

self.onmessage = ({ data }) => self.postMessage(respond(data));
