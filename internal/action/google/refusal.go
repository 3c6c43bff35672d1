package google

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/grantd/grantd/internal/problem"
)

// refusal words an error that retrying will not mend.
func (s session) refusal(reply errorReply, e effect) *problem.Error {
	said := cmp.Or(reply.Message, http.StatusText(reply.Code))
	forbidden := reply.Code == http.StatusForbidden && reply.because("PERMISSION_DENIED", "forbidden", "insufficientFilePermissions",
		"insufficientParentPermissions", "appNotAuthorizedToFile", "requiredAccessLevel")
	switch {
	case reply.because("SERVICE_DISABLED", "accessNotConfigured"):
		return rejected(reasonAPIDisabled, "The %s API is turned off in the OAuth app's Google Cloud project. Ask the operator to enable it under APIs & Services > Library, then wait a few minutes.", s.name)
	case reply.because("ACCESS_TOKEN_SCOPE_INSUFFICIENT", "insufficientPermissions", "insufficientScopes"):
		// The scopes on record were wrong, as an import's can be.
		scope := s.scopeToAskFor()
		p := problem.New(problem.MissingScopes, "%s says that %s was not granted %s. Reconnect it, and leave every box ticked.", s.name, s.conn.Name, scope)
		p.Scopes, p.ConnectURL = []string{scope}, s.conn.ConnectURL()
		return p
	case reply.Code == http.StatusUnauthorized:
		return rejected(reasonTokenRejected, "%s refused a freshly issued token. Check that the account may use %[1]s, then reconnect %s.", s.name, s.conn.Name)
	case reply.because("exportSizeLimitExceeded"):
		advice := map[string]string{"spreadsheet": "Read it with sheets.read, or choose", "document": "Read it with docs.read, or choose"}[s.thing]
		return rejected(reasonFileTooLarge, "Google exports at most 10 MB, and this %s is larger. %s a smaller format.", s.thing, cmp.Or(advice, "Choose"))
	case reply.because("cannotExportFile", "cannotDownloadFile", "cannotCopyFile"):
		return rejected(reasonNotShared, "The connected account may view this %s, but not download or copy it. Ask its owner to allow that in the sharing settings.", s.thing)
	case reply.because("storageQuotaExceeded"):
		return rejected(reasonStorageFull, `The connected account has no room for a new file. Free some storage, or give a folder in a shared drive as "folder_id". A service account has no storage of its own.`)
	case reply.because("invalidSharingRequest"):
		return rejected(reasonRefused, `Google Drive refused to share it: %.300s Someone who has no Google account can be invited only with "notify": true.`, said)
	case reply.because("FAILED_PRECONDITION") && (s.api == sheetsAPI || s.api == docsAPI):
		return rejected(reasonUnsupportedFile, "%s cannot open this file, probably because it is an Office file (.xlsx or .docx). Open it, choose File > Save as %[1]s, and use the copy's id.", s.name)
	case reply.because("failedPrecondition") && s.set == gmailAPI.set, reply.because("notACalendarUser"):
		return rejected(reasonRefused, "%s refused the request: %.300s Check that the connected account has %[1]s. A service account must act as a user who has.", s.name, said)
	case reply.because("forbiddenForNonOrganizer"):
		return rejected(reasonNotShared, "Only its organizer can change this event. Use the organizer's connection.")
	case reply.because("duplicate") && s.set == calendarAPI.set:
		return rejected(reasonAlreadyExists, `The calendar has, or once had, an event with this "event_id". If this request is a repeat, the first one made it.`)
	case strings.HasPrefix(reply.Message, "Unable to parse range"):
		// Ranges are checked before they are sent, which leaves the tab's name.
		return rejected(reasonTabNotFound, "The spreadsheet has no tab with that name.")
	case s.thing == "" && forbidden && s.set != gmailAPI.set && e != reads:
		return rejected(reasonRefused, "%s does not let the connected account create files. Check that it is turned on for the account, and that its storage is not full. A service account has none: use drive.copy or drive.upload with a folder in a shared drive.", s.name)
	case s.thing == "": // the request named nothing that could be missing or not shared
	case reply.Code == http.StatusNotFound, reply.Code == http.StatusGone:
		return cmp.Or(s.outOfReach(s.missing), rejected(s.missing, "%s has no %s with that id for the connected account. Check the id, and that this account can open it.", s.name, s.thing))
	case forbidden && s.set == driveAPI.set && !reply.because("appNotAuthorizedToFile"): // Drive tells the two causes apart
		return s.notShared(e)
	case forbidden && s.set != gmailAPI.set:
		return cmp.Or(s.outOfReach(reasonNotShared), s.notShared(e))
	}
	return rejected(reasonRefused, "%s refused the request: %.300s", s.name, said)
}

func (s session) notShared(e effect) *problem.Error {
	switch {
	case s.set == calendarAPI.set && e != reads:
		return rejected(reasonNotShared, `The connected account may not change this calendar. Its owner can share it with "Make changes to events".`)
	case e == reads:
		return rejected(reasonNotShared, "This %s is not shared with the connected account. Share it with that account.", s.thing)
	}
	return rejected(reasonNotShared, "This %s is not shared with the connected account, or only for viewing. Share it with that account, as an editor.", s.thing)
}
