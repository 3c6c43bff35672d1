sources:
  vendor:
    https://github.com/miroapp/miro-ai/blob/HEAD/README.md: the URL

mcp: https://mcp.miro.com/
