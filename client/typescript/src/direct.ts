import { allows, type Credential, type Source } from "./credential.js";
import { GrantdError } from "./errors.js";

const MAX_REDIRECTS = 10;

/** One request to a provider, before the credential is added. */
export interface Outgoing {
  url: URL;
  method: string;
  headers: Headers;
  body: unknown;
}

/** What follow needs of an HTTP library. */
export interface Transport<R> {
  send(request: Outgoing): Promise<R>;
  read(reply: R): { status: number; location: string | null };
  discard(reply: R): Promise<void> | void;
  followRedirects: boolean;
}

/**
 * Sends a request with the credential attached, and once more after a 401.
 * It follows redirects itself, so that each host gets only what is meant for it.
 */
export async function follow<R>(source: Source, request: Outgoing, transport: Transport<R>): Promise<R> {
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const credential = await source();
    let reply = await transport.send(attach(request, credential));
    if (transport.read(reply).status === 401 && allows(credential, request.url)) {
      const renewing = source(credential.accessToken);
      if (isStream(request.body)) {
        await renewing;
        return reply; // the body is spent, but the next request has the new token
      }
      const [renewed] = await Promise.all([renewing, transport.discard(reply)]);
      reply = await transport.send(attach(request, renewed));
    }
    const { status, location } = transport.read(reply);
    const isRedirect = transport.followRedirects && location && [301, 302, 303, 307, 308].includes(status);
    const next = isRedirect && redirected(request, status, new URL(location, request.url));
    if (!next || isStream(next.body) || !/^https?:$/.test(next.url.protocol)) return reply;
    await transport.discard(reply);
    request = next;
  }
  throw new GrantdError({ detail: `Stopped after ${MAX_REDIRECTS} redirects.` });
}

function isStream(body: unknown): boolean {
  return typeof body === "object" && body !== null && (Symbol.asyncIterator in body || "pipe" in body || "getReader" in body);
}

function attach(request: Outgoing, credential: Credential): Outgoing {
  if (!allows(credential, request.url)) return request;
  const url = new URL(request.url);
  const headers = new Headers(request.headers);
  for (const [name, value] of Object.entries(credential.headers)) headers.set(name, value);
  // Not searchParams.set, which would escape the rest of the query afresh.
  const kept = url.search.slice(1).split("&").filter((pair) => {
    const [name = ""] = new URLSearchParams(pair).keys();
    return !Object.hasOwn(credential.params, name);
  });
  url.search = [...kept, new URLSearchParams(credential.params).toString()].filter(Boolean).join("&");
  return { ...request, url, headers };
}

function redirected(before: Outgoing, status: number, url: URL): Outgoing {
  const after = { ...before, url, headers: new Headers(before.headers) };
  const dropped = url.origin === before.url.origin ? [] : ["Authorization", "Cookie", "Host"];
  if ((status === 303 && before.method !== "HEAD") || (status < 303 && before.method === "POST")) {
    after.method = "GET";
    after.body = undefined;
    dropped.push("Content-Type", "Content-Length", "Content-Encoding");
  }
  for (const name of dropped) after.headers.delete(name);
  return after;
}

/** Returns a fetch that calls a provider's API with its credential. */
export function authorizedFetch(source: Source): typeof fetch {
  return async (input, init = {}) => {
    const given = input instanceof Request ? input : undefined;
    const redirect = init.redirect ?? given?.redirect ?? "follow";
    const request = {
      url: await resolve(source, input instanceof Request ? input.url : String(input)),
      method: (init.method ?? given?.method ?? "GET").toUpperCase(),
      headers: new Headers(init.headers ?? given?.headers),
      body: init.body ?? (given?.body && (await given.arrayBuffer())),
    };
    return follow(source, request, {
      send: ({ url, method, headers, body }) =>
        fetch(url, {
          signal: given?.signal,
          ...init,
          method,
          headers,
          body: body as RequestInit["body"],
          redirect: redirect === "error" ? redirect : "manual",
        }),
      read: ({ status, headers }) => ({ status, location: headers.get("Location") }),
      discard: (response) => response.body?.cancel(),
      followRedirects: redirect === "follow",
    });
  };
}

/** Adds a path to the provider's base URL. */
async function resolve(source: Source, target: string): Promise<URL> {
  if (!target.startsWith("/")) return new URL(target);
  const [base = "", query] = (await source()).api.baseUrl.split("?");
  if (!base) throw new TypeError("This provider has no base URL, so give a whole URL.");
  const url = new URL(base.replace(/\/$/, "") + target);
  url.search = [query, url.search.slice(1)].filter(Boolean).join("&");
  return url;
}
