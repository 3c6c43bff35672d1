sources:
  vendor:
    https://github.com/Doist/todoist-ai/blob/HEAD/README.md: the URL

mcp: https://ai.todoist.net/mcp
