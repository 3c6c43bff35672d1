notes: "Sends the key in the header that the member names."

inputs: {url: api.acme.example, header: X-Token, api_key: AT1}
values: {url: "https://api.acme.example", header: X-Token}
api: https://api.acme.example
api_headers: {X-Token: AT1}
