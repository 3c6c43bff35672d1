package store

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/grantd/grantd/internal/access"
)

// Status is the state of a grant.
type Status string

// A grant that is not Revoked is live: it holds its name in its org.
const (
	Connected         Status = "connected"
	ReconnectRequired Status = "reconnect_required"
	Revoked           Status = "revoked"
)

// Grant is a row of oauth_grant; the migration explains its columns.
type Grant struct {
	ID, OrganizationID   string
	Provider             ProviderRef
	CredentialName       string // see access.StoredName
	Owner, Label         string
	Status               Status
	Generation, Sequence int64
	ClientID             string

	AccessToken, RefreshToken, SecretValues []byte // sealed; see Secrets
	ImportHash, Imports                     []byte
	Imported                                bool
	PlainValues                             map[string]string `gorm:"serializer:json"`
	Scopes                                  []string          `gorm:"serializer:json"`
	Settings                                string            // a JSON object, which belongs to the action set

	IssuedAt                                    time.Time
	AccessTokenExpiresAt, RefreshTokenExpiresAt *time.Time

	ProviderAccountID, AccountLabel, AccountSource string
	AccountVerified                                bool

	ConnectedBy, ConnectedByID string
	ConnectedAt                time.Time
	RefreshedAt, RefreshAt     *time.Time
	QueuedUntil                *time.Time
	LeaseOwner                 string
	LeaseUntil                 int64
	LeaseContested             bool

	Failures  int
	RetryAt   *time.Time
	LastError *Failure `gorm:"serializer:json"`

	RevokedAt *time.Time
	RevokedBy string
}

// TableName is for GORM.
func (Grant) TableName() string { return "oauth_grant" }

// Name is the credential's name, without its owner.
func (g *Grant) Name() string {
	name, _ := access.SplitName(g.CredentialName)
	return name
}

// Advance gives g the next sequence. It keeps pace with the clock, so that it
// goes on rising for an engine after a backup is restored.
func (g *Grant) Advance() { g.Sequence = max(g.Sequence+1, time.Now().UnixMilli()) }

// Failure is why a grant last failed.
type Failure struct {
	Code          string    `json:"code"`
	Detail        string    `json:"detail"`
	At            time.Time `json:"at"`
	Since         time.Time `json:"since,omitzero"` // when the failures in a row began
	Misconfigured bool      `json:"ours,omitempty"` // the operator must mend it

	NotBefore time.Time `json:"not_before,omitzero"` // the end of the provider's Retry-After
}

// CodeClientChanged is the last error of a grant whose own OAuth app is no longer set.
const CodeClientChanged = "client_changed"

// Secrets are a grant's sealed columns, open.
type Secrets struct {
	AccessToken, RefreshToken string
	Values                    map[string]string
}

// Secrets opens a grant's sealed columns.
func (r *Reader) Secrets(g *Grant) (s Secrets, err error) {
	if s.AccessToken, err = r.ring.Open(sealedAccessToken.at(g.ID), g.AccessToken); err != nil {
		return s, err
	}
	if s.RefreshToken, err = r.ring.Open(sealedRefreshToken.at(g.ID), g.RefreshToken); err != nil {
		return s, err
	}
	values, err := r.ring.Open(sealedValues.at(g.ID), g.SecretValues)
	if values != "" {
		err = json.Unmarshal([]byte(values), &s.Values)
	}
	return s, err
}

// SetSecrets seals secrets into a grant, ready to be saved.
func (r *Reader) SetSecrets(g *Grant, s Secrets) {
	var values []byte
	if len(s.Values) > 0 {
		values, _ = json.Marshal(s.Values) // a map of strings cannot fail
	}
	g.AccessToken = r.ring.Seal(sealedAccessToken.at(g.ID), s.AccessToken)
	g.RefreshToken = r.ring.Seal(sealedRefreshToken.at(g.ID), s.RefreshToken)
	g.SecretValues = r.ring.Seal(sealedValues.at(g.ID), string(values))
}

// grantColumns is for the queries that run most, since one with a * is planned anew each time.
var grantColumns = columnsOf[Grant]()

var liveGrantQuery = "SELECT " + grantColumns + " FROM oauth_grant WHERE organization_id = ? AND credential_name = ? AND revoked_at IS NULL"

// LiveGrant returns the grant that holds a name.
func (r *Reader) LiveGrant(ctx context.Context, orgID, name string) (*Grant, error) {
	return first[Grant](ctx, r, liveGrantQuery, orgID, name)
}

// LastGrant returns the grant that holds a name or, failing that, held it last.
func (r *Reader) LastGrant(ctx context.Context, orgID, name string) (*Grant, error) {
	return first[Grant](ctx, r, liveGrantQuery+` UNION ALL
		SELECT `+grantColumns+` FROM oauth_grant WHERE organization_id = ? AND credential_name = ? AND revoked_at IS NOT NULL
		ORDER BY sequence DESC LIMIT 1`, orgID, name, orgID, name)
}

// GrantByID returns a grant, live or not.
func (r *Reader) GrantByID(ctx context.Context, orgID, id string) (*Grant, error) {
	return first[Grant](ctx, r, "SELECT * FROM oauth_grant WHERE organization_id = ? AND id = ?", orgID, id)
}

// GrantPage selects part of an org's grants, in order of name and id.
type GrantPage struct {
	Owner              string // empty for the shared grants
	Everyone           bool   // the shared grants and every owner's
	Revoked            bool   // include history
	AfterName, AfterID string
	Limit              int
}

// Grants lists an org's grants.
func (r *Reader) Grants(ctx context.Context, orgID string, page GrantPage) ([]Grant, error) {
	whose := strings.Replace(ownedBy(page.Owner), "?", "@owner", 1)
	if page.Everyone {
		whose = "TRUE"
	}
	rest := "SELECT * FROM oauth_grant WHERE organization_id = @org AND " + whose + " AND (credential_name, id) > (@name, @id) AND revoked_at "
	query := rest + "IS NULL"
	if page.Revoked {
		query += " UNION ALL " + rest + "IS NOT NULL"
	}
	return all[Grant](ctx, r, query+" ORDER BY credential_name, id LIMIT @limit",
		map[string]any{"org": orgID, "owner": page.Owner, "name": page.AfterName, "id": page.AfterID, "limit": page.Limit})
}

// LiveNames lists some of one owner's stored names in an org that start with a letter.
func (r *Reader) LiveNames(ctx context.Context, orgID, owner, letter string, limit int) ([]string, error) {
	return all[string](ctx, r, `SELECT credential_name FROM oauth_grant WHERE organization_id = ? AND revoked_at IS NULL
		AND credential_name >= ? AND credential_name < ? AND `+ownedBy(owner)+` LIMIT ?`, orgID, letter, letter+"~", owner, limit)
}

// ownedBy spells out the condition of the index on owners, where that applies.
func ownedBy(owner string) string {
	if owner == "" {
		return "owner = ?"
	}
	return "owner <> '' AND owner = ?"
}

// GrantsOf returns an org's live grants of one provider, by any method and whoever owns them.
func (r *Reader) GrantsOf(ctx context.Context, orgID, provider string) ([]Grant, error) {
	return all[Grant](ctx, r, "SELECT * FROM oauth_grant WHERE organization_id = ? AND revoked_at IS NULL AND substr(provider || ':', 1, ?) = ?",
		orgID, len(provider)+1, provider+":")
}

// GrantsOfApp returns an org's live grants that one OAuth app issued.
func (r *Reader) GrantsOfApp(ctx context.Context, orgID, clientID string) ([]Grant, error) {
	return all[Grant](ctx, r, "SELECT * FROM oauth_grant WHERE organization_id = ? AND revoked_at IS NULL AND client_id = ?", orgID, clientID)
}

// GrantsWithValues lists every org's grants that have unsealed values, live or not, in order of id.
func (r *Reader) GrantsWithValues(ctx context.Context, afterID string, limit int) ([]Grant, error) {
	return all[Grant](ctx, r, "SELECT id, organization_id, provider, plain_values FROM oauth_grant WHERE id > ? AND plain_values <> '{}' ORDER BY id LIMIT ?", afterID, limit)
}

// GrantsAfter lists the names and sequences of every org's shared grants, live or not, in order of id.
func (r *Reader) GrantsAfter(ctx context.Context, id string, limit int) ([]Grant, error) {
	return all[Grant](ctx, r, "SELECT id, organization_id, credential_name, sequence FROM oauth_grant WHERE id > ? AND owner = '' ORDER BY id LIMIT ?", id, limit)
}

// GrantCount is how many grants of a provider have a status.
type GrantCount struct {
	Provider string
	Status   Status
	Count    int64
}

// GrantCounts counts every org's grants, for metrics.
func (r *Reader) GrantCounts(ctx context.Context) ([]GrantCount, error) {
	id := r.dialect("split_part(provider, ':', 1)", "substr(provider, 1, instr(provider || ':', ':') - 1)")
	return all[GrantCount](ctx, r, "SELECT "+id+" AS provider, status, count(*) AS count FROM oauth_grant GROUP BY 1, 2")
}

// LockGrant returns the grant that holds a name, and keeps others from changing
// it, or from taking the name if it is free, until tx ends.
func (tx *Tx) LockGrant(ctx context.Context, orgID, name string) (*Grant, error) {
	if err := tx.lock(ctx, "grant/"+orgID+"/"+name); err != nil {
		return nil, err
	}
	return first[Grant](ctx, &tx.Reader, liveGrantQuery+tx.forUpdate(), orgID, name)
}

// LockGrantByID is LockGrant for one row, which may be history.
func (tx *Tx) LockGrantByID(ctx context.Context, orgID, id string) (*Grant, error) {
	return first[Grant](ctx, &tx.Reader, "SELECT * FROM oauth_grant WHERE organization_id = ? AND id = ?"+tx.forUpdate(), orgID, id)
}

// CreateGrant adds a grant under a name that LockGrant found free.
func (tx *Tx) CreateGrant(ctx context.Context, g *Grant) error {
	if err := tx.insert(ctx, g.storable()); err != nil {
		return err
	}
	return tx.changed(ctx, Change{g.OrganizationID, g.CredentialName})
}

// UpdateGrant saves a grant that LockGrant returned.
func (tx *Tx) UpdateGrant(ctx context.Context, g *Grant) error {
	if err := tx.change(ctx, func(db *gorm.DB) *gorm.DB {
		return db.Model(g).Where("organization_id = ?", g.OrganizationID).Select("*").Updates(g.storable())
	}); err != nil {
		return err
	}
	return tx.changed(ctx, Change{g.OrganizationID, g.CredentialName})
}

func (g *Grant) storable() *Grant {
	g.ProviderAccountID, g.AccountLabel = storable(g.ProviderAccountID), storable(g.AccountLabel)
	if g.PlainValues == nil {
		g.PlainValues = map[string]string{}
	}
	g.Settings = cmp.Or(g.Settings, "{}")
	if g.Scopes == nil {
		g.Scopes = []string{}
	}
	return g
}
