sources:
  vendor:
    https://github.com/supabase-community/supabase-mcp/blob/HEAD/README.md: the URL

mcp: https://mcp.supabase.com/mcp
