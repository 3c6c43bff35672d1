/** A connection, without its token. */
export interface Connection {
  id: string;
  name: string;
  provider: string;
  method: string;
  label: string;
  /** Empty when it is shared. */
  user: string;
  status: string;
  expiresAt: Date | null;
  scopes: string[];
  missingScopes: string[];
  /** Whose account at the provider it acts as. */
  account: { id: string; label: string };
  /** The manifest's inputs and captures, such as a tenant's id. */
  values: Record<string, string>;
  /** Where its token may be sent. */
  api: { baseUrl: string; hosts: string[] };
  connectedBy: string;
  connectedAt: Date | null;
  refreshedAt: Date | null;
  /** Why the last refresh failed, until one succeeds. */
  lastError: { code: string; detail: string; at: Date } | null;
}

/** A connection with its live token. Keep it out of logs. */
export interface Credential extends Connection {
  accessToken: string;
  /** The headers to send with each call to the API. */
  headers: Record<string, string>;
  /** The query parameters to send with each call to the API. */
  params: Record<string, string>;
}

/** Returns the credential; given a token that was rejected, one with another. */
export type Source = (rejected?: string) => Promise<Credential>;

/** A credential as the server spells it. An older one sends fewer fields. */
export interface Reply {
  id: string;
  name: string;
  provider: string;
  method?: string;
  label?: string;
  user?: string;
  status: string;
  expires_at: string | null;
  scopes: string[];
  missing_scopes: string[];
  account: { id: string; label: string };
  values: Record<string, string>;
  api: { base_url: string; hosts: string[] };
  connected_by: string;
  connected_at: string;
  refreshed_at: string | null;
  last_error: { code: string; detail: string; at: string } | null;
  access_token: string;
  headers: Record<string, string>;
  params?: Record<string, string>;
}

const date = (text: string | null) => (text ? new Date(text) : null);

export function readConnection(reply: Reply): Connection {
  return {
    id: reply.id,
    name: reply.name,
    provider: reply.provider,
    method: reply.method ?? "",
    label: reply.label ?? "",
    user: reply.user ?? "",
    status: reply.status,
    expiresAt: date(reply.expires_at),
    scopes: reply.scopes,
    missingScopes: reply.missing_scopes,
    account: reply.account,
    values: reply.values,
    api: { baseUrl: reply.api.base_url, hosts: reply.api.hosts },
    connectedBy: reply.connected_by,
    connectedAt: date(reply.connected_at),
    refreshedAt: date(reply.refreshed_at),
    lastError: reply.last_error && { ...reply.last_error, at: new Date(reply.last_error.at) },
  };
}

export function readCredential(reply: Reply): Credential {
  return { ...readConnection(reply), accessToken: reply.access_token, headers: reply.headers, params: reply.params ?? {} };
}

/** Whether a token may go to a URL: to a listed host, and never in the clear except on loopback. */
export function allows({ api }: Credential, url: URL): boolean {
  const loopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname);
  return api.hosts.includes(url.host) && (url.protocol === "https:" || (url.protocol === "http:" && loopback));
}
