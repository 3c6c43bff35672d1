import type { Credential } from "./credential.js";

/** The milliseconds for which a disconnect can go unnoticed. */
const MAX_AGE = 30_000;

interface Entry {
  credential: Promise<Credential>;
  /** Infinity while it loads. */
  until: number;
}

/** Holds tokens briefly, so that a loop of calls to a provider is not also a loop of calls to grantd. */
export class Cache {
  readonly #entries = new Map<string, Entry>();

  /** Returns a held credential unless its token is the rejected one. Callers share one load. */
  async get(key: string, rejected: string | undefined, load: () => Promise<Credential>): Promise<Credential> {
    for (let held; (held = this.#entries.get(key)) && held.until > Date.now(); ) {
      const credential = await held.credential;
      if (credential.accessToken !== rejected) return credential;
      if (this.#entries.get(key) === held) break; // otherwise another caller is replacing it
    }
    for (const [other, { until }] of this.#entries) {
      if (until <= Date.now()) this.#entries.delete(other);
    }
    const entry = { credential: load(), until: Infinity };
    this.#entries.set(key, entry);
    try {
      const credential = await entry.credential;
      const left = (credential.expiresAt?.getTime() ?? Infinity) - Date.now();
      entry.until = Date.now() + Math.min(MAX_AGE, left / 4);
      return credential;
    } catch (error) {
      entry.until = 0;
      throw error;
    }
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }
}
