package store

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// Stage is what a flow is waiting for.
type Stage string

// A member's flow begins at Started and a connect link's at Invited. Each stage
// has a ticket of its own, so nothing can be replayed.
const (
	Invited    Stage = "invited"    // the link to be opened
	Started    Stage = "started"    // the provider's callback
	Exchanging Stage = "exchanging" // the provider's tokens
	Choosing   Stage = "choosing"   // the person's pick among several tenants or sites, or between two accounts
	Confirming Stage = "confirming" // the host application's word
)

// Intent is what the person meant to do with the name. The zero Intent takes it, free or not.
type Intent string

// The other intents.
const (
	AddAccount Intent = "add"       // never replaces a connection
	Reconnect  Intent = "reconnect" // asks before it replaces one account with another
)

// Flow is a row of oauth_flow; the migration explains its columns.
type Flow struct {
	ID, OrganizationID, CredentialName    string
	Provider                              ProviderRef
	Intent                                Intent
	Stage                                 Stage
	Ticket, Browser                       []byte
	UserID, UserName, ReturnURL, ClientID string
	Scopes                                []string          `gorm:"serializer:json"`
	Inputs                                map[string]string `gorm:"serializer:json"`
	Secret                                []byte            // sealed; see FlowSecret
	ProviderAccountID                     string
	ExpiresAt                             time.Time
}

// TableName is for GORM.
func (Flow) TableName() string { return "oauth_flow" }

// HoldsTokens reports whether the flow's secret is what the provider granted.
func (f *Flow) HoldsTokens() bool { return f.Stage == Choosing || f.Stage == Confirming }

// FlowSecret opens a flow's secret.
func (r *Reader) FlowSecret(f *Flow) (string, error) {
	return r.ring.Open(sealedFlow.at(f.ID), f.Secret)
}

// SetFlowSecret seals a secret into a flow, ready to be saved.
func (r *Reader) SetFlowSecret(f *Flow, secret string) {
	f.Secret = r.ring.Seal(sealedFlow.at(f.ID), secret)
}

// CreateFlow adds a flow.
func (tx *Tx) CreateFlow(ctx context.Context, f *Flow) error { return tx.insert(ctx, f) }

// OpenFlows counts the unfinished flows of one person, and holds that count until tx ends.
func (tx *Tx) OpenFlows(ctx context.Context, orgID, userName string) (int64, error) {
	if err := tx.lock(ctx, "flows/"+orgID+"/"+userName); err != nil {
		return 0, err
	}
	count, err := first[int64](ctx, &tx.Reader,
		"SELECT count(*) FROM oauth_flow WHERE organization_id = ? AND user_name = ? AND expires_at > ?", orgID, userName, time.Now())
	if err != nil {
		return 0, err
	}
	return *count, nil
}

// OpenLinks counts an org's unfinished connect links.
func (r *Reader) OpenLinks(ctx context.Context, orgID string) (int64, error) {
	count, err := first[int64](ctx, r, "SELECT count(*) FROM oauth_flow WHERE organization_id = ? AND user_id = '' AND expires_at > ?", orgID, time.Now())
	if err != nil {
		return 0, err
	}
	return *count, nil
}

// FlowByTicket finds the flow that a ticket would move on.
func (r *Reader) FlowByTicket(ctx context.Context, ticket string) (*Flow, error) {
	return first[Flow](ctx, r, "SELECT * FROM oauth_flow WHERE ticket = ?", blob(Hash(ticket)))
}

// FlowByID finds one of an org's flows.
func (r *Reader) FlowByID(ctx context.Context, orgID, id string) (*Flow, error) {
	return first[Flow](ctx, r, "SELECT * FROM oauth_flow WHERE organization_id = ? AND id = ?", orgID, storable(id))
}

// AdvanceFlow saves f at its next stage, behind a new ticket. Of several callers
// who hold the old ticket, all but one get ErrNotFound.
func (tx *Tx) AdvanceFlow(ctx context.Context, f *Flow, next Stage, ticket string) error {
	spent := f.Ticket
	f.Stage, f.Ticket, f.ProviderAccountID = next, Hash(ticket), storable(f.ProviderAccountID)
	return tx.change(ctx, func(db *gorm.DB) *gorm.DB {
		return db.Model(f).Where("ticket = ?", blob(spent)).Select("*").Updates(f)
	})
}

// EndFlow deletes a flow, or gives ErrNotFound if someone else moved it on first.
func (tx *Tx) EndFlow(ctx context.Context, f *Flow) error {
	return tx.change(ctx, func(db *gorm.DB) *gorm.DB {
		return db.Exec("DELETE FROM oauth_flow WHERE id = ? AND ticket = ?", f.ID, blob(f.Ticket))
	})
}

// ExpiredFlows lists some of the flows whose time is up.
func (r *Reader) ExpiredFlows(ctx context.Context, limit int) ([]Flow, error) {
	return all[Flow](ctx, r, "SELECT * FROM oauth_flow WHERE expires_at < ? ORDER BY expires_at LIMIT ?", time.Now(), limit)
}
