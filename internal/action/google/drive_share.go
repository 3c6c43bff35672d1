package google

import (
	"cmp"
	"context"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"
	"google.golang.org/api/drive/v3"
)

// Role is what someone may do with a file. Ownership cannot be given away.
type Role string

// JSONSchema implements action.Shaped.
func (Role) JSONSchema() *jsonschema.Schema { return oneOf("reader", "commenter", "writer") }

// ShareInput is the input of drive.share.
type ShareInput struct {
	FileInput
	Email   string `json:"email,omitempty" jsonschema:"The person to share with. Give exactly one of email, group, domain and anyone."`
	Group   string `json:"group,omitempty" jsonschema:"The address of a Google group to share with."`
	Domain  string `json:"domain,omitempty" jsonschema:"Share with everyone at this domain who has the link, such as example.com."`
	Anyone  bool   `json:"anyone,omitempty" jsonschema:"Share with anyone on the internet who has the link."`
	Role    Role   `json:"role,omitempty" jsonschema:"What they may do; reader by default."`
	Notify  bool   `json:"notify,omitempty" jsonschema:"Have Google email the person or group about it."`
	Message string `json:"message,omitempty" jsonschema:"Plain text to put in that email."`
}

// Shared is the output of drive.share.
type Shared struct {
	FileID       string `json:"file_id"`
	WebViewLink  string `json:"web_view_link"`
	PermissionID string `json:"permission_id"`
	Role         string `json:"role"`
}

func (in ShareInput) permission() (*drive.Permission, error) {
	var named []*drive.Permission
	for _, who := range []struct{ kind, field, text string }{{"user", "email", in.Email}, {"group", "group", in.Group}} {
		addresses, err := Addresses{who.text}.parse(who.field)
		if err != nil {
			return nil, err
		}
		for _, address := range addresses {
			named = append(named, &drive.Permission{Type: who.kind, EmailAddress: address.Address})
		}
	}
	if domain := strings.TrimSpace(in.Domain); domain != "" {
		named = append(named, &drive.Permission{Type: "domain", Domain: domain})
	}
	if in.Anyone {
		named = append(named, &drive.Permission{Type: "anyone"})
	}
	switch {
	case len(named) != 1:
		return nil, invalid(`drive.share needs exactly one of "email", "group", "domain" and "anyone", with one address. Run it once for each.`)
	case in.Notify && named[0].EmailAddress == "":
		return nil, invalid(`"notify" needs an "email" or a "group" to write to.`)
	case in.Message != "" && !in.Notify:
		return nil, invalid(`"message" is sent only with "notify": true. Set that, or leave it out.`)
	}
	named[0].Role = cmp.Or(string(in.Role), "reader")
	return named[0], nil
}

func shareFile(ctx context.Context, c driveClient, in ShareInput) (Shared, error) {
	permission, err := in.permission()
	if err != nil {
		return Shared{}, err
	}
	file, err := fetchTarget(ctx, c, "file", "file_id", in.FileID)
	if err != nil {
		return Shared{}, err
	}
	call := c.service.Permissions.Create(file.Id, permission).SupportsAllDrives(true).Context(ctx)
	if permission.EmailAddress != "" { // Drive emails by default, and refuses the parameter for the other kinds
		call.SendNotificationEmail(in.Notify)
	}
	if in.Message != "" {
		call.EmailMessage(in.Message)
	}
	made, err := send(ctx, c.session, adds, call.Do)
	if err != nil {
		return Shared{}, err
	}
	return Shared{file.Id, file.WebViewLink, made.Id, made.Role}, nil
}
