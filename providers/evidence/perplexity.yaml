sources:
  vendor:
    https://github.com/perplexityai/perplexity-node/blob/HEAD/src/client.ts: the API base and key header
  others:
    https://github.com/oomol-lab/open-connector/tree/HEAD/src/providers/perplexity: the same, and where to find a key
unsettled: A free request that a bad key fails.

inputs: {api_key: AT1}
api: https://api.perplexity.ai
