extends: _google
name: Google Calendar
description: Read calendars, and change events if you allow that.
color: "#1967d2"
logo: googlecalendar
scopes:
  - openid
  - email
  - https://www.googleapis.com/auth/calendar.readonly
optional_scopes:
  - https://www.googleapis.com/auth/calendar.events
actions: [calendar]
