package store

import (
	"context"
	"crypto/sha256"
	"slices"
	"time"

	"github.com/grantd/grantd/internal/access"
)

// APIKey is a key as it is stored: by its hash.
type APIKey struct {
	ID             string
	OrganizationID *string // nil for a service key
	Name           string
	Hash           []byte
	Hint           string
	Permissions    []access.Permission `gorm:"serializer:json"`
	Patterns       []string            `gorm:"serializer:json"`
	Rules          access.Rules        `gorm:"serializer:json"`
	Rate           string
	Trust          KeyTrust `gorm:"embedded"`
	CreatedBy      string
	CreatedAt      time.Time
	ExpiresAt      *time.Time
	LastUsedAt     *time.Time
	RevokedAt      *time.Time
}

// KeyTrust names the JWTs that a key with no secret accepts. Subject is a glob.
type KeyTrust struct{ Issuer, Audience, Subject string }

// OrgID is the id of the key's org, or "" for a service key.
func (k *APIKey) OrgID() string {
	if k.OrganizationID == nil {
		return ""
	}
	return *k.OrganizationID
}

// hashMark precedes the hash of a key that a replica on database version 2 must
// not find. It would ignore the key's rules and rate, and would answer a request
// for a personal connection with the shared one.
const hashMark = 1

func (k *APIKey) markHash() {
	k.Hash = k.Hash[len(k.Hash)-sha256.Size:]
	if !k.Rules.IsZero() || k.Rate != "" || slices.Contains(k.Permissions, access.Personal) {
		k.Hash = append([]byte{hashMark}, k.Hash...)
	}
}

// CreateKey adds a key, or returns ErrDuplicate if a live one has its name.
func (tx *Tx) CreateKey(ctx context.Context, key *APIKey) error {
	key.markHash()
	if err := tx.insert(ctx, key); err != nil || key.Trust.Issuer == "" {
		return err
	}
	return tx.changed(ctx, Change{OrgID: key.OrgID()}) // it may fit a cached JWT better than another key did
}

// KeyByHash finds a key, revoked or not.
func (r *Reader) KeyByHash(ctx context.Context, hash []byte) (*APIKey, error) {
	return first[APIKey](ctx, r, "SELECT * FROM api_key WHERE hash IN (?, ?)", blob(hash), append(blob{hashMark}, hash...))
}

// KeysByIssuer lists the unrevoked keys that trust an issuer.
func (r *Reader) KeysByIssuer(ctx context.Context, issuer string) ([]APIKey, error) {
	return all[APIKey](ctx, r, "SELECT * FROM api_key WHERE issuer = ? AND revoked_at IS NULL", issuer)
}

// LockKey reads an unrevoked key for UpdateKey.
func (tx *Tx) LockKey(ctx context.Context, orgID, name string) (*APIKey, error) {
	return first[APIKey](ctx, &tx.Reader,
		"SELECT * FROM api_key WHERE COALESCE(organization_id, '') = ? AND name = ? AND revoked_at IS NULL"+tx.forUpdate(), orgID, name)
}

// UpdateKey saves what a key may do, here at once and on other replicas through the feed.
func (tx *Tx) UpdateKey(ctx context.Context, key *APIKey) error {
	key.markHash()
	if err := tx.exec(ctx, "UPDATE api_key SET hash = ?, permissions = ?, patterns = ?, rules = ?, rate = ? WHERE id = ?",
		blob(key.Hash), asJSON{key.Permissions}, asJSON{key.Patterns}, asJSON{key.Rules}, key.Rate, key.ID); err != nil {
		return err
	}
	return tx.changed(ctx, Change{OrgID: key.OrgID()})
}

// ConnectedName is a credential name that is in use, and its provider.
type ConnectedName struct{ CredentialName, Provider string }

// ConnectedNames lists what the patterns of an org's keys can match or, with no org, those of the service keys.
func (r *Reader) ConnectedNames(ctx context.Context, orgID string) ([]ConnectedName, error) {
	const query = "SELECT DISTINCT credential_name, provider FROM oauth_grant WHERE status <> 'revoked'"
	if orgID == "" {
		return all[ConnectedName](ctx, r, query)
	}
	return all[ConnectedName](ctx, r, query+" AND organization_id = ?", orgID)
}

// Keys lists an org's unrevoked keys or, with no org, the service keys.
func (r *Reader) Keys(ctx context.Context, orgID string) ([]APIKey, error) {
	return all[APIKey](ctx, r,
		"SELECT * FROM api_key WHERE COALESCE(organization_id, '') = ? AND revoked_at IS NULL ORDER BY name", orgID)
}

// RevokeKey ends a key, here at once and on other replicas through the feed.
func (tx *Tx) RevokeKey(ctx context.Context, orgID, name string) error {
	if _, err := first[APIKey](ctx, &tx.Reader, `UPDATE api_key SET revoked_at = ?
		WHERE COALESCE(organization_id, '') = ? AND name = ? AND revoked_at IS NULL RETURNING id`, time.Now(), orgID, name); err != nil {
		return err
	}
	return tx.changed(ctx, Change{OrgID: orgID})
}

// TouchKeys notes that keys were used just now.
func (s *Store) TouchKeys(ctx context.Context, ids []string) error {
	for batch := range slices.Chunk(ids, 500) {
		if err := s.autocommit().exec(ctx, "UPDATE api_key SET last_used_at = ? WHERE id IN ?", time.Now(), batch); err != nil {
			return err
		}
	}
	return nil
}
