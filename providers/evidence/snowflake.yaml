sources:
  vendor:
    https://github.com/snowflakedb/snowflake-rest-api-specs/tree/HEAD/specifications: the bearer token, the token type header and the statements request
    https://github.com/snowflakedb/gosnowflake/blob/HEAD/auth.go: the JWT's claims
  others:
    https://github.com/simstudioai/sim/blob/HEAD/apps/sim/lib/credentials/token-service-accounts/validators/snowflake.ts: the host, the account request and its reply
notes: No OAuth method, since each account has its own OAuth app.

inputs: {account: acme-prod, api_key: AT1}
connect:
  - request: POST https://acme-prod.snowflakecomputing.com/api/v2/statements
    headers: {Authorization: Bearer AT1, X-Snowflake-Authorization-Token-Type: PROGRAMMATIC_ACCESS_TOKEN}
    json: {statement: SELECT CURRENT_USER()}
    reply: '{"data":[["ANA"]],"code":"090001","message":"Statement executed successfully."}'
account: {id: acme-prod, label: ANA}
values: {account: acme-prod}
api: https://acme-prod.snowflakecomputing.com
api_headers: {Authorization: Bearer AT1, X-Snowflake-Authorization-Token-Type: PROGRAMMATIC_ACCESS_TOKEN}
methods:
  key_pair:
    inputs: {account: acme-prod, user: ACME-PROD.ANA, fingerprint: "SHA256:a+b=", private_key: PEM}
    connect:
      - request: POST https://acme-prod.snowflakecomputing.com/api/v2/statements
        headers: {Authorization: Bearer JWT, X-Snowflake-Authorization-Token-Type: KEYPAIR_JWT}
        claims: {iss: "ACME-PROD.ANA.SHA256:a+b=", sub: ACME-PROD.ANA}
        json: {statement: SELECT CURRENT_USER()}
        reply: '{"data":[["ANA"]],"code":"090001"}'
    account: {id: acme-prod, label: ANA}
    values: {account: acme-prod, user: ACME-PROD.ANA, fingerprint: "SHA256:a+b="}
    api: https://acme-prod.snowflakecomputing.com
    api_headers: {Authorization: Bearer AT1, X-Snowflake-Authorization-Token-Type: KEYPAIR_JWT}
