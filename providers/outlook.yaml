extends: microsoft
name: Outlook
description: Read and send mail, and work with calendars and contacts.
category: Microsoft
color: "#0078d4"
client: microsoft
scopes: [offline_access, User.Read, Mail.Read]
optional_scopes: [Mail.Send, Mail.ReadWrite, Calendars.Read, Calendars.ReadWrite, Contacts.Read]
scope_aliases:
  Mail.ReadWrite: https://graph.microsoft.com/Mail.ReadWrite
  Calendars.ReadWrite: https://graph.microsoft.com/Calendars.ReadWrite
  Contacts.Read: https://graph.microsoft.com/Contacts.Read
scope_implies:
  Mail.ReadWrite: [Mail.Read]
  Calendars.ReadWrite: [Calendars.Read]
scope_labels:
  Mail.ReadWrite: Read, edit and delete mail
  Calendars.ReadWrite: Read and edit calendars
  Contacts.Read: Read contacts
