notes: "Sends `Authorization: Bearer KEY`."

inputs: {url: "https://api.acme.example/v1/", api_key: Bearer AT1}
values: {url: "https://api.acme.example/v1"}
api: https://api.acme.example/v1
