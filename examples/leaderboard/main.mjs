// A leaderboard for each level of a game. One tree holds them all: by level, then best score first, then by name.
import assert from 'node:assert/strict';
import { HashMap, TreeSet } from 'wasm-collections';

class Leaderboards {
  ranking = new TreeSet(['u32', 'f64 desc', 'string']);
  bestScores = new HashMap(['u32', 'string'], 'f64');

  /** Keeps the score if it is the player's best on that level. */
  submit({ level, player, score }) {
    const best = this.bestScores.get([level, player]);
    if (best !== undefined) {
      if (best >= score) return;
      this.ranking.delete([level, best, player]);
    }
    this.bestScores.set([level, player], score);
    this.ranking.add([level, score, player]);
  }

  /** The first `count` players of a level. The bound `[level]` stands for all keys that start with it. */
  leaders(level, count) {
    const leaders = [];
    for (const [, score, player] of this.ranking.range({ gte: [level], lte: [level] })) {
      if (leaders.length === count) break;
      leaders.push({ player, score });
    }
    return leaders;
  }

  /** The player's place, counted from 1. Equal scores share a place. */
  placeOf(level, player) {
    const score = this.bestScores.get([level, player]);
    if (score === undefined) return undefined;
    return this.ranking.rank([level, score]) - this.ranking.rank([level]) + 1;
  }

  dispose() {
    this.ranking.dispose();
    this.bestScores.dispose();
  }
}

/** One level's whole leaderboard, by a plain Map and a sort. */
function plainLeaders(games, level) {
  const best = new Map();
  for (const { player, score } of games.filter((game) => game.level === level)) {
    best.set(player, Math.max(score, best.get(player) ?? score));
  }
  return Array.from(best, ([player, score]) => ({ player, score })).sort(
    (left, right) => right.score - left.score || (left.player < right.player ? -1 : 1),
  );
}

function randomGames(count, levels) {
  let state = 1;
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
  return Array.from({ length: count }, () => ({
    level: 1 + below(levels),
    player: `player${below(5000)}`,
    score: below(20_000) / 2,
  }));
}

const LEVELS = 3;
const games = randomGames(50_000, LEVELS);
const boards = new Leaderboards();
for (const game of games) boards.submit(game);

for (let level = 1; level <= LEVELS; level++) {
  const expected = plainLeaders(games, level);
  assert.deepEqual(boards.leaders(level, Infinity), expected);
  const { player, score } = expected[expected.length >> 1];
  const place = boards.placeOf(level, player);
  assert.equal(place, expected.findIndex((entry) => entry.score === score) + 1);

  const podium = boards.leaders(level, 3).map((leader) => `${leader.player} (${leader.score})`);
  console.log(`Level ${level}: ${podium.join(', ')}; ${player} is in place ${place} of ${expected.length}`);
}
boards.dispose();
