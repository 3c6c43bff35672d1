sources:
  vendor:
    https://github.com/huggingface/hf-mcp-server/blob/HEAD/README.md: the URL and the kind of token
  others:
    https://github.com/docker/mcp-registry/blob/HEAD/servers/hugging-face/server.yaml: the URL
unsettled: Whether the server refuses a bad token, or treats it as none.

mcp: https://huggingface.co/mcp
