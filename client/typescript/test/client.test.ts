// Run by `make test-clients`, which starts the servers that the environment names.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { auth, sheets } from "@googleapis/sheets";
import { Client, GrantdError } from "@grantd/client";

const env = (name: string) => process.env[name] ?? assert.fail(`${name} is not set`);
const [url, key, other] = [env("GRANTD_URL"), env("GRANTD_KEY"), env("OTHER_HOST")];

interface Echo {
  method: string;
  uri: string;
  body: string;
  account: string;
  headers: Record<string, string[] | undefined>;
}
const echo = async (response: Promise<Response>) => (await (await response).json()) as Echo;
const control = async (path: string) => (await fetch(other + path)).text();
const refreshes = async () => Number(await control("/refreshes"));

await test("fetches a credential", async () => {
  const credential = await Client.fromEnv().get("acme_token", { minTtl: 0.5, scopes: ["read"] });
  assert.equal(credential.headers.Authorization, `Bearer ${credential.accessToken}`);
  assert.equal(credential.api.baseUrl, `${env("ACME_URL")}/api`);
  assert.ok(credential.expiresAt && credential.expiresAt > new Date());
  assert.notEqual((await Client.fromEnv().refresh("acme_token", credential.accessToken)).accessToken, credential.accessToken);
});

await test("checks a connection", async () => {
  const connection = await Client.fromEnv().check("acme_token");
  assert.deepEqual([connection.status, "accessToken" in connection], ["connected", false]);
  await assert.rejects(Client.fromEnv().check("nothing"), { code: "not_connected" });
});

await test("throws errors by code", async () => {
  const client = Client.fromEnv();
  await assert.rejects(client.get("nothing"), (e) => e instanceof GrantdError && e.code === "not_connected" && e.status === 404);
  await assert.rejects(client.get("acme_token", { scopes: ["admin"] }), { code: "missing_scopes", missingScopes: ["admin"], connectUrl: /oauth\/acme/ });
  for (const name of ["", "..", "a/../acme_token", "acme_token?x"]) await assert.rejects(client.get(name), { code: "invalid_request" });
  const slow = new Client({ url, key: env("SLOW_KEY") });
  await slow.get("acme_token");
  await assert.rejects(slow.get("acme_token"), (e: GrantdError) => e.code === "rate_limited" && Number(e.retryAfter) > 3000);
});

await test("says whether an action may have run", async () => {
  for (const [base, outcomeUnknown] of [[env("CLOSED_URL"), false], [`${other}/redirect`, false], [`${other}/gateway`, true], [`${other}/hangup`, true]] as const) {
    await assert.rejects(new Client({ url: base, key }).call("a", "b.c"), { name: "GrantdError", code: undefined, outcomeUnknown });
  }
  await assert.rejects(new Client({ url: `${other}/echo`, key }).get("a"), /not one of grantd's/);
});

await test("reads its settings", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "grantd-"));
  t.after(() => { rmSync(folder, { recursive: true }); });
  const file = join(folder, "key");
  const client = Client.fromEnv({ GRANTD_URL: ` ${url}/ `, GRANTD_KEY_FILE: file });
  await assert.rejects(client.get("acme_token"), (e: Error) => e.message.includes("GRANTD_KEY_FILE") && !e.message.includes(file));
  writeFileSync(file, "an.old.jwt");
  await assert.rejects(client.get("acme_token"), { code: "unauthorized" });
  writeFileSync(file, `\uFEFF${key}\r\n`);
  await client.get("acme_token");
  assert.throws(() => Client.fromEnv({ GRANTD_KEY: key }), /GRANTD_URL/);
  assert.throws(() => Client.fromEnv({ GRANTD_URL: url, GRANTD_KEY: "two words" }), /GRANTD_KEY/);
  assert.throws(() => client.forUser(undefined as unknown as string), /cannot be empty/);
});

await test("acts for an org", async () => {
  const engine = new Client({ url, key: env("SERVICE_KEY") });
  await engine.forOrg("north").fetcher("acme_token")("/echo");
  await assert.rejects(engine.forOrg("south").fetcher("acme_token")("/echo"), { code: "not_connected" });
});

await test("acts for a user", async () => {
  const client = Client.fromEnv();
  const whose = async (c: Client) => (await echo(c.fetcher("acme_token")("/echo"))).account;
  assert.deepEqual([await whose(client), await whose(client.forUser("zoë")), await whose(client)], ["ana", "zoë", "ana"]);
  assert.equal((await Client.fromEnv({ ...process.env, GRANTD_USER: "zoë" }).get("acme_token")).user, "zoë");
  assert.equal((await echo(client.proxy("acme_token", "/echo", { headers: { "Grantd-User": "zoë" } }))).account, "ana");
  await assert.rejects(whose(client.forUser("nobody")), { code: "not_connected" });
});

await test("runs an action", async () => {
  const input = { spreadsheet_id: env("SPREADSHEET_ID"), records: true };
  const { records } = await Client.fromEnv().call<{ records: object[] }>("google_sheets_token", "sheets.read", input);
  assert.ok(records[0] && "Name" in records[0]);
  await assert.rejects(Client.fromEnv().call("google_sheets_token", "sheets.read"), { code: "sheet_not_selected" });
});

await test("calls the proxy", async () => {
  const client = Client.fromEnv();
  const got = await echo(client.proxy("acme_token", "echo/a b#c?x=1", { method: "POST", body: "é" }));
  assert.deepEqual([got.method, got.uri, got.body], ["POST", "/api/echo/a%20b%23c?x=1", "é"]);
  assert.equal((await client.proxy("acme_token", "/teapot")).status, 418);
  assert.equal((await client.proxy("acme_token", "/away")).status, 302);
  await assert.rejects(client.proxy("nothing", "/", { method: "HEAD" }), { code: "not_connected" });
  for (const path of ["/..", "/%2e./", "/a\\..\\..", other]) await assert.rejects(client.proxy("acme_token", path), { code: "invalid_request" });
  assert.equal((await echo(client.proxy("acme_token", "/echo/.\t./.\t."))).uri, "/api/echo/.%09./.%09.");
});

await test("sends the credential to its own hosts only", async () => {
  const call = Client.fromEnv().fetcher("keyed_token");
  const own = await echo(call("/echo?key=mine&q=a%20b"));
  assert.match(own.uri, /^\/api\/echo\?q=a%20b&key=at-/);
  assert.match(String(own.headers["X-Token"]), /^at-/);
  for (const target of ["/away", `${other}/echo`]) assert.doesNotMatch(await (await call(target)).text(), /at-[A-Z0-9]{9}/);
  assert.equal((await call("/away", { redirect: "manual" })).status, 302);
  const kept = await echo(call(new Request(`${env("ACME_URL")}/api/moved`, { method: "PUT", body: "kept" })));
  assert.deepEqual([kept.method, kept.body], ["PUT", "kept"]);
});

await test("recovers from a 401 with one refresh", async () => {
  const client = Client.fromEnv();
  const call = client.fetcher("acme_token");
  await call("/echo");
  await control(`/reject?token=${(await client.get("acme_token")).accessToken}`);
  const before = await refreshes();
  const replies = await Promise.all(["a", "b", "c", "d"].map((body) => echo(call("/echo", { method: "POST", body }))));
  assert.equal(replies.map((reply) => reply.body).join(""), "abcd");
  assert.equal(await refreshes(), before + 1);
  assert.equal((await call(`${other}/unauthorized`)).status, 401);
  assert.equal(await refreshes(), before + 1);
});

await test("plugs into Google's library", async () => {
  const grantd = Client.fromEnv().googleAuth("google_sheets_token", auth.OAuth2);
  const { values } = sheets({ version: "v4", auth: grantd, rootUrl: env("GOOGLE_URL") }).spreadsheets;
  const spreadsheetId = env("SPREADSHEET_ID");
  assert.equal((await values.get({ spreadsheetId, range: "A1" })).data.values?.[0]?.[0], "Name");
  await control("/expire-google");
  await values.update({ spreadsheetId, range: "A2", valueInputOption: "RAW", requestBody: { values: [["From Node"]] } });
  assert.equal((await values.get({ spreadsheetId, range: "A2" })).data.values?.[0]?.[0], "From Node");
  await assert.rejects(values.get({ spreadsheetId: "nothing", range: "A1" }), { status: 404 });
  await assert.rejects(grantd.request({ url: `${other}/echo` }), { code: "forbidden" });

  const { data } = await Client.fromEnv().googleAuth("acme_token", auth.OAuth2).request<Echo>({ url: `${env("ACME_URL")}/api/away` });
  assert.deepEqual([data.uri, data.headers.Authorization], ["/echo", undefined]);
});
