import type { Request } from '../race.js';
import { respond } from '../respond.js';

process.on('message', (request: Request) => process.send?.(respond(request)));
