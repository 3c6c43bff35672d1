sources:
  vendor:
    https://www.npmjs.com/package/@pinecone-database/pinecone: the API base, how the key is sent, the account request, the version header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/pinecone: the API base, how the key is sent, the account request, where to find a key
notes: >-
  Each index has a host of its own, which the proxy does not reach; fetch the key to
  query one.

inputs: {api_key: AT1}
connect:
  - request: GET https://api.pinecone.io/indexes
    headers: {Api-Key: AT1, X-Pinecone-Api-Version: 2026-04}
    reply: '{"indexes":[]}'
api: https://api.pinecone.io
api_headers: {Api-Key: AT1, X-Pinecone-Api-Version: 2026-04}
