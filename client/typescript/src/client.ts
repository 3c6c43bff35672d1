import { Cache } from "./cache.js";
import { readConnection, readCredential } from "./credential.js";
import type { Connection, Credential, Reply, Source } from "./credential.js";
import { authorizedFetch } from "./direct.js";
import { errorFrom, GrantdError, noAnswer } from "./errors.js";
import { adapt } from "./google.js";

/** Where grantd is, and who is asking. */
export interface Config {
  /** grantd's base URL, with its path prefix if it has one. */
  url: string;
  /** An API key or a JWT, or a function that returns one for each request. */
  key: string | (() => string | Promise<string>);
  /** The org's slug; only a service key needs it. */
  org?: string;
  /** The person whose own connections to use. The key needs `personal`. */
  user?: string;
  /** The default is longer than the server takes over a refresh and an action together. */
  timeoutMs?: number;
}

/** What a step asks of a token. */
export interface Need {
  /** Has the token refreshed first if fewer seconds are left. */
  minTtl?: number;
  /** All must have been granted, or the error is missing_scopes. */
  scopes?: string[];
}

/** A proxied request. `host` picks another of the provider's hosts. */
export type ProxyInit = Omit<RequestInit, "redirect"> & { host?: string };

/** Talks to one grantd. It is best shared, since it holds tokens for up to 30 seconds. */
export class Client {
  readonly #config: Config;
  #cache = new Cache();

  constructor(config: Config) {
    const url = config.url.trim().replace(/\/+$/, "");
    if (!/^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/.test(url) || !URL.canParse(url)) {
      throw new TypeError("grantd's URL (GRANTD_URL) must be its base URL, such as https://grantd.example.com.");
    }
    if (typeof config.key !== "function") bearer(config.key);
    const { org, user } = config;
    this.#config = {
      ...config,
      url,
      org: org === undefined ? org : required("org", org),
      user: user === undefined ? user : required("user", user),
    };
  }

  /** Reads GRANTD_URL, GRANTD_KEY (or the file that GRANTD_KEY_FILE names), GRANTD_ORG and GRANTD_USER. */
  static fromEnv(env: Record<string, string | undefined> = process.env): Client {
    const read = (name: string) => env[`GRANTD_${name}`]?.trim() || undefined;
    const [key, file] = [read("KEY"), read("KEY_FILE")];
    if (key && file) throw new TypeError("GRANTD_KEY and GRANTD_KEY_FILE are both set; keep one.");
    return new Client({ url: read("URL") ?? "", key: file ? () => readKey(file) : (key ?? ""), org: read("ORG"), user: read("USER") });
  }

  /** Returns a client that acts in another org, for a service key. */
  forOrg(slug: string): Client {
    return this.#with({ org: required("org", slug) });
  }

  /** Returns a client for one person's own connections, and no others. */
  forUser(user: string): Client {
    return this.#with({ user: required("user", user) });
  }

  /** Fetches a credential. It asks the server each time. */
  async get(name: string, { minTtl = 0, scopes = [] }: Need = {}): Promise<Credential> {
    const query = new URLSearchParams();
    for (const scope of scopes) query.append("scope", scope);
    if (minTtl > 0) query.set("min_ttl", String(Math.ceil(Math.min(minTtl, 2 ** 31 - 1))));
    return this.#ask("GET", `${this.#route(name)}?${query.toString()}`, undefined, readCredential);
  }

  /** Reports a token that the provider rejected, and returns another. With none, it refreshes regardless. */
  async refresh(name: string, rejectedToken?: string): Promise<Credential> {
    try {
      return await this.#refresh(name, rejectedToken);
    } finally {
      this.#cache.forget(this.#cacheKey(name));
    }
  }

  /** Asks the provider now whether a connection works. It throws what a fetch would. */
  async check(name: string): Promise<Connection> {
    return this.#ask("POST", `${this.#route(name)}/check`, undefined, readConnection);
  }

  /** Runs an action, such as "sheets.append", and returns its result. It never repeats a request. */
  async call<Output = Record<string, unknown>>(name: string, action: string, input: object = {}): Promise<Output> {
    const url = `${this.#route(name)}/actions/${segment(action, "an action, such as sheets.read")}`;
    return this.#ask("POST", url, input, (output) => output as Output, true);
  }

  /** Calls the provider's API through grantd. It throws grantd's errors, and returns the provider's. */
  async proxy(name: string, path: string, { host, ...init }: ProxyInit = {}): Promise<Response> {
    const prefix = `${this.#route(name)}/proxy`;
    if (path.startsWith(`${prefix}/`) || path.startsWith(`${prefix}?`)) path = path.slice(prefix.length); // a link that grantd rewrote
    // fetch would resolve a .. into another of grantd's routes, after dropping tabs and line breaks.
    path = path.replace(/[#\s]/g, encodeURIComponent).replace(/\p{Cc}/gu, encodeURIComponent);
    if (/^https?:\/\//.test(path) || /(^|[/\\])(\.|%2e){2}($|[/\\])/i.test(path.split("?")[0] ?? "")) {
      throw new GrantdError({ code: "invalid_request", detail: "Give the path that follows the provider's base URL, with no .. in it." });
    }
    const headers = new Headers(init.headers);
    if (host) headers.set("Grantd-Host", host);
    const writes = !/^(GET|HEAD)$/i.test(init.method ?? "GET");
    const response = await this.#send(prefix + (/^($|[/?])/.test(path) ? path : `/${path}`), { ...init, headers }, writes);
    if (response.headers.has("Grantd-Error")) throw errorFrom(response, await response.json().catch(() => undefined), writes);
    return response;
  }

  /**
   * Returns a fetch that calls the provider's API directly. A URL that starts with / is added to its base URL.
   *
   * The credential goes only to the provider's hosts. After a 401 the token is reported, and the
   * request sent once more with the new one, unless its body is a stream.
   */
  fetcher(name: string): typeof fetch {
    return authorizedFetch(this.#source(name));
  }

  /** Returns the `auth` for Google's own libraries. Pass their OAuth2 class, such as `google.auth.OAuth2`. */
  googleAuth<T extends object>(name: string, OAuth2: new () => T): T {
    return adapt(new OAuth2(), this.#source(name));
  }

  #with(change: Partial<Config>): Client {
    const other = new Client({ ...this.#config, ...change });
    other.#cache = this.#cache;
    return other;
  }

  #source(name: string): Source {
    return (rejected) => this.#cache.get(this.#cacheKey(name), rejected, () => (rejected ? this.#refresh(name, rejected) : this.get(name)));
  }

  #cacheKey(name: string): string {
    return JSON.stringify([this.#config.org, this.#config.user, name]);
  }

  async #refresh(name: string, rejected?: string): Promise<Credential> {
    return this.#ask("POST", `${this.#route(name)}/refresh`, { rejected_token: rejected }, readCredential);
  }

  #route(name: string): string {
    return `${this.#config.url}/v1/credentials/${segment(name, "a credential, such as acme_token")}`;
  }

  async #ask<T>(method: string, url: string, input: object | undefined, read: (reply: Reply) => T, writes = false): Promise<T> {
    const signal = AbortSignal.timeout(this.#config.timeoutMs ?? 150_000);
    const content = input && { body: JSON.stringify(input), headers: { "Content-Type": "application/json" } };
    const response = await this.#send(url, { method, signal, ...content }, writes);
    let body: unknown;
    try {
      body = await response.json();
      if (response.status === 200) return read(body as Reply);
    } catch {
      // It is not grantd's reply, as errorFrom will say.
    }
    throw errorFrom(response, body, writes);
  }

  async #send(url: string, init: RequestInit, writes: boolean): Promise<Response> {
    const { key, org, user } = this.#config;
    const headers = new Headers(init.headers);
    headers.set("Authorization", bearer(typeof key === "function" ? await key() : key));
    // A header that was passed on from elsewhere must not choose whose connection is used.
    for (const [name, value] of Object.entries({ "Grantd-Org": org, "Grantd-User": user })) {
      headers.delete(name);
      if (value) headers.set(name, String.fromCharCode(...new TextEncoder().encode(value)));
    }
    // Made first, so that a mistake in init is not reported as a lack of reply. No redirect may take the key elsewhere.
    const request = new Request(url, { ...init, headers, redirect: "manual" });
    try {
      return await fetch(request, { signal: init.signal });
    } catch (error) {
      throw noAnswer(this.#config.url, error, writes);
    }
  }
}

function bearer(key: string | undefined): string {
  if (!key || !/^\s*[!-~]+\s*$/.test(key)) {
    throw new TypeError("grantd's key (GRANTD_KEY) must be one API key, from the API keys page or `grantd key create`.");
  }
  return `Bearer ${key.trim()}`;
}

/** Refuses an empty value, which the server would take for none: the shared connection, in place of a person's. */
function required(what: string, value: string | undefined): string {
  if (!value?.trim()) throw new TypeError(`The ${what} cannot be empty.`);
  return value.trim();
}

function segment(text: string, what: string): string {
  if (/^\.*$/.test(text)) throw new GrantdError({ code: "invalid_request", detail: `Give the name of ${what}.` }); // it would name another route
  return encodeURIComponent(text);
}

async function readKey(file: string): Promise<string> {
  const { readFile } = await import("node:fs/promises");
  return readFile(file, "utf8").catch((error: unknown) => {
    // Without the path, which may be a key in the wrong variable.
    throw new TypeError(`GRANTD_KEY_FILE must name a file that holds the key: ${String((error as { code?: string }).code)}.`);
  });
}
