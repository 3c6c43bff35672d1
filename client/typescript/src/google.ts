import { allows, type Source } from "./credential.js";
import { follow } from "./direct.js";
import { GrantdError } from "./errors.js";

// The parts of google-auth-library's OAuth2Client, and of its HTTP library, that are used here.
interface Options {
  url: string | URL;
  method?: string;
  headers?: RequestInit["headers"];
  data?: unknown;
  body?: unknown;
  redirect?: string;
}
interface Reply {
  status: number;
  headers: RequestInit["headers"];
  data?: { resume?: () => void } | null;
}
interface AuthClient {
  transporter: { request(options: Options): Promise<Reply> };
}

/** The library throws on most statuses, with the reply in its error. */
interface Outcome {
  reply: Reply;
  error?: Error;
}

/** Makes one of Google's OAuth2 clients get its tokens from grantd. */
export function adapt<T extends object>(client: T, source: Source): T {
  const { transporter } = client as AuthClient;

  async function credentialFor(url?: string | URL) {
    const credential = await source();
    if (url && !allows(credential, new URL(url))) {
      const detail = `The token of ${credential.name} may not go to ${new URL(url).host}, which its manifest's api.hosts does not list.`;
      throw new GrantdError({ code: "forbidden", detail });
    }
    return credential;
  }

  async function request(options: Options): Promise<Reply> {
    await credentialFor(options.url);
    const first = {
      url: new URL(options.url),
      method: (options.method ?? "GET").toUpperCase(),
      headers: new Headers(options.headers),
      body: options.data ?? options.body,
    };
    const { reply, error } = await follow<Outcome>(source, first, {
      async send({ url, method, headers, body }) {
        // A redirect's URL has its own query, and may have lost the body.
        const changes = {
          ...(url.origin + url.pathname === first.url.origin + first.url.pathname ? {} : { params: undefined }),
          ...(body === undefined ? { data: undefined, body: undefined } : {}),
        };
        try {
          const sent = { ...options, ...changes, url: url.href, method, headers: Object.fromEntries(headers), redirect: "manual" };
          return { reply: await transporter.request(sent) };
        } catch (thrown) {
          const error = thrown as Error & { response?: Reply };
          if (!error.response) throw error;
          return { reply: error.response, error };
        }
      },
      read: ({ reply }) => ({ status: reply.status, location: new Headers(reply.headers).get("Location") }),
      discard: ({ reply }) => reply.data?.resume?.(),
      followRedirects: options.redirect !== "manual",
    });
    if (error) throw error;
    return reply;
  }

  return Object.assign(client, {
    // OAuth2Client's request and fetch both end in requestAsync.
    requestAsync: request,
    getAccessToken: async () => ({ token: (await source()).accessToken }),
    getRequestHeaders: async (url?: string | URL) => new Headers((await credentialFor(url)).headers),
  });
}
