package sandbox

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// picks reports whether a request opens the Picker as part of its consent.
func (r *authRequest) picks() bool { return r.Get("trigger_onepick") == "true" }

func (r *authRequest) checkPicker() error {
	switch {
	case !r.picks():
	case !slices.Equal(r.scopes, []string{scopePrefix + "drive.file"}) || r.Get("include_granted_scopes") == "true":
		return errors.New("invalid_scope: the Picker takes drive.file and no other scope")
	case !slices.Contains(r.prompts, "consent"):
		return errors.New("invalid_request: the Picker needs prompt=consent")
	}
	return nil
}

func (r *authRequest) offers(f *file) bool {
	return r.picks() && !f.trashed && (f.mimeType != mimeFolder || r.Get("allow_folder_selection") == "true")
}

func (f *file) inDriveOf(a *account) bool {
	return slices.Contains(f.editors, a.Email) || slices.Contains(f.viewers, a.Email)
}

// pick opens files to the app, beside those that were picked before, and adds
// them to the callback. A folder does not bring the files that are in it.
func (s *Sandbox) pick(req *authRequest, a *account, ids []string, callback url.Values) error {
	if len(ids) > 1 && req.Get("allow_multiple") != "true" {
		return errors.New("invalid_request: only one file may be picked")
	}
	for _, id := range ids {
		if f := s.file(id); f == nil || !req.offers(f) || !f.inDriveOf(a) {
			return fmt.Errorf("invalid_request: %s cannot pick the file %q", a.Email, id)
		}
	}
	for _, id := range ids {
		if f := s.file(id); !slices.Contains(f.pickedBy, a.Email) {
			f.pickedBy = append(f.pickedBy, a.Email)
		}
	}
	if len(ids) > 0 {
		callback.Set("picked_file_ids", strings.Join(ids, ","))
	}
	return nil
}

func (s *Sandbox) forgetPicks(a *account) {
	for _, f := range s.files {
		f.pickedBy = slices.DeleteFunc(f.pickedBy, func(email string) bool { return email == a.Email })
	}
}

type pickView struct {
	ID, Name string
	Accounts []int // those of the consent screen that can open it
}

func (s *Sandbox) pickable(req *authRequest) (views []pickView) {
	for _, f := range slices.Backward(s.files) {
		view := pickView{ID: f.id, Name: f.name}
		for i, a := range s.accounts {
			if f.inDriveOf(a) {
				view.Accounts = append(view.Accounts, i)
			}
		}
		if req.offers(f) {
			views = append(views, view)
		}
	}
	return views
}

// describeUser is Drive's about.get, which names an account that has granted no
// identity scope. Drive's id for it is not the one that userinfo gives.
func describeUser(c *call) reply {
	if c.query.Get("fields") == "" {
		return badRequest("The 'fields' parameter is required for this method.")
	}
	var out struct {
		User struct {
			ID    string `json:"permissionId"`
			Email string `json:"emailAddress"`
			Name  string `json:"displayName"`
		} `json:"user"`
	}
	out.User.ID, out.User.Email, out.User.Name = "04"+c.account.ID[min(3, len(c.account.ID)):], c.account.Email, c.account.Name
	return ok(out)
}
