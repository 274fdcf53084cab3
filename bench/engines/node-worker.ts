import type { Request } from '../race.js';
import { respond } from '../respond.js';

process.on('message', async (request: Request) => process.send?.(await respond(request)));
