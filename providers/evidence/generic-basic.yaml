notes: "Sends HTTP Basic. The method `key_as_user` puts the key first."

inputs: {url: "https://api.acme.example", user: ana, api_key: AT1}
values: {url: "https://api.acme.example", user: ana}
api: https://api.acme.example
api_headers: {Authorization: Basic YW5hOkFUMQ==} # ana:AT1
methods:
  key_as_user:
    inputs: {url: "https://api.acme.example", api_key: AT1}
    values: {url: "https://api.acme.example"}
    api: https://api.acme.example
    api_headers: {Authorization: Basic QVQxOg==} # AT1:
