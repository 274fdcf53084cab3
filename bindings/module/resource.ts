import { type Release, unwatch, watch } from './safety-net.js';

// Registering with a FinalizationRegistry costs more than a small container's whole life. So a new resource waits in
// `young`, and is registered only if it is still alive when the current task ends or the list is full.
const MAX_YOUNG = 64;
const young: Resource[] = [];
let isPromotionQueued = false;

/** The base of every store: it owns a C struct until it is disposed of or collected. */
export abstract class Resource {
  /** The C struct; 0 when there is none. */
  address = 0;
  private release: Release | undefined = undefined;
  private isRegistered = false;

  dispose(): void {
    const { address } = this;
    if (address !== 0) this.letGo()?.(address);
  }

  /** Starts to use the struct at `address`. `release` frees it; without that, its owner is someone else. */
  hold(address: number, release: Release | undefined): void {
    this.address = address;
    this.release = release;
    if (!release) return;
    if (young.length === MAX_YOUNG) Resource.promote();
    young.push(this);
    if (!isPromotionQueued) Resource.queuePromotion();
  }

  /** Gives up the struct without freeing it, and returns the function that frees it. */
  letGo(): Release | undefined {
    this.address = 0;
    if (this.isRegistered) unwatch(this);
    else if (young[young.length - 1] === this) young.pop();
    this.isRegistered = false;
    return this.release;
  }

  private static queuePromotion(): void {
    Promise.resolve().then(() => {
      isPromotionQueued = false;
      Resource.promote();
    });
    // This goes last. Were the calls above to overflow the stack, the flag would otherwise stay set for good.
    isPromotionQueued = true;
  }

  private static promote(): void {
    for (const resource of young) {
      if (resource.address === 0 || resource.isRegistered || !resource.release) continue;
      watch(resource, resource.release, resource.address);
      resource.isRegistered = true;
    }
    young.length = 0;
  }
}
