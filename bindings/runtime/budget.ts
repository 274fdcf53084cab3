// One memory limit covers all modules. Each may use up to its allowance, and asks here when that runs out.

export interface Account {
  used(): number;
  reserved(): number;
  setAllowance(bytes: number): void;
}

const MAX_ALLOWANCE = 2 ** 32 - 1;
let accounts: readonly Account[] = [];
let limit = Infinity;

export function openAccount(account: Account): void {
  resetAllowance(account);
  accounts = [...accounts, account];
}

export function closeAccount(account: Account): void {
  accounts = accounts.filter((each) => each !== account);
}

export function setMemoryLimit(bytes: number): void {
  limit = bytes;
  accounts.forEach(resetAllowance);
}

export function hasMemoryLimit(): boolean {
  return limit !== Infinity;
}

/** Hands all that is left of the limit to `account`, if that covers `moreBytes`. */
export function requestAllowance(account: Account, moreBytes: number): boolean {
  const left = limit - totalOf((each) => each.used());
  if (moreBytes > left) return false;
  accounts.forEach(resetAllowance);
  account.setAllowance(Math.min(account.used() + left, MAX_ALLOWANCE));
  return true;
}

export function totalOf(measure: (account: Account) => number): number {
  return accounts.reduce((sum, account) => sum + measure(account), 0);
}

function resetAllowance(account: Account): void {
  account.setAllowance(limit === Infinity ? MAX_ALLOWANCE : 0);
}
