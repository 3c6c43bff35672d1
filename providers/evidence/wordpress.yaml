sources:
  vendor:
    https://github.com/WP-API/docs/blob/HEAD/using-the-rest-api/authentication.md: application passwords
    https://github.com/WP-API/docs/blob/HEAD/reference/users.md: the API base and account request
    https://developer.wordpress.com/docs/oauth2/: the authorize and token URLs, and that a token is for one site
  others:
    https://megawordpresshosting.com/wordpress/oauth2-global-scope-tokens/: the token reply's blog_id and blog_url
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/wordpress: the token reply's blog_id, and the API base at WordPress.com
    https://github.com/simstudioai/sim/tree/HEAD/apps/sim/tools/wordpress: the API base at WordPress.com

inputs: {site: "https://blog.acme.example", user: ana, api_key: AT1}
connect:
  - request: GET https://blog.acme.example/wp-json/wp/v2/users/me
    headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
    reply: '{"id":1,"name":"Ana"}'
account: {id: "ana at https://blog.acme.example", label: "ana at https://blog.acme.example"}
values: {site: "https://blog.acme.example", user: ana}
api: https://blog.acme.example/wp-json/wp/v2
api_headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
methods:
  oauth:
    consent: https://public-api.wordpress.com/oauth2/authorize
    no_pkce: true
    connect:
      - request: POST https://public-api.wordpress.com/oauth2/token
        form: grant_type=authorization_code&code=CODE&redirect_uri=BACK&client_id=ID&client_secret=SECRET
        reply: '{"access_token":"AT1","token_type":"bearer","blog_id":12345,"blog_url":"https://acme.wordpress.com"}'
    account: {id: "12345", label: "https://acme.wordpress.com"}
    values: {blog_id: "12345"}
    api: https://public-api.wordpress.com/wp/v2/sites/12345
