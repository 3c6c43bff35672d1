export { Client } from "./client.js";
export type { Config, Need, ProxyInit } from "./client.js";
export type { Connection, Credential } from "./credential.js";
export { GrantdError } from "./errors.js";
export type { Code } from "./errors.js";
