extends: microsoft
name: OneNote
description: Read and write notebooks and their pages.
category: Microsoft
color: "#7719aa"
client: microsoft
scopes: [offline_access, User.Read, Notes.Read]
optional_scopes: [Notes.ReadWrite]
scope_aliases:
  Notes.Read: https://graph.microsoft.com/Notes.Read
  Notes.ReadWrite: https://graph.microsoft.com/Notes.ReadWrite
scope_implies:
  Notes.ReadWrite: [Notes.Read]
scope_labels:
  Notes.Read: Read notebooks
  Notes.ReadWrite: Edit notebooks
methods: null
