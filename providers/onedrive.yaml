extends: microsoft
name: OneDrive
description: Read and write files and folders.
category: Microsoft
color: "#0364b8"
client: microsoft
scopes: [offline_access, User.Read, Files.Read]
optional_scopes: [Files.ReadWrite, Files.Read.All, Files.ReadWrite.All]
scope_aliases:
  Files.Read.All: https://graph.microsoft.com/Files.Read.All
  Files.ReadWrite.All: https://graph.microsoft.com/Files.ReadWrite.All
scope_implies:
  Files.ReadWrite.All: [Files.Read.All]
scope_labels:
  Files.Read.All: Read files that others have shared too
  Files.ReadWrite.All: Edit those too
