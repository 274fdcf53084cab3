// One memory limit covers all modules. Each module's allocator may use a number of bytes, its allowance, without
// calling JavaScript, and asks here for more when that runs out.

/** What the budget knows of one running module. */
export interface Account {
  /** The allowance ends here at the latest, so that `safety-net.ts` hears of growth even if there is no limit. */
  checkpoint: number;
  used(): number;
  reserved(): number;
  setAllowance(bytes: number): void;
}

const MAX_ALLOWANCE = 2 ** 32 - 1;
const MAX_CHECKPOINT_DISTANCE = 4 * 2 ** 20;
const CHECKPOINTS_IN_LIMIT = 32;
let accounts: readonly Account[] = [];
let limit = Infinity;

export function openAccount(account: Account): void {
  resetCheckpoint(account);
  accounts = [...accounts, account];
}

export function closeAccount(account: Account): void {
  accounts = accounts.filter((each) => each !== account);
}

export function setMemoryLimit(bytes: number): void {
  limit = bytes;
  resetCheckpoints();
}

export function memoryLimit(): number {
  return limit;
}

/** Moves the checkpoint ahead if `moreBytes` would pass it, and tells whether they would. */
export function passCheckpoint(account: Account, moreBytes: number): boolean {
  const wanted = account.used() + moreBytes;
  if (wanted <= account.checkpoint) return false;
  account.checkpoint = checkpointAfter(wanted);
  return true;
}

/** Puts each checkpoint a little ahead of what its module uses now. */
export function resetCheckpoints(): void {
  accounts.forEach(resetCheckpoint);
}

/** Hands what is left of the limit to `account`, up to its checkpoint, if that covers `moreBytes`. */
export function requestAllowance(account: Account, moreBytes: number): boolean {
  const left = limit - totalUsed();
  if (moreBytes > left) return false;
  accounts.forEach(resetAllowance);
  account.setAllowance(Math.min(account.used() + left, account.checkpoint));
  return true;
}

export function totalUsed(): number {
  return accounts.reduce((sum, account) => sum + account.used(), 0);
}

export function totalReserved(): number {
  return accounts.reduce((sum, account) => sum + account.reserved(), 0);
}

function checkpointAfter(bytes: number): number {
  return Math.min(bytes + Math.min(MAX_CHECKPOINT_DISTANCE, limit / CHECKPOINTS_IN_LIMIT), MAX_ALLOWANCE);
}

function resetCheckpoint(account: Account): void {
  account.checkpoint = checkpointAfter(account.used());
  resetAllowance(account);
}

function resetAllowance(account: Account): void {
  account.setAllowance(limit === Infinity ? account.checkpoint : 0);
}
