import { respond } from '../respond.js';

Object.assign(globalThis, { respond });
