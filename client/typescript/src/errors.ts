/** The codes that a step can meet. A later server may send others. */
export type Code =
  | "invalid_request"
  | "unauthorized"
  | "forbidden"
  | "missing_scopes"
  | "not_connected"
  | "not_found"
  | "reconnect_required"
  | "sheet_not_selected"
  | "provider_missing"
  | "too_large"
  | "provider_rejected"
  | "rate_limited"
  | "client_misconfigured"
  | "provider_error"
  | "refresh_failed"
  | "unavailable";

/** A refusal, a failure, or the lack of a reply. */
export class GrantdError extends Error {
  override readonly name = "GrantdError";
  /** Undefined if grantd did not answer, or something else did, such as a load balancer. */
  readonly code: Code | undefined;
  /** The HTTP status, or 0 if there was no reply. */
  readonly status: number;
  /** The cause and the fix, for a person. */
  readonly detail: string;
  /** Narrows provider_rejected, such as "not_shared". */
  readonly reason: string | undefined;
  readonly missingScopes: string[];
  /** Where a member can mend the connection. */
  readonly connectUrl: string | undefined;
  /** The seconds to wait, if a wait was asked for. */
  readonly retryAfter: number | undefined;
  /** A write may have happened, so check before retrying. */
  readonly outcomeUnknown: boolean;

  constructor(problem: Problem, options?: ErrorOptions) {
    const { code, detail, connect_url } = problem;
    super(`${code ? `${code}: ` : ""}${detail}${connect_url ? ` Connect at ${connect_url}` : ""}`, options);
    this.code = code;
    this.status = problem.status ?? 0;
    this.detail = detail;
    this.reason = problem.reason;
    this.missingScopes = problem.missing_scopes ?? [];
    this.connectUrl = connect_url;
    this.retryAfter = problem.retry_after;
    this.outcomeUnknown = problem.outcome_unknown ?? false;
  }
}

/** An error as the server spells it. */
interface Problem {
  detail: string;
  code?: Code;
  status?: number;
  reason?: string;
  missing_scopes?: string[];
  connect_url?: string;
  outcome_unknown?: boolean;
  retry_after?: number;
}

/** Explains a reply that is not the one that was hoped for, given its JSON if it had any. */
export function errorFrom(response: Response, body: unknown, writes: boolean): GrantdError {
  const { status, headers } = response;
  const reply = { status, retry_after: Number(headers.get("Retry-After")) || undefined };
  const problem = (body ?? {}) as Partial<Problem>;
  // The reply to a HEAD has no body, so the code is in a header too.
  const code = headers.get("Grantd-Error") as Code | null;
  if (code) {
    return new GrantdError({ detail: `grantd answered HTTP ${status}.`, ...problem, code, ...reply });
  }
  return new GrantdError({
    ...reply,
    detail: `The reply (HTTP ${status}) is not one of grantd's. Check the URL (GRANTD_URL), and any proxy in between.`,
    outcome_unknown: writes && (status < 300 || status >= 500),
  });
}

/** Explains a request that got no reply. Unless nothing was reached, a write may have happened. */
export function noAnswer(url: string, error: unknown, writes: boolean): GrantdError {
  const cause = (error instanceof Error && error.cause instanceof Error ? error.cause : error) as Error & { code?: unknown };
  const unsent = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$|CERT/.test(String(cause.code));
  const detail = `No answer from grantd at ${url}: ${cause.message || String(cause.code)}`;
  return new GrantdError({ detail, outcome_unknown: writes && !unsent }, { cause: error });
}
