name: Snowflake
description: Run SQL, and manage databases and warehouses.
category: Data and analytics
color: "#11799f"
logo: snowflake
flow: api_key
label: Programmatic access token
inputs:
  account:
    label: Account identifier
    pattern: '[A-Za-z0-9][A-Za-z0-9_-]*(\.[a-z0-9-]+){0,2}'
    example: myorg-myaccount
    help: What comes before .snowflakecomputing.com in the account's URL.
  api_key: {label: Token, help: "A programmatic access token, from the user's page in Snowsight."}

account:
  url: https://${account}.snowflakecomputing.com/api/v2/statements
  method: POST
  encoding: json
  params: {statement: SELECT CURRENT_USER()}
  id: ${account}
  label: data.0.0
api:
  base_url: https://${account}.snowflakecomputing.com
  headers:
    X-Snowflake-Authorization-Token-Type: PROGRAMMATIC_ACCESS_TOKEN

methods:
  key_pair:
    label: Key pair
    flow: jwt_bearer
    inputs:
      user: {label: Account and user, pattern: '[A-Z0-9_-]+\.[^a-z]+', example: MYORG-MYACCOUNT.ANA, help: "In capitals, joined by a dot."}
      fingerprint: {label: Key fingerprint, pattern: 'SHA256:[A-Za-z0-9+/=]+', help: RSA_PUBLIC_KEY_FP in the output of DESCRIBE USER.}
      private_key: {label: Private key, help: "In PEM, without a passphrase."}
    jwt:
      alg: RS256
      key: ${private_key}
      claims: {iss: "${user}.${fingerprint}", sub: "${user}"}
      lifetime: 55m
    api:
      headers:
        X-Snowflake-Authorization-Token-Type: KEYPAIR_JWT
